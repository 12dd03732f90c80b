package sublabel.internal.smoothing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import sublabel.internal.filter.CosineFilter;
import sublabel.internal.filter.Vectors;
import sublabel.model.Grid;

/**
 * How the power of the noise is spread over the frequencies of a plane, with a mean of 1. The noise
 * of different planes is independent.
 */
public final class NoiseSpectrum implements Serializable {
  /** The spectrum of noise that is independent from pixel to pixel. */
  public static final NoiseSpectrum WHITE = new NoiseSpectrum(1, new double[] {1});

  private static final long serialVersionUID = 1;

  private final int side;

  /** At i + side j, the power at the frequency pi (i, j) / side. */
  private final double[] powers;

  NoiseSpectrum(int side, double[] powers) {
    this.side = side;
    this.powers = powers;
  }

  /** Returns whether neighbours are independent. */
  public boolean isWhite() {
    return side == 1;
  }

  /** Returns the correlation of a pixel's noise with its neighbour's along x (0) or y (1). */
  public double correlation(int axis) {
    int fine = 64;
    float[] power = on(Grid.of(fine, fine, 1, 1));
    double sum = 0;
    double total = 0;
    for (int k = 0; k < power.length; k++) {
      sum += power[k] * Math.cos(Math.PI * ((axis == 0 ? k % fine : k / fine) + 0.5) / fine);
      total += power[k];
    }
    return isWhite() ? 0 : sum / total;
  }

  /** Returns the power at an eighth of the highest frequency, where smoothing has to decide. */
  double coarsePower() {
    return powers[side / 8];
  }

  /** Returns the power at each coefficient of the cosine transform of an image on a grid. */
  float[] on(Grid grid) {
    float[] result = new float[grid.size()];
    if (isWhite()) {
      Arrays.fill(result, 1);
      return result;
    }
    int plane = grid.stride(2);
    for (int y = 0; y < grid.length(1); y++) {
      interpolateRow((double) y * side / grid.length(1), result, y * grid.width(), grid.width());
    }
    for (int start = plane; start < result.length; start += plane) {
      System.arraycopy(result, 0, result, start, plane);
    }
    return result;
  }

  /** Returns noise of this spectrum and a variance of 1, made from seeded signs. */
  float[] draw(Grid grid, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    float[] noise = new float[grid.size()];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (random.nextInt() >> 31) | 1;
    }
    if (!isWhite()) {
      float[] gains = on(grid);
      Vectors.sqrt(gains, gains.length);
      new CosineFilter(grid).apply(gains, noise);
    }
    return noise;
  }

  private void interpolateRow(double y, float[] result, int start, int width) {
    int top = side * (int) y;
    int bottom = Math.min(side - 1, (int) y + 1) * side;
    double down = y - (int) y;
    for (int i = 0; i < width; i++) {
      double x = (double) i * side / width;
      int left = (int) x;
      int right = Math.min(side - 1, left + 1);
      double upper = powers[top + left] + (x - left) * (powers[top + right] - powers[top + left]);
      double lower =
          powers[bottom + left] + (x - left) * (powers[bottom + right] - powers[bottom + left]);
      result[start + i] = (float) (upper + down * (lower - upper));
    }
  }
}
