package sublabel.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;
import sublabel.io.Failures;
import sublabel.io.FileNames;
import sublabel.model.InvalidInputException;
import sublabel.solver.Heap;

/** Reads and decodes the chunks of an array. Thread-safe. */
final class ChunkFiles {
  /** A chunk is held as stored, as decoded, and between two codecs. */
  static final int COPIES = 3;

  private static final int MOST_BYTES = 1 << 30;

  /** A channel copies through a native buffer as large as each read, and keeps that buffer. */
  private static final int READ_BYTES = 1 << 20;

  private final ArrayMetadata array;

  /** Refuses an array whose chunks do not fit the heap. */
  ChunkFiles(ArrayMetadata array) {
    this.array = array;
    String name = FileNames.text(array.folder);
    if (array.chunkBytes() > MOST_BYTES) {
      throw FileNames.refusal(
          array.folder,
          "A chunk takes "
              + (long) (array.chunkBytes() / (1 << 20))
              + " MB of memory, over the limit of 1024: save the image with smaller chunks.");
    }
    Heap.require(
        (long) (COPIES * array.chunkBytes()),
        name + ": Decoding a chunk",
        "save the image with smaller chunks");
    if (array.shards != null) {
      array.shards.requireMemory(name);
    }
  }

  static byte[] read(FileChannel channel, long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    for (int done = 0; done < length; ) {
      ByteBuffer part = ByteBuffer.wrap(bytes, done, Math.min(READ_BYTES, length - done));
      int count = channel.read(part, offset + done);
      if (count < 0) {
        throw new IOException("it is cut off");
      }
      done += count;
    }
    return bytes;
  }

  /** Returns the samples of the chunk at a position in the grid of chunks, if it is there. */
  byte @Nullable [] decode(int[] position) {
    Path file = array.file(position);
    int length = (int) array.chunkBytes();
    try (FileChannel channel = FileChannel.open(file)) {
      long[] extent =
          array.shards == null
              ? new long[] {0, channel.size()}
              : array.shards.find(file, channel, position);
      if (extent == null) {
        return null;
      }
      if (extent[1] > Codec.encodedLimit(length)) {
        throw new DataFormatException("it is far longer than its " + length + " bytes of pixels");
      }
      return array.encoding.decode(read(channel, extent[0], (int) extent[1]), length);
    } catch (NoSuchFileException e) {
      requireAbsent(file);
      return null;
    } catch (DataFormatException e) {
      throw new DamagedChunkException(message(file, "is damaged", e), e);
    } catch (IOException e) {
      throw new InvalidInputException(message(file, "cannot be read", e), e);
    } catch (LinkageError e) {
      throw new InvalidInputException(
          message(file, "needs a codec that does not load on this computer", e), e);
    }
  }

  /** Neither a link to data that was not fetched nor a store that is gone means a blank chunk. */
  private void requireAbsent(Path file) {
    if (Files.isSymbolicLink(file)) {
      throw FileNames.refusal(file, "The chunk is a link to a file that is not there.");
    }
    if (!Files.isDirectory(array.folder)) {
      throw FileNames.refusal(array.folder, "The folder vanished while it was being read.");
    }
  }

  private String message(Path file, String state, Throwable cause) {
    String what = array.shards == null ? "chunk" : "shard";
    return FileNames.text(file)
        + ": The "
        + what
        + " "
        + state
        + " ("
        + Failures.reason(cause)
        + ").";
  }
}
