package sublabel.stereo;

/**
 * A string of bits for each pixel in one row of a view, such that like pixels differ in few. It has
 * two parts: the census, which says which pixels in a 5 x 5 window are darker than the centre, and
 * the gradient. A number is written as so many ones, so that the bits in which two numbers differ
 * count their distance.
 */
final class Textures {
  /** The bytes that one pixel takes. */
  static final int BYTES = Long.BYTES;

  // Each part's distance stops growing at its cap, so that neither can outvote the other.
  private static final int CENSUS_CAP = 12;
  private static final int GRADIENT_CAP = 10;

  /** The distance of two pixels that differ in every respect. */
  static final int MAX_DISTANCE = CENSUS_CAP + GRADIENT_CAP;

  /** The distance where there is nothing to compare: between a good match and a chance one. */
  static final int UNKNOWN = 14;

  private static final int RADIUS = 2;
  private static final int CENSUS_BITS = 25;
  private static final int ACROSS_BITS = 22;
  private static final int DOWN_BITS = 16;
  private static final long CENSUS_MASK = (1L << CENSUS_BITS) - 1;

  /** The one negative code. */
  private static final long MISSING = Long.MIN_VALUE;

  /** The gradient, in units, past which all are alike. */
  private static final int STEEP = 40 * StereoView.LEVEL;

  /** The gradient, in units, up to which the code is about linear. */
  private static final double FAINT = 3 * StereoView.LEVEL;

  private static final int[] ACROSS_CODES = gradientCodes(ACROSS_BITS);
  private static final int[] DOWN_CODES = gradientCodes(DOWN_BITS);

  private final long[] codes;

  /** Describes row y of a view at a phase of {@link StereoView#row}. */
  Textures(StereoView view, int y, int phase) {
    codes =
        codes(
            greyRow(view, y - 2, phase),
            greyRow(view, y - 1, phase),
            greyRow(view, y, phase),
            greyRow(view, y + 1, phase),
            greyRow(view, y + 2, phase));
    view.forEachMissing(y, phase, x -> codes[x] = MISSING);
  }

  /** Returns the code of a pixel. */
  long at(int x) {
    return codes[x];
  }

  /** Returns how unlike two codes are. */
  static int distance(long code, long other) {
    long difference = code ^ other;
    return (code | other) < 0
        ? UNKNOWN
        : Math.min(CENSUS_CAP, Long.bitCount(difference & CENSUS_MASK))
            + Math.min(GRADIENT_CAP, Long.bitCount(difference >>> CENSUS_BITS));
  }

  private static short[] greyRow(StereoView view, int y, int phase) {
    return view.row(view.grey(), y, phase, RADIUS);
  }

  private static long[] codes(short[]... window) {
    long[] codes = new long[window[0].length - 2 * RADIUS];
    for (int x = 0; x < codes.length; x++) {
      codes[x] = code(window, x);
    }
    return codes;
  }

  /** Codes the window whose columns start at x. */
  private static long code(short[][] window, int x) {
    int middle = x + RADIUS;
    short[] row = window[RADIUS];
    int centre = row[middle];
    long across = ACROSS_CODES[slot(row[middle + 1] - row[middle - 1])];
    long down = DOWN_CODES[slot(window[RADIUS + 1][middle] - window[RADIUS - 1][middle])];
    int census =
        (darker(window[0], x, centre) << 20)
            | (darker(window[1], x, centre) << 15)
            | (darker(row, x, centre) << 10)
            | (darker(window[3], x, centre) << 5)
            | darker(window[4], x, centre);
    return (((across << DOWN_BITS) | down) << CENSUS_BITS) | census;
  }

  /** Returns a bit for each of five pixels in a row. */
  private static int darker(short[] row, int x, int centre) {
    return ((row[x] - centre) >>> 31 << 4)
        | ((row[x + 1] - centre) >>> 31 << 3)
        | ((row[x + 2] - centre) >>> 31 << 2)
        | ((row[x + 3] - centre) >>> 31 << 1)
        | ((row[x + 4] - centre) >>> 31);
  }

  private static int slot(int gradient) {
    return STEEP + Math.max(-STEEP, Math.min(STEEP, gradient));
  }

  /** Codes each gradient on a scale that is fine for faint texture and coarse for edges. */
  private static int[] gradientCodes(int bits) {
    int[] codes = new int[2 * STEEP + 1];
    for (int size = 0; size <= STEEP; size++) {
      double part = StrictMath.log1p(size / FAINT) / StrictMath.log1p(STEEP / FAINT);
      int steps = (int) Math.round(part * bits / 2);
      codes[STEEP + size] = (1 << (bits / 2 + steps)) - 1;
      codes[STEEP - size] = (1 << (bits / 2 - steps)) - 1;
    }
    return codes;
  }
}
