package sublabel.internal.filter;

import java.util.Locale;
import java.util.Optional;

/** Finds out whether values that have more digits than a float lose their variation as floats. */
public final class FloatRounding {
  /** Rounding of this part of the mean step between neighbours starts to show as terraces. */
  private static final double VISIBLE_ROUNDING = 0.05;

  /** A smaller relative step between doubles is the rounding of their own arithmetic. */
  private static final double DOUBLE_ROUNDING = 1e-13;

  private double previous = Double.NaN;
  private double largest;
  private double rounding;
  private double variation;
  private long steps;
  private long lostSteps;

  /** Takes the next finite value along a row. */
  public void add(double value) {
    largest = Math.max(largest, Math.abs(value));
    rounding += Math.abs(value - (float) value);
    double step = Math.abs(value - previous);
    // The far tail of a Gaussian, under the least float, is no variation.
    if (step > Math.max(DOUBLE_ROUNDING * Math.abs(value), Float.MIN_VALUE)) {
      variation += step;
      steps++;
      lostSteps += (float) value == (float) previous ? 1 : 0;
    }
    previous = value;
  }

  /** Returns the largest magnitude. */
  public double largest() {
    return largest;
  }

  /** Returns a warning if the variation is lost. */
  public Optional<String> warning() {
    // The count of steps finds the loss where a few huge ones, as at a border, swamp the mean.
    if (lostSteps == 0 || (rounding <= VISIBLE_ROUNDING * variation && lostSteps <= steps / 2)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The values reach %.4g, where 32-bit floats are %.2g apart, so their variation loses"
                + " precision: subtract the offset first.",
            largest,
            Math.ulp((float) largest)));
  }
}
