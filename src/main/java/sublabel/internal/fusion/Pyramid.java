package sublabel.internal.fusion;

import sublabel.internal.filter.Rows;

/**
 * An image at several scales, each with half the side of the one before. Rows are separate arrays,
 * so that the JIT vectorises the loops over them. A pixel without data is NaN, and does not spread.
 */
final class Pyramid {
  /** The binomial kernel that halves an axis. Its centre lies between two pixels. */
  private static final float[] KERNEL = {0.125f, 0.375f, 0.375f, 0.125f};

  /** The rows of each level, the finest first. */
  final float[][][] levels;

  Pyramid(int width, int height, int count) {
    levels = new float[count][][];
    for (int level = 0; level < count; level++) {
      levels[level] = new float[((height - 1) >> level) + 1][((width - 1) >> level) + 1];
    }
  }

  /** Makes the coarser levels from the finest. */
  void reduce() {
    for (int level = 1; level < levels.length; level++) {
      float[][] fine = levels[level - 1];
      float[] line = new float[fine[0].length];
      for (int y = 0; y < levels[level].length; y++) {
        Rows.scale(row(fine, 2 * y - 1), KERNEL[0], line);
        Rows.addPair(row(fine, 2 * y), row(fine, 2 * y + 1), KERNEL[1], line);
        Rows.addScaled(row(fine, 2 * y + 2), KERNEL[3], line);
        halve(line, fine, y, levels[level][y]);
      }
    }
  }

  /** Returns a row of a level. Past the border, the border's row repeats. */
  static float[] row(float[][] level, int y) {
    return level[Math.max(0, Math.min(level.length - 1, y))];
  }

  private static void halve(float[] line, float[][] fine, int y, float[] target) {
    int last = target.length - 1;
    for (int x = 1; x < last; x++) {
      float value =
          0.125f * (line[2 * x - 1] + line[2 * x + 2]) + 0.375f * (line[2 * x] + line[2 * x + 1]);
      target[x] = Float.isFinite(value) ? value : finiteMean(fine, x, y);
    }
    target[0] = finiteMean(fine, 0, y);
    target[last] = finiteMean(fine, last, y);
  }

  private static float finiteMean(float[][] fine, int x, int y) {
    float sum = 0;
    float weights = 0;
    for (int j = 0; j < KERNEL.length; j++) {
      float[] row = row(fine, 2 * y - 1 + j);
      for (int i = 0; i < KERNEL.length; i++) {
        float value = row[Math.max(0, Math.min(row.length - 1, 2 * x - 1 + i))];
        if (Float.isFinite(value)) {
          sum += KERNEL[i] * KERNEL[j] * value;
          weights += KERNEL[i] * KERNEL[j];
        }
      }
    }
    return sum / weights;
  }
}
