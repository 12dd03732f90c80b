package sublabel.internal.smoothing;

import java.io.Serializable;
import java.util.function.IntFunction;

/**
 * Weights for some estimates, at each level of detail. They are at least 0, and what they lack to a
 * sum of 1 is the weight of the noisy image itself. Between two levels they are interpolated.
 *
 * <p>Detail is measured against the noise, so one blend suits the bright and the bleached frames of
 * a movie, and the slices in and out of focus.
 */
final class Blend implements Serializable {
  static final int LEVELS = 6;

  /** The blend of no estimate, which is the image itself. */
  static final Blend NONE = new Blend(new double[0]);

  private static final long serialVersionUID = 1;

  /** For each estimate and level. The last level is there twice, to interpolate towards. */
  private final float[][] weights;

  /** Takes the weight of estimate j at level l from {@code flat[l * estimates + j]}. */
  Blend(double[] flat) {
    int estimates = flat.length / LEVELS;
    weights = new float[estimates][LEVELS + 1];
    for (int j = 0; j < estimates; j++) {
      for (int level = 0; level <= LEVELS; level++) {
        weights[j][level] = (float) flat[Math.min(level, LEVELS - 1) * estimates + j];
      }
    }
  }

  /** Returns the blend of some estimates. It asks only for those that have any weight. */
  float[] of(Observation observed, IntFunction<float[]> estimates) {
    float[] sum = observed.values.clone();
    for (int index = 0; index < weights.length; index++) {
      if (isUsed(weights[index])) {
        float[] estimate = estimates.apply(index);
        for (int start = 0; start < sum.length; start += observed.grid.width()) {
          addRow(weights[index], estimate, observed, start, sum);
        }
      }
    }
    return sum;
  }

  private static boolean isUsed(float[] weight) {
    for (float share : weight) {
      if (share > 0) {
        return true;
      }
    }
    return false;
  }

  private static void addRow(
      float[] weight, float[] estimate, Observation observed, int start, float[] sum) {
    float[] detail = observed.detail;
    float[] values = observed.values;
    for (int i = start, end = start + observed.grid.width(); i < end; i++) {
      int level = (int) detail[i];
      float share = weight[level] + (detail[i] - level) * (weight[level + 1] - weight[level]);
      sum[i] += share * (estimate[i] - values[i]);
    }
  }
}
