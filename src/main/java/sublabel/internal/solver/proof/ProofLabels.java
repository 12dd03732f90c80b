package sublabel.internal.solver.proof;

import java.util.Arrays;
import sublabel.model.Energy;
import sublabel.model.LabelSpace;
import sublabel.model.PiecewiseQuadratic;

/**
 * The unevenly spaced labels of a proof. Each pixel loses a part of its interval's width from the
 * bound, so they are dense where an image's values are. A few hot pixels that stretch the range
 * then take few of them. Immutable.
 */
final class ProofLabels {
  private static final int SAMPLED_PIXELS = 1 << 16;

  private final ExactCost cost;

  /** A sample of the image's values, in order. */
  private final double[] sample;

  /** The pixels that an interval is credited with for each unit of its width. */
  private final double background;

  private final double[] values;

  private ProofLabels(ExactCost cost, double[] sample, double background, double[] values) {
    this.cost = cost;
    this.sample = sample;
    this.background = background;
    this.values = values;
  }

  /** Returns up to so many intervals. They also hold the floats that stand for the range's ends. */
  static ProofLabels of(Energy energy, ExactCost cost, float[] image, int intervals) {
    LabelSpace range = energy.labels();
    double[] sample = new double[Math.min(image.length, SAMPLED_PIXELS)];
    Arrays.setAll(sample, n -> image[(int) ((long) n * image.length / sample.length)]);
    Arrays.sort(sample);
    // A sampled cost can have valleys anywhere, and an interval follows only its deepest.
    double background =
        energy.dataTerm() instanceof PiecewiseQuadratic
            ? 0
            : sample.length / (range.max() - range.min());
    double[] ends = {
      Math.min(range.min(), (float) range.min()), Math.max(range.max(), (float) range.max())
    };
    return new ProofLabels(cost, sample, background, ends).refined(intervals);
  }

  /** Halves the interval that loses most until there are so many, or none can be split. */
  private ProofLabels refined(int intervals) {
    double[] refined = values;
    while (refined.length <= intervals) {
      int worst = -1;
      double largest = 0;
      for (int j = 0; j < refined.length - 1; j++) {
        double loss = loss(refined[j], refined[j + 1]);
        if (loss > largest) {
          largest = loss;
          worst = j;
        }
      }
      if (worst < 0) {
        break;
      }
      refined = Arrays.copyOf(refined, refined.length + 1);
      refined[refined.length - 1] = cost.split(refined[worst], refined[worst + 1]);
      Arrays.sort(refined);
    }
    return new ProofLabels(cost, sample, background, refined);
  }

  int intervals() {
    return values.length - 1;
  }

  double label(int n) {
    return values[n];
  }

  double width(int interval) {
    return values[interval + 1] - values[interval];
  }

  /** Returns the geometric mean, over the pixels, of the width of their intervals. */
  double typicalWidth() {
    return Math.exp(
        Arrays.stream(sample).map(value -> Math.log(width(interval(value)))).average().orElse(0));
  }

  /** Returns a value's position, counted in labels from 0, within the range. */
  double position(double value) {
    int j = interval(value);
    double t = (value - values[j]) / width(j);
    return j + (t > 0 ? Math.min(1, t) : 0);
  }

  /** Returns the value at a position. */
  double value(double position) {
    int j = Math.max(0, Math.min(intervals() - 1, (int) position));
    return values[j] + (position - j) * width(j);
  }

  private int interval(double value) {
    return Math.max(0, Math.min(intervals() - 1, countUnder(values, value) - 1));
  }

  /** Pixels count from half a width away, so that widths grow step by step away from them. */
  private double loss(double low, double high) {
    double width = high - low;
    // Floats could not tell the halves of a narrower interval apart.
    boolean narrow = width < 16 * Math.ulp((float) Math.max(Math.abs(low), Math.abs(high)));
    if (narrow || Double.isNaN(cost.split(low, high))) {
      return 0;
    }
    int near = countUnder(sample, high + width / 2) - countUnder(sample, low - width / 2);
    return (near + 1 + background * width) * width;
  }

  private static int countUnder(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
