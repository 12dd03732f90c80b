package sublabel.internal.solver.proof;

import sublabel.internal.solver.Samples;
import sublabel.model.LabelSpace;
import sublabel.model.SampledCost;

/** The exact minima of a sampled cost, which lie on a sample or at an end. */
final class ExactSamples implements ExactCost {
  private final SampledCost term;
  private final LabelSpace samples;
  private final LabelSpace range;

  ExactSamples(SampledCost term, LabelSpace range) {
    this.term = term;
    this.range = range;
    samples = term.samples();
  }

  @Override
  public boolean hasData(int pixel) {
    return !Double.isNaN(Samples.nearestAllowed(term, range, pixel, range.min()))
        || Double.isFinite(term.cost(pixel, 0.5 * (range.min() + range.max())));
  }

  @Override
  public double at(int pixel, double value) {
    return allowed(term.cost(pixel, value));
  }

  @Override
  public double tiltedMinimum(int pixel, double low, double high, double slope) {
    int first = Samples.ceiling(samples, low);
    int last = Samples.floor(samples, high);
    double least = Double.POSITIVE_INFINITY;
    if (samples.value(first) != low) {
      least = at(pixel, low);
    }
    if (samples.value(last) != high) {
      least = Math.min(least, at(pixel, high) + slope * (high - low));
    }
    for (int s = first; s <= last; s++) {
      double tilted = allowed(term.sample(pixel, s)) + slope * (samples.value(s) - low);
      least = tilted < least ? tilted : least;
    }
    return least;
  }

  /** The parabola goes through the deepest sample, and over no other that is under the line. */
  @Override
  public boolean fitDip(int pixel, double low, double high, double atLow, double atHigh, Dip dip) {
    int first = Samples.floor(samples, low) + 1;
    int last = Samples.ceiling(samples, high) - 1;
    dip.depth = 0;
    dip.sag = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < 2; pass++) {
      for (int s = first; s <= last; s++) {
        double t = (samples.value(s) - low) / (high - low);
        double depth = atLow + t * (atHigh - atLow) - allowed(term.sample(pixel, s));
        if (depth > dip.depth) {
          dip.depth = depth;
          dip.place = t;
        } else if (pass == 1 && depth > 0 && t != dip.place) {
          dip.sag = Math.min(dip.sag, (dip.depth - depth) / ((t - dip.place) * (t - dip.place)));
        }
      }
    }
    return dip.depth > 0;
  }

  @Override
  public double split(double low, double high) {
    int first = Samples.floor(samples, low) + 1;
    int last = Samples.ceiling(samples, high) - 1;
    int middle = (first + last) / 2;
    return first > last ? Double.NaN : samples.value(middle);
  }

  private static double allowed(double cost) {
    return Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY;
  }
}
