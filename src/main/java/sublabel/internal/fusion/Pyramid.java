package sublabel.internal.fusion;

import java.util.Arrays;
import sublabel.internal.filter.Plane;

/**
 * An image at several scales, each with half the side of the one before. A pixel without data is
 * NaN, and does not spread.
 */
final class Pyramid {
  /** The binomial kernel that halves an axis. Its centre lies between two pixels. */
  private static final float[] KERNEL = {0.125f, 0.375f, 0.375f, 0.125f};

  /** The finest comes first. */
  final Plane[] levels;

  Pyramid(int width, int height, int count) {
    levels = new Plane[count];
    for (int level = 0; level < count; level++) {
      levels[level] = new Plane(Plane.blocks(width, 1 << level), Plane.blocks(height, 1 << level));
    }
  }

  /** Makes the coarser levels from the finest. */
  void reduce() {
    for (int level = 1; level < levels.length; level++) {
      Plane fine = levels[level - 1];
      Plane coarse = levels[level];
      for (int y = 0; y < coarse.height; y++) {
        halve(fine, y, coarse);
        coarse.values[y * coarse.width] = finiteMean(fine, 0, y);
        coarse.values[(y + 1) * coarse.width - 1] = finiteMean(fine, coarse.width - 1, y);
      }
    }
  }

  /**
   * Writes what the next coarser level gives for a row of a level, by bilinear interpolation
   * between the centres of its pixels; zeros for the coarsest.
   */
  void predict(int level, int y, float[] target) {
    if (level + 1 == levels.length) {
      Arrays.fill(target, 0);
      return;
    }
    Plane coarse = levels[level + 1];
    float[] values = coarse.values;
    int near = coarse.rowStart(y / 2);
    int far = coarse.rowStart(y / 2 + (y % 2 == 0 ? -1 : 1));
    float left = values[near] + 0.25f * (values[far] - values[near]);
    target[0] = left;
    for (int x = 1; x < coarse.width; x++) {
      float right = values[near + x] + 0.25f * (values[far + x] - values[near + x]);
      float quarter = 0.25f * (right - left);
      target[2 * x - 1] = left + quarter;
      target[2 * x] = right - quarter;
      left = right;
    }
    if (target.length % 2 == 0) {
      target[target.length - 1] = left;
    }
  }

  /** Makes a row of the coarse level, but for its two ends. */
  private static void halve(Plane fine, int y, Plane coarse) {
    float[] f = fine.values;
    int a = fine.rowStart(2 * y - 1);
    int b = fine.rowStart(2 * y);
    int c = fine.rowStart(2 * y + 1);
    int d = fine.rowStart(2 * y + 2);
    float[] target = coarse.values;
    int start = y * coarse.width;
    // Each pair of columns is the right half of one pixel's kernel, and the left half of the next.
    float leftHalf = 0;
    for (int x = 0, i = 1; x < coarse.width - 1; x++, i += 2) {
      float first = f[a + i] + f[d + i] + 3 * (f[b + i] + f[c + i]);
      float second = f[a + i + 1] + f[d + i + 1] + 3 * (f[b + i + 1] + f[c + i + 1]);
      float value = (leftHalf + (3 * first + second)) * (1f / 64);
      target[start + x] = Float.isFinite(value) ? value : finiteMean(fine, x, y);
      leftHalf = first + 3 * second;
    }
  }

  private static float finiteMean(Plane fine, int x, int y) {
    float sum = 0;
    float weights = 0;
    for (int j = 0; j < KERNEL.length; j++) {
      int row = fine.rowStart(2 * y - 1 + j);
      for (int i = 0; i < KERNEL.length; i++) {
        float value = fine.values[row + Math.max(0, Math.min(fine.width - 1, 2 * x - 1 + i))];
        if (Float.isFinite(value)) {
          sum += KERNEL[i] * KERNEL[j] * value;
          weights += KERNEL[i] * KERNEL[j];
        }
      }
    }
    return sum / weights;
  }
}
