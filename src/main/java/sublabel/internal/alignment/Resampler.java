package sublabel.internal.alignment;

import java.util.Arrays;
import sublabel.internal.filter.Plane;

/**
 * Reads planes of one size through a {@link Motion}, by cubic convolution. A row of the result is a
 * straight line through the source: each column is interpolated where that line crosses it, and
 * then the line itself. Points outside the plane come back as NaN. It holds scratch rows, so each
 * thread needs its own.
 */
public final class Resampler {
  private static final int TAPS = 4;

  /** The negative of Keys's parameter. At 0.75 more of the finest detail is kept than at 0.5. */
  private static final float TENSION = 0.75f;

  /** The copies of the line's ends that the outermost taps read. */
  private static final int PAD = 3;

  private final int width;
  private final int height;

  /** The four samples around each position, under one index, so that the JIT vectorises. */
  private final float[][] taps;

  private final float[] ramp;
  private final float[] fractions;
  private final float[] line;
  private final float[] padded;

  public Resampler(int width, int height) {
    this.width = width;
    this.height = height;
    taps = new float[TAPS][width];
    fractions = new float[width];
    line = new float[width];
    padded = new float[width + 2 * PAD];
    ramp = new float[width];
    for (int x = 0; x < width; x++) {
      ramp[x] = x;
    }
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
      alongLine(motion.column(0, y), motion.xx - 1, first, end, target);
      mendGaps(source, motion, y, first, end, target);
    }
  }

  /** Fills the padded line, for the source columns that the pixels first to end read. */
  private void crossColumns(Plane source, Motion motion, int y, int first, int end) {
    int left = Math.max(0, (int) motion.column(first, y) - PAD);
    int right = Math.min(width, (int) motion.column(end - 1, y) + PAD + 1);
    double slope = motion.yx / motion.xx;
    double start = motion.row(0, y) - slope * motion.column(0, y);
    for (int x = left, stop; x < right; x = stop) {
      int whole = (int) Math.floor(start + slope * x);
      stop = runEnd(start - whole, slope, x, right);
      for (int tap = 0; tap < TAPS; tap++) {
        int row = Math.max(0, Math.min(height - 1, whole - 1 + tap));
        System.arraycopy(source.values, row * width + x, taps[tap], x, stop - x);
      }
      Arrays.fill(fractions, x, stop, (float) (start - whole));
    }
    interpolate((float) slope, left, right, line);
    System.arraycopy(line, left, padded, PAD + left, right - left);
    Arrays.fill(padded, 0, PAD, line[0]);
    Arrays.fill(padded, PAD + width, padded.length, line[width - 1]);
  }

  /** Interpolates the line at x + start + slope x. */
  private void alongLine(double start, double slope, int first, int end, float[] target) {
    for (int x = first, stop; x < end; x = stop) {
      int whole = (int) Math.floor(start + slope * x);
      stop = runEnd(start - whole, slope, x, end);
      for (int tap = 0; tap < TAPS; tap++) {
        System.arraycopy(padded, PAD + x + whole - 1 + tap, taps[tap], x, stop - x);
      }
      Arrays.fill(fractions, x, stop, (float) (start - whole));
    }
    interpolate((float) slope, first, end, target);
  }

  /** Returns the first position after x at which start + slope x has left the range 0 to 1. */
  private static int runEnd(double start, double slope, int x, int end) {
    double exit = slope == 0 ? end : ((slope > 0 ? 1 : 0) - start) / slope;
    return (int) Math.max(x + 1, Math.min(end, Math.ceil(exit)));
  }

  /** The cubic in Hermite's form, in loops that are short enough for the JIT to unroll. */
  private void interpolate(float slope, int from, int to, float[] target) {
    addRamp(slope, ramp, from, to, fractions);
    bend(taps[0], taps[1], taps[2], from, to);
    bend(taps[3], taps[2], taps[1], from, to);
    cubic(taps[0], taps[1], taps[2], taps[3], fractions, from, to, target);
  }

  private static void addRamp(float slope, float[] ramp, int from, int to, float[] target) {
    for (int x = from; x < to; x++) {
      target[x] += slope * ramp[x];
    }
  }

  /** Replaces the outer tap by how much the tangent at the near tap exceeds the chord. */
  private static void bend(float[] outer, float[] near, float[] far, int from, int to) {
    for (int x = from; x < to; x++) {
      outer[x] = TENSION * (far[x] - outer[x]) - (far[x] - near[x]);
    }
  }

  private static void cubic(
      float[] bendB, float[] b, float[] c, float[] bendC, float[] t, int from, int to, float[] u) {
    for (int x = from; x < to; x++) {
      float bend = bendB[x] + t[x] * (bendC[x] - bendB[x]);
      u[x] = b[x] + t[x] * (c[x] - b[x] + bend - t[x] * bend);
    }
  }

  private static void mendGaps(Plane source, Motion motion, int y, int from, int to, float[] row) {
    for (int x = from; x < to; x++) {
      if (!Float.isFinite(row[x])) {
        row[x] = nearest(source, motion, x, y);
      }
    }
  }
}
