package sublabel.internal.fusion;

import sublabel.internal.filter.Rows;

/**
 * Reads the rows of a coarse map at a finer scale, by bilinear interpolation between the centres of
 * its pixels. It keeps the last two rows that it widened, so rows are best read in order.
 */
final class Enlarger {
  private final float[][] map;
  private final double factor;
  private final float[][] widened;
  private final int[] held = {-1, -1};

  /** Reads a map with {@code factor} times the pixels along each axis, in rows of this width. */
  Enlarger(float[][] map, double factor, int width) {
    this.map = map;
    this.factor = factor;
    widened = new float[2][width];
  }

  void read(int y, float[] target) {
    double position = Math.max(0, Math.min(map.length - 1, (y + 0.5) / factor - 0.5));
    int upper = (int) position;
    int lower = Math.min(map.length - 1, upper + 1);
    Rows.mix(widened(upper), widened(lower), (float) (position - upper), target);
  }

  private float[] widened(int row) {
    float[] target = widened[row % 2];
    if (held[row % 2] != row) {
      held[row % 2] = row;
      if (factor == 2) {
        doubled(map[row], target);
      } else {
        widen(map[row], target);
      }
    }
    return target;
  }

  private static void doubled(float[] source, float[] target) {
    target[0] = source[0];
    target[target.length - 1] = source[source.length - 1];
    for (int x = 1; x < source.length; x++) {
      float quarter = 0.25f * (source[x] - source[x - 1]);
      target[2 * x - 1] = source[x - 1] + quarter;
      target[2 * x] = source[x] - quarter;
    }
  }

  /** Fills the stretch between each two centres; most of a slice's votes are 0 or 1 throughout. */
  private void widen(float[] source, float[] target) {
    int from = 0;
    for (int cell = 0; cell <= source.length; cell++) {
      float left = source[Math.max(0, cell - 1)];
      float rise = source[Math.min(source.length - 1, cell)] - left;
      double centre = (cell + 0.5) * factor - 0.5;
      int to = cell == source.length ? target.length : Math.min(target.length, (int) centre + 1);
      float slope = (float) (rise / factor);
      float value = left + slope * (float) (from - centre + factor);
      for (int x = from; x < to; x++, value += slope) {
        target[x] = value;
      }
      from = to;
    }
  }
}
