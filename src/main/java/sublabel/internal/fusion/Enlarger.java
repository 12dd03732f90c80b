package sublabel.internal.fusion;

import java.util.Arrays;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;

/**
 * Reads the rows of a coarse map at a finer scale, by bilinear interpolation between the centres of
 * its pixels. It keeps the last two rows that it widened, so rows are best read in order.
 */
final class Enlarger {
  private final double factor;
  private final float[][] widened;
  private final int[] held = {-1, -1};
  private Plane map;

  /** Reads a map with {@code factor} times the pixels along each axis, in rows of this width. */
  Enlarger(Plane map, double factor, int width) {
    this.map = map;
    this.factor = factor;
    widened = new float[2][width];
  }

  /** Forgets its rows, and turns to a map of the same size. */
  Enlarger of(Plane next) {
    map = next;
    Arrays.fill(held, -1);
    return this;
  }

  void read(int y, float[] target) {
    double position = Math.max(0, Math.min(map.height - 1, (y + 0.5) / factor - 0.5));
    int upper = (int) position;
    int lower = Math.min(map.height - 1, upper + 1);
    Rows.mix(widened(upper), widened(lower), (float) (position - upper), target);
  }

  private float[] widened(int row) {
    float[] target = widened[row % 2];
    if (held[row % 2] != row) {
      held[row % 2] = row;
      widen(row * map.width, target);
    }
    return target;
  }

  /** Fills the stretch between each two centres; most of a slice's votes are 0 or 1 throughout. */
  private void widen(int offset, float[] target) {
    int from = 0;
    for (int cell = 0; cell <= map.width; cell++) {
      float left = map.values[offset + Math.max(0, cell - 1)];
      float rise = map.values[offset + Math.min(map.width - 1, cell)] - left;
      double centre = (cell + 0.5) * factor - 0.5;
      int to = cell == map.width ? target.length : Math.min(target.length, (int) centre + 1);
      float slope = (float) (rise / factor);
      float value = left + slope * (float) (from - centre + factor);
      for (int x = from; x < to; x++, value += slope) {
        target[x] = value;
      }
      from = to;
    }
  }
}
