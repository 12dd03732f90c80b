package sublabel.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.LongStream;

/** The header of a TIFF or BigTIFF, and the chain of its page directories. */
final class TiffChain {
  private static final int BIG_TIFF = 43;

  private final BinaryFile file;
  private final ByteOrder order;
  private final boolean big;

  TiffChain(BinaryFile file) {
    this.file = file;
    ByteBuffer header = file.read(0, 4);
    order = header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    big = header.order(order).getShort(2) == BIG_TIFF;
  }

  static boolean isTiff(BinaryFile file) {
    int start = file.holds(0, 4) ? file.read(0, 4).getInt() : 0;
    return start == 0x49492a00 || start == 0x49492b00 || start == 0x4d4d002a || start == 0x4d4d002b;
  }

  BinaryFile file() {
    return file;
  }

  ByteOrder order() {
    return order;
  }

  /** Returns a stretch of the file in its byte order. */
  ByteBuffer read(long offset, long count) {
    return file.read(offset, count).order(order);
  }

  /** Returns the bytes of an offset, which is also where the header holds the first. */
  int wordBytes() {
    return big ? Long.BYTES : Integer.BYTES;
  }

  /** Returns the bytes of the number of a directory's entries. */
  int countBytes() {
    return big ? Long.BYTES : Short.BYTES;
  }

  long word(ByteBuffer bytes, int at) {
    return big ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
  }

  long first() {
    return word(read(wordBytes(), wordBytes()), 0);
  }

  TiffPage page(long offset) {
    return new TiffPage(new TiffDirectory(this, offset));
  }

  /**
   * Returns where each directory lies. A chain that breaks is refused, not taken for a shorter
   * stack.
   */
  long[] directories() {
    LongStream.Builder offsets = LongStream.builder();
    // Brent's cycle detection: remember the directory at each power of two.
    long remembered = 0;
    long count = 0;
    for (long offset = first(); offset != 0; ) {
      if (offset == remembered) {
        throw Failures.damaged("its pages form a loop");
      }
      remembered = Long.bitCount(++count) == 1 ? offset : remembered;
      offsets.add(offset);
      TiffDirectory directory = new TiffDirectory(this, offset);
      directory.requireWhole();
      offset = directory.next();
    }
    if (count == 0) {
      throw Failures.damaged("it holds no page");
    }
    return offsets.build().toArray();
  }
}
