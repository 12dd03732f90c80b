package sublabel.internal.alignment;

import sublabel.internal.filter.Plane;

/**
 * Reads planes of one size through a {@link Motion}, by cubic convolution. A row of the result is a
 * straight line through the source: each column is interpolated where that line crosses it, and
 * then the line itself. Points outside the plane come back as NaN. It holds scratch rows, so each
 * thread needs its own.
 */
public final class Resampler {
  /** The negative of Keys's parameter. At 0.75 more of the finest detail is kept than at 0.5. */
  private static final float TENSION = 0.75f;

  /** The copies of the line's ends that the outermost taps read. */
  private static final int PAD = 3;

  private final int width;
  private final int height;

  /** The source along one row's line, between copies of its ends. */
  private final float[] line;

  public Resampler(int width, int height) {
    this.width = width;
    this.height = height;
    line = new float[width + 2 * PAD];
  }

  /** Returns the moved plane; the plane itself if it does not move. */
  public static Plane apply(Plane source, Motion motion) {
    if (motion.isNone()) {
      return source;
    }
    Resampler resampler = new Resampler(source.width, source.height);
    Plane target = new Plane(source.width, source.height);
    float[] row = new float[source.width];
    for (int y = 0; y < source.height; y++) {
      resampler.read(source, motion, y, 0, source.width, row);
      System.arraycopy(row, 0, target.values, y * source.width, source.width);
    }
    return target;
  }

  /** Returns the index of the pixel that a motion takes (x, y) to; -1 outside the plane. */
  public static int nearestIndex(Motion motion, int x, int y, int width, int height) {
    double column = motion.column(x, y) + 0.5;
    double row = motion.row(x, y) + 0.5;
    return column >= 0 && row >= 0 && column < width && row < height
        ? ((int) row) * width + (int) column
        : -1;
  }

  /** Returns the nearest pixel. It stands in beside pixels without data, which would spread. */
  public static float nearest(Plane source, Motion motion, int x, int y) {
    int index = nearestIndex(motion, x, y, source.width, source.height);
    return index < 0 ? Float.NaN : source.values[index];
  }

  /**
   * Writes the columns from {@code from} up to {@code to} of a moved row to the same places in
   * {@code target}.
   */
  public void read(Plane source, Motion motion, int y, int from, int to, float[] target) {
    if (motion.isNone()) {
      System.arraycopy(source.values, y * width + from, target, from, to - from);
      return;
    }
    int first = from;
    int end = to;
    while (first < end && nearestIndex(motion, first, y, width, height) < 0) {
      target[first++] = Float.NaN;
    }
    while (first < end && nearestIndex(motion, end - 1, y, width, height) < 0) {
      target[--end] = Float.NaN;
    }
    if (first < end) {
      crossColumns(source, motion, y, first, end);
      if (!Float.isFinite(alongLine(motion.column(0, y), motion.xx - 1, first, end, target))) {
        mendGaps(source, motion, y, first, end, target);
      }
    }
  }

  /** Fills the line, for the source columns that the pixels first to end read. */
  private void crossColumns(Plane source, Motion motion, int y, int first, int end) {
    int left = Math.max(0, (int) motion.column(first, y) - PAD);
    int right = Math.min(width, (int) motion.column(end - 1, y) + PAD + 1);
    double slope = motion.yx / motion.xx;
    double start = motion.row(0, y) - slope * motion.column(0, y);
    for (int x = left, stop; x < right; x = stop) {
      int whole = (int) Math.floor(start + slope * x);
      stop = runEnd(start - whole, slope, x, right);
      int[] rows = {
        source.rowStart(whole - 1),
        source.rowStart(whole),
        source.rowStart(whole + 1),
        source.rowStart(whole + 2)
      };
      interpolate(source.values, rows, (float) (start - whole), (float) slope, x, stop, line, PAD);
    }
    for (int i = 0; i < PAD; i++) {
      line[i] = line[PAD];
      line[PAD + width + i] = line[PAD + width - 1];
    }
  }

  /** Interpolates the line at x + start + slope x, and returns the sum of the results. */
  private float alongLine(double start, double slope, int first, int end, float[] target) {
    float sum = 0;
    for (int x = first, stop; x < end; x = stop) {
      int whole = (int) Math.floor(start + slope * x);
      stop = runEnd(start - whole, slope, x, end);
      int[] shifts = {PAD + whole - 1, PAD + whole, PAD + whole + 1, PAD + whole + 2};
      sum += interpolate(line, shifts, (float) (start - whole), (float) slope, x, stop, target, 0);
    }
    return sum;
  }

  /** Returns the first position after x at which start + slope x has left the range 0 to 1. */
  private static int runEnd(double start, double slope, int x, int end) {
    double exit = slope == 0 ? end : ((slope > 0 ? 1 : 0) - start) / slope;
    return (int) Math.max(x + 1, Math.min(end, Math.ceil(exit)));
  }

  /**
   * Writes the cubic through four samples, in Hermite's form, at start + slope x between the middle
   * two. A bend is how much the tangent at one of those exceeds the chord.
   *
   * @param taps the offsets of the samples from x
   * @return the sum of the results, which tells whether all are finite
   */
  private static float interpolate(
      float[] source,
      int[] taps,
      float start,
      float slope,
      int from,
      int to,
      float[] target,
      int offset) {
    int tapA = taps[0];
    int tapB = taps[1];
    int tapC = taps[2];
    int tapD = taps[3];
    float sum = 0;
    for (int x = from; x < to; x++) {
      float t = start + slope * (float) x;
      float b = source[tapB + x];
      float c = source[tapC + x];
      float chord = c - b;
      float bendB = TENSION * (c - source[tapA + x]) - chord;
      float bendC = TENSION * (b - source[tapD + x]) + chord;
      float bend = bendB + t * (bendC - bendB);
      float value = b + t * (chord + bend - t * bend);
      target[offset + x] = value;
      sum += value;
    }
    return sum;
  }

  private static void mendGaps(Plane source, Motion motion, int y, int from, int to, float[] row) {
    for (int x = from; x < to; x++) {
      if (!Float.isFinite(row[x])) {
        row[x] = nearest(source, motion, x, y);
      }
    }
  }
}
