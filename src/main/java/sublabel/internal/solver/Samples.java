package sublabel.internal.solver;

import sublabel.model.DataTerm;
import sublabel.model.Energy;
import sublabel.model.LabelSpace;
import sublabel.model.SampledCost;

/** Sees any data term as samples, and finds the values that it allows. */
public final class Samples {
  private static final int PER_INTERVAL = 16;
  private static final int PER_RANGE = 256;

  /** How near to a sample, in samples, a position must be to count as on it. */
  public static final double SNAP = 1e-7;

  private Samples() {}

  /**
   * Returns the data term itself if it is sampled, or else a fine sampling that includes the
   * labels.
   */
  public static SampledCost of(Energy energy) {
    return of(energy, 1);
  }

  /** Does the same, with a plain data term sampled so many times as finely. */
  public static SampledCost of(Energy energy, int zoom) {
    DataTerm term = energy.dataTerm();
    if (term instanceof SampledCost) {
      return (SampledCost) term;
    }
    LabelSpace labels = energy.labels();
    long perInterval =
        Math.max(PER_INTERVAL, (PER_RANGE + labels.intervals() - 1) / labels.intervals());
    long count = Math.min(Integer.MAX_VALUE - 1, perInterval * zoom * labels.intervals());
    LabelSpace samples = LabelSpace.of(labels.min(), labels.max(), (int) count + 1);
    return new SampledCost() {
      @Override
      public LabelSpace samples() {
        return samples;
      }

      @Override
      public float sample(int pixel, int index) {
        // Results are floats, so a sample is allowed only if the float that stands for it is.
        return (float) term.cost(pixel, (float) samples.value(index));
      }
    };
  }

  /** Returns the first sample at or above a value. */
  public static int ceiling(LabelSpace samples, double value) {
    return Math.max(0, (int) Math.ceil(samples.position(value) - SNAP));
  }

  /** Returns the last sample at or below a value. */
  public static int floor(LabelSpace samples, double value) {
    return Math.min(samples.intervals(), (int) Math.floor(samples.position(value) + SNAP));
  }

  /**
   * Returns the allowed sample in the range that is nearest to a value, or NaN if the pixel has
   * none.
   */
  public static double nearestAllowed(SampledCost cost, LabelSpace range, int pixel, double value) {
    LabelSpace samples = cost.samples();
    int lowest = ceiling(samples, range.min());
    int highest = floor(samples, range.max());
    double position = samples.position(value);
    int below = Math.min(highest, (int) position);
    int above = Math.max(lowest, below + 1);
    while (below >= lowest || above <= highest) {
      boolean down = above > highest || (below >= lowest && position - below <= above - position);
      int index = down ? below-- : above++;
      if (Float.isFinite(cost.sample(pixel, index))) {
        return samples.value(index);
      }
    }
    return Double.NaN;
  }
}
