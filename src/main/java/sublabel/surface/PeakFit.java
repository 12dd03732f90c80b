package sublabel.surface;

import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Quantiles;
import sublabel.internal.filter.Rows;

/**
 * Moves the heights onto the peak of the layer that the solver chose, which takes out the terraces
 * and the flattening of total variation. Each round smooths the heights, and then takes a Newton
 * step on the profiles pooled over the same window. The step gives back what the smoothing took
 * from a real bend, so only noise is lost.
 */
final class PeakFit {
  private static final int ROUNDS = 6;

  /** The weight of a window three times as wide, which carries the height over dark areas. */
  private static final float WIDE = 0.1f;

  /** The curvature, in typical peaks, past which a cell counts no more for being brighter. */
  private static final float SATURATION = 1;

  /** The curvature that is added to the pooled one, so that a step stays short in the dark. */
  private static final float DAMPING = 0.02f;

  /** The standard error of the height that the automatic window aims at, in widths of the sheet. */
  private static final double PRECISION = 0.03;

  /** The least and the greatest automatic window, in cells. */
  private static final double LEAST_WINDOW = 1;

  private static final double MOST_WINDOW = 8;

  private final DepthProfiles profiles;
  private final Plane trend;

  /** The distance to each side at which a peak is felt, in slices. */
  private final double reach;

  /** The heights less the trend. */
  private final Plane offsets;

  /** Each cell's weighted slope and curvature along z; their ratio is its own Newton step. */
  private final Plane slopes;

  private final Plane curvatures;

  /** Starts from the layer of each cell. */
  PeakFit(Layers layers, Plane offsets) {
    profiles = layers.signal;
    trend = layers.trend;
    this.offsets = offsets.copy();
    reach = Math.max(1, profiles.width);
    slopes = offsets.copy();
    curvatures = offsets.copy();
  }

  /** Returns the window, in cells, that averages the noise of the cells' own peaks out. */
  double automaticWindow() {
    double trial = 2;
    refine(trial, 2);
    measure();
    Plane misfits = slopes.copy();
    Plane weights = curvatures.copy();
    for (int cell = 0; cell < misfits.values.length; cell++) {
      misfits.values[cell] *= misfits.values[cell];
    }
    new GaussianBlur(trial).blur(misfits);
    new GaussianBlur(trial).blur(weights);
    // A Gaussian window of deviation w averages 4 pi w^2 cells. Empty areas do not count.
    float least = 0.5f * weights.mean();
    double[] errors = new double[misfits.values.length];
    for (int cell = 0; cell < errors.length; cell++) {
      double weight = weights.values[cell] > least ? weights.values[cell] : Double.NaN;
      errors[cell] = Math.sqrt(misfits.values[cell] / (4 * Math.PI)) / weight;
    }
    double window = Quantiles.median(errors) / (PRECISION * reach);
    return window < MOST_WINDOW ? Math.max(LEAST_WINDOW, window) : MOST_WINDOW;
  }

  /** Returns the heights in slices, for a window in cells. */
  Plane heights(double window) {
    refine(window, ROUNDS);
    Plane heights = offsets.copy();
    for (int cell = 0; cell < heights.values.length; cell++) {
      float height = heights.values[cell] + trend.values[cell];
      heights.values[cell] = Math.max(0, Math.min(profiles.slices - 1, height));
    }
    return heights;
  }

  private void refine(double window, int rounds) {
    for (int round = 0; round < rounds; round++) {
      smooth(window);
      measure();
      Plane slope = pooled(slopes, window);
      Plane curvature = pooled(curvatures, window);
      for (int cell = 0; cell < slope.values.length; cell++) {
        double step = slope.values[cell] / (Math.max(0, curvature.values[cell]) + DAMPING);
        offsets.values[cell] += (float) Math.max(-0.5 * reach, Math.min(0.5 * reach, step));
      }
    }
  }

  /** A cell that smoothing would take off its peak lies at a tear, and stays. */
  private void smooth(double window) {
    Plane smooth = offsets.copy();
    new GaussianBlur(window).blur(smooth);
    for (int cell = 0; cell < smooth.values.length; cell++) {
      double change = smooth.values[cell] - offsets.values[cell];
      double excess = change * change / (0.5 * reach * reach);
      offsets.values[cell] += (float) (change / (1 + excess * excess));
    }
  }

  private void measure() {
    int last = profiles.slices - 1;
    for (int cell = 0; cell < slopes.values.length; cell++) {
      double height = offsets.values[cell] + trend.values[cell];
      // Near an end of the stack both sides are felt less far, so that neither is favoured.
      double side = Math.max(0.5, Math.min(reach, Math.min(height, last - height)));
      float below = profiles.at(cell, Math.max(0, height - side));
      float above = profiles.at(cell, Math.min(last, height + side));
      float here = profiles.at(cell, Math.max(0, Math.min(last, height)));
      float rise = 0.5f * (above - below);
      // A Gaussian peak's curvature, from its height, is steadier than the second difference.
      float curvature = Math.max(2 * here - above - below, 0.6f * here);
      float weight =
          height < -1 || height > last + 1
              ? 0
              : 1 / (1 + Math.max(here, Math.max(above, below)) / SATURATION);
      slopes.values[cell] = (float) (weight * rise * side);
      curvatures.values[cell] = weight * curvature;
    }
  }

  private static Plane pooled(Plane map, double window) {
    Plane near = map.copy();
    Plane far = map.copy();
    new GaussianBlur(window).blur(near);
    new GaussianBlur(3 * window).blur(far);
    Rows.addScaled(far.values, WIDE, near.values);
    return near;
  }
}
