package sublabel.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import sublabel.model.InvalidInputException;

/** The content of a gzip file, to be read in any order: in memory, or in a temporary file. */
final class Gunzipped {
  private static final int BUFFER_BYTES = 1 << 16;

  /** Content up to this part of the heap is kept there. */
  private static final double HEAP_SHARE = 1.0 / 8;

  private final BinaryFile bytes;
  private @Nullable FileChannel temporary;

  /**
   * Unpacks so many bytes. Memory is taken only for as many as the stream has been seen to hold.
   */
  Gunzipped(BinaryFile gzip, double wanted) throws IOException {
    if (wanted > (double) gzip.size() * Limits.MAX_COMPRESSION) {
      throw Failures.damaged("its header claims more than its data holds");
    }
    long size = (long) wanted;
    if (size < Math.min(HEAP_SHARE * Runtime.getRuntime().maxMemory(), 1 << 30)) {
      copy(gzip, size, piece -> piece.remaining());
      Limits.requireMemory(wanted);
      bytes = BinaryFile.of(start(gzip, (int) size).array());
      return;
    }
    Path path = Files.createTempFile("sublabel", ".unpacked");
    FileChannel channel = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    temporary = channel;
    try {
      if (size > path.toAbsolutePath().resolveSibling(".").toFile().getUsableSpace()) {
        throw new InvalidInputException(
            "Unpacking it takes "
                + (size >> 20)
                + " MB, more than the folder for temporary files has free: unpack it with gunzip.");
      }
      copy(gzip, size, channel::write);
      bytes = BinaryFile.of(channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  static boolean isGzip(BinaryFile file) {
    return file.holds(0, 2) && file.read(0, 2).getChar() == 0x1f8b;
  }

  /** Returns the first bytes of the content. */
  static ByteBuffer start(BinaryFile gzip, int count) throws IOException {
    try (DataInputStream in = open(gzip)) {
      byte[] start = new byte[count];
      in.readFully(start);
      return ByteBuffer.wrap(start);
    }
  }

  BinaryFile bytes() {
    return bytes;
  }

  void close() {
    try {
      if (temporary != null) {
        temporary.close();
      }
    } catch (IOException e) {
      // Nothing is lost with a temporary file.
    }
  }

  private interface Target {
    int write(ByteBuffer piece) throws IOException;
  }

  /** Reads a little past the wanted bytes, so that the checksum after them is checked. */
  private static void copy(BinaryFile gzip, long size, Target target) throws IOException {
    try (DataInputStream in = open(gzip)) {
      byte[] buffer = new byte[BUFFER_BYTES];
      for (long left = size; left > 0; left -= buffer.length) {
        int count = (int) Math.min(left, buffer.length);
        in.readFully(buffer, 0, count);
        for (int done = 0; done < count; ) {
          done += target.write(ByteBuffer.wrap(buffer, done, count - done));
        }
      }
      for (long extra = 0, read = 0; read >= 0 && extra < size; extra += read) {
        read = in.read(buffer);
      }
    }
  }

  private static DataInputStream open(BinaryFile gzip) throws IOException {
    return new DataInputStream(new GZIPInputStream(gzip.stream(0, gzip.size()), BUFFER_BYTES));
  }
}
