package sublabel.internal.solver.proof;

import sublabel.model.PiecewiseQuadratic;

/** The exact minima of a piecewise quadratic cost. */
final class ExactParabolas implements ExactCost {
  /** The step of the finite differences, as a part of the dip's depth or the interval's width. */
  private static final double PROBE = 1e-4;

  /** A dip under this part of the costs is rounding error. */
  private static final double LEAST_DEPTH = 1e-7;

  private final PiecewiseQuadratic term;

  ExactParabolas(PiecewiseQuadratic term) {
    this.term = term;
  }

  @Override
  public boolean hasData(int pixel) {
    return true;
  }

  @Override
  public double at(int pixel, double value) {
    return term.cost(pixel, value);
  }

  @Override
  public double tiltedMinimum(int pixel, double low, double high, double slope) {
    return term.tiltedMinimum(pixel, low, high, slope);
  }

  /** The derivative of the tilted minimum by the slope is the place of that minimum. */
  @Override
  public boolean fitDip(int pixel, double low, double high, double atLow, double atHigh, Dip dip) {
    double width = high - low;
    double slope = (atLow - atHigh) / width;
    dip.depth = atLow - term.tiltedMinimum(pixel, low, high, slope);
    if (!(dip.depth > LEAST_DEPTH * (Math.abs(atLow) + Math.abs(atHigh)))) {
      return false;
    }
    double nudge = PROBE * dip.depth / width;
    double rise =
        term.tiltedMinimum(pixel, low, high, slope + nudge)
            - term.tiltedMinimum(pixel, low, high, slope - nudge);
    dip.place = Math.max(0, Math.min(1, rise / (2 * nudge * width)));
    double value = low + dip.place * width;
    double step = PROBE * width;
    double bend =
        term.cost(pixel, value - step)
            - 2 * term.cost(pixel, value)
            + term.cost(pixel, value + step);
    dip.sag = bend / (2 * PROBE * PROBE);
    return true;
  }

  @Override
  public double split(double low, double high) {
    return 0.5 * (low + high);
  }
}
