package sublabel.focus;

import java.util.function.DoubleUnaryOperator;
import sublabel.internal.filter.Plane;

/**
 * Reads planes through a {@link Motion}, by cubic convolution. The motion has no rotation, so rows
 * and columns are interpolated one after the other. Points outside the plane come back as NaN.
 */
final class Resampler {
  private static final int TAPS = 4;

  /** Keys's parameter. At -0.75 the kernel keeps more of the finest detail than at -0.5. */
  private static final double SLOPE = -0.75;

  private final boolean still;
  private final Taps columns;
  private final Taps rows;

  Resampler(Motion motion, int width, int height) {
    still = motion.isNone();
    columns = new Taps(motion::column, width);
    rows = new Taps(motion::row, height);
  }

  /** Returns whether a pixel lies inside the moved plane. */
  boolean covers(int x, int y) {
    return columns.inside[x] && rows.inside[y];
  }

  /** Returns the moved plane; the plane itself if it does not move. */
  Plane apply(Plane source) {
    if (still) {
      return source;
    }
    Plane target = new Plane(source.width, source.height);
    float[] line = new float[source.width];
    float[] row = new float[source.width];
    for (int y = 0; y < source.height; y++) {
      read(source, y, 0, source.width, line, row);
      System.arraycopy(row, 0, target.values, y * source.width, source.width);
    }
    return target;
  }

  /**
   * Writes the columns from {@code from} up to {@code to} of a moved row to the same places in
   * {@code target}.
   *
   * @param line scratch space of a row's length
   */
  void read(Plane source, int y, int from, int to, float[] line, float[] target) {
    if (still) {
      System.arraycopy(source.values, y * source.width + from, target, from, to - from);
      return;
    }
    mixRows(source, y, columns.index[TAPS * from], columns.index[TAPS * to - 1], line);
    int[] index = columns.index;
    float[] weight = columns.weight;
    for (int x = from; x < to; x++) {
      int tap = TAPS * x;
      float value =
          weight[tap] * line[index[tap]]
              + weight[tap + 1] * line[index[tap + 1]]
              + weight[tap + 2] * line[index[tap + 2]]
              + weight[tap + 3] * line[index[tap + 3]];
      target[x] = Float.isFinite(value) ? value : nearest(source, x, y);
    }
  }

  private void mixRows(Plane source, int y, int first, int last, float[] line) {
    float[] values = source.values;
    int tap = TAPS * y;
    int row0 = rows.index[tap] * source.width;
    int row1 = rows.index[tap + 1] * source.width;
    int row2 = rows.index[tap + 2] * source.width;
    int row3 = rows.index[tap + 3] * source.width;
    float weight0 = rows.weight[tap];
    float weight1 = rows.weight[tap + 1];
    float weight2 = rows.weight[tap + 2];
    float weight3 = rows.weight[tap + 3];
    for (int x = first; x <= last; x++) {
      line[x] =
          weight0 * values[row0 + x]
              + weight1 * values[row1 + x]
              + weight2 * values[row2 + x]
              + weight3 * values[row3 + x];
    }
  }

  /** Returns the nearest pixel. It stands in beside pixels without data, which would spread. */
  float nearest(Plane source, int x, int y) {
    return covers(x, y)
        ? source.values[rows.nearest[y] * source.width + columns.nearest[x]]
        : Float.NaN;
  }

  /** The source positions and weights of every position along one axis. */
  private static final class Taps {
    final int[] index;
    final float[] weight;
    final int[] nearest;
    final boolean[] inside;

    Taps(DoubleUnaryOperator map, int length) {
      index = new int[TAPS * length];
      weight = new float[TAPS * length];
      nearest = new int[length];
      inside = new boolean[length];
      for (int i = 0; i < length; i++) {
        double position = map.applyAsDouble(i);
        nearest[i] = (int) Math.round(position);
        inside[i] = nearest[i] >= 0 && nearest[i] < length;
        for (int tap = 0; tap < TAPS; tap++) {
          int source = (int) Math.floor(position) - 1 + tap;
          index[TAPS * i + tap] = Math.max(0, Math.min(length - 1, source));
          weight[TAPS * i + tap] = inside[i] ? kernel(Math.abs(position - source)) : Float.NaN;
        }
      }
    }

    private static float kernel(double d) {
      return (float)
          (d < 1
              ? ((SLOPE + 2) * d - (SLOPE + 3)) * d * d + 1
              : SLOPE * (d - 1) * (d - 2) * (d - 2));
    }
  }
}
