package sublabel.internal.solver.proof;

import sublabel.model.DataTerm;
import sublabel.model.Energy;
import sublabel.model.PiecewiseQuadratic;
import sublabel.model.SampledCost;

/** A data term whose minima are known exactly. Where a value is forbidden it is infinite. */
interface ExactCost {
  /** Returns whether {@link #of} knows a data term. */
  static boolean exists(DataTerm term) {
    return term instanceof PiecewiseQuadratic || term instanceof SampledCost;
  }

  static ExactCost of(Energy energy) {
    DataTerm term = energy.dataTerm();
    return term instanceof PiecewiseQuadratic
        ? new ExactParabolas((PiecewiseQuadratic) term)
        : new ExactSamples((SampledCost) term, energy.labels());
  }

  /** Returns false for a pixel that allows no value, and so costs nothing. */
  boolean hasData(int pixel);

  /** Returns the cost of a value. */
  double at(int pixel, double value);

  /** Returns the least cost(u) + slope (u - low), for u from low to high. */
  double tiltedMinimum(int pixel, double low, double high, double slope);

  /**
   * Fits a parabola where the cost lies deepest under a line from {@code (low, atLow)} to {@code
   * (high, atHigh)}, and returns false if it lies nowhere under it.
   */
  boolean fitDip(int pixel, double low, double high, double atLow, double atHigh, Dip dip);

  /** Returns a value near the middle to put a label on, or NaN if none would help. */
  double split(double low, double high);

  /** The parabola line(t) - depth + sag (t - place)^2, where t runs from 0 to 1. */
  final class Dip {
    double place;
    double depth;
    double sag;
  }
}
