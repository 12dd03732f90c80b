package sublabel.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Bytes that are read at any position, from any thread. Reading past the end is refused. */
final class BinaryFile {
  private static final int BUFFER_BYTES = 1 << 16;

  private interface Medium {
    /** Reads at least one byte, unless the end is reached: then it returns -1. */
    int read(ByteBuffer target, long position) throws IOException;
  }

  private final Medium medium;
  private final long size;

  private BinaryFile(Medium medium, long size) {
    this.medium = medium;
    this.size = size;
  }

  static BinaryFile of(FileChannel channel) throws IOException {
    return new BinaryFile(channel::read, channel.size());
  }

  static BinaryFile of(byte[] bytes) {
    return new BinaryFile(
        (target, position) -> {
          int count = target.remaining();
          target.put(bytes, (int) position, count);
          return count;
        },
        bytes.length);
  }

  long size() {
    return size;
  }

  boolean holds(long offset, double count) {
    return offset >= 0 && count >= 0 && offset + count <= size;
  }

  void require(long offset, double count) {
    if (!holds(offset, count)) {
      throw Failures.cutOff();
    }
  }

  /** Returns a big-endian copy of a stretch. */
  ByteBuffer read(long offset, long count) {
    require(offset, (double) count);
    Limits.requireArray((double) count);
    byte[] bytes = new byte[(int) count];
    read(offset, bytes, 0, bytes.length);
    return ByteBuffer.wrap(bytes);
  }

  /** Reads in pieces, because a channel takes native memory of the size of each read. */
  void read(long offset, byte[] target, int from, int count) {
    require(offset, count);
    try {
      for (int done = 0; done < count; ) {
        int piece = Math.min(BUFFER_BYTES, count - done);
        int read = medium.read(ByteBuffer.wrap(target, from + done, piece), offset + done);
        if (read < 0) {
          throw Failures.cutOff();
        }
        done += read;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a big-endian copy of rows that start {@code stride} bytes apart. */
  ByteBuffer rows(long offset, long stride, int rowBytes, int rows) {
    if (stride == rowBytes) {
      return read(offset, stride * rows);
    }
    byte[] bytes = new byte[Math.multiplyExact(rowBytes, rows)];
    for (int row = 0; row < rows; row++) {
      read(offset + row * stride, bytes, row * rowBytes, rowBytes);
    }
    return ByteBuffer.wrap(bytes);
  }

  /** Returns a buffered stream of a stretch. */
  InputStream stream(long offset, long count) {
    require(offset, (double) count);
    int buffer = (int) Math.max(1, Math.min(count, BUFFER_BYTES));
    return new BufferedInputStream(new Stretch(offset, offset + count), buffer);
  }

  private final class Stretch extends InputStream {
    private long position;
    private final long end;

    Stretch(long position, long end) {
      this.position = position;
      this.end = end;
    }

    @Override
    public int read() {
      return position < end ? BinaryFile.this.read(position++, 1).get() & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int from, int wanted) {
      int count = Math.min(wanted, available());
      BinaryFile.this.read(position, target, from, count);
      position += count;
      return count == 0 && wanted > 0 ? -1 : count;
    }

    @Override
    public int available() {
      return (int) Math.min(end - position, Integer.MAX_VALUE);
    }
  }
}
