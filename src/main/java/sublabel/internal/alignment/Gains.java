package sublabel.internal.alignment;

import java.util.Arrays;
import sublabel.internal.filter.Quantiles;

/**
 * The factor on the light in each slice of a channel, which leaves a camera's offset. Immutable.
 */
public final class Gains {
  private final double[] factors;
  private final float offset;

  Gains(double[] factors, double offset) {
    this.factors = factors;
    this.offset = (float) offset;
  }

  /** Returns the gains that change nothing. */
  public static Gains none(int slices) {
    double[] ones = new double[slices];
    Arrays.fill(ones, 1);
    return new Gains(ones, 0);
  }

  public double of(int slice) {
    return factors[slice];
  }

  public double greatest() {
    return Quantiles.of(factors, 1);
  }

  /** Returns the greatest factor over the least. */
  public double ratio() {
    return greatest() / Quantiles.of(factors, 0);
  }

  void apply(int slice, float[] values) {
    float factor = (float) factors[slice];
    float shift = offset - factor * offset;
    for (int i = 0; factor != 1 && i < values.length; i++) {
      values[i] = factor * values[i] + shift;
    }
  }
}
