package sublabel.stereo;

/**
 * Arithmetic on several small numbers packed into one long. The top bit of each lane is kept clear,
 * so that a subtraction can borrow it without disturbing the next lane. The JIT does not vectorise
 * the loops of semi-global matching, so this does it by hand.
 */
final class PackedLanes {
  /** The greatest number in a lane of one byte. */
  static final int MAX_BYTE = 127;

  /** The greatest number in each of four lanes of two bytes. */
  static final long MAX_SHORTS = 0x7fff7fff7fff7fffL;

  private static final long BYTE_ONES = 0x0101010101010101L;
  private static final long BYTE_TOPS = BYTE_ONES << 7;
  private static final long SHORT_ONES = 0x0001000100010001L;
  private static final long SHORT_TOPS = SHORT_ONES << 15;

  private PackedLanes() {}

  /** Returns eight lanes of one byte that all hold a value. */
  static long bytes(int value) {
    return value * BYTE_ONES;
  }

  /** Returns the lesser of two in each lane of one byte. */
  static long minBytes(long a, long b) {
    long excess = (a | BYTE_TOPS) - b;
    long tops = excess & BYTE_TOPS;
    return a - (excess & (tops - (tops >>> 7)));
  }

  /** Returns the least of eight lanes of one byte. */
  static int leastByte(long lanes) {
    long least = minBytes(lanes, lanes >>> 32);
    least = minBytes(least, least >>> 16);
    return (int) minBytes(least, least >>> 8) & MAX_BYTE;
  }

  /** Returns the even (0) or odd (1) bytes as four lanes of two bytes. */
  static long widened(long bytes, int parity) {
    return (bytes >>> (Byte.SIZE * parity)) & (0xff * SHORT_ONES);
  }

  /** Returns the lesser of two in each lane of two bytes. */
  static long minShorts(long a, long b) {
    long excess = (a | SHORT_TOPS) - b;
    long tops = excess & SHORT_TOPS;
    return a - (excess & (tops - (tops >>> 15)));
  }

  /** Returns the least of four lanes of two bytes. */
  static int leastShort(long lanes) {
    long least = minShorts(lanes, lanes >>> 32);
    return (int) minShorts(least, least >>> 16) & Short.MAX_VALUE;
  }

  /** Returns the first lane of two bytes that holds at most a value, or 4 if none does. */
  static int firstShortAtMost(long lanes, int value) {
    long tops = (((value * SHORT_ONES) | SHORT_TOPS) - lanes) & SHORT_TOPS;
    return Long.numberOfTrailingZeros(tops) / Short.SIZE;
  }
}
