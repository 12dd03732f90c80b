package sublabel.stereo;

/**
 * The colour of each pixel in one row of a view, written as {@link Textures} writes numbers. Colour
 * needs no window, so it places depth edges where textures would blur them.
 */
final class Colours {
  /** The distance stops growing here, so that a change of exposure cannot outvote the texture. */
  static final int MAX_DISTANCE = 6;

  /** The distance where there is nothing to compare. */
  static final int UNKNOWN = 3;

  private static final int BITS = 21;

  /** The units that one bit stands for. */
  private static final int STEP = 10 * StereoView.LEVEL;

  private final long[] codes;

  Colours(StereoView view, int y) {
    codes = new long[view.width()];
    int start = y * codes.length;
    short[] red = view.colour(0);
    short[] green = view.colour(1);
    short[] blue = view.colour(2);
    for (int x = 0; x < codes.length; x++) {
      codes[x] = code(red[start + x], 0) | code(green[start + x], 1) | code(blue[start + x], 2);
    }
  }

  /** Returns the code of a pixel. */
  long at(int x) {
    return codes[x];
  }

  /** Returns how unlike two codes are. */
  static int distance(long code, long other) {
    return Math.min(MAX_DISTANCE, Long.bitCount(code ^ other));
  }

  /** The colours' steps are staggered, which triples the resolution of grey. */
  private static long code(int value, int colour) {
    int steps = (value + BITS * STEP / 2 + colour * STEP / 3) / STEP;
    return ((1L << Math.max(0, Math.min(BITS, steps))) - 1) << (colour * BITS);
  }
}
