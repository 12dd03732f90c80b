package sublabel.surface;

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
  private static final float WIDE = 0.5f;

  /** The curvature, in typical peaks, past which a cell counts no more for being brighter. */
  private static final float SATURATION = 1;

  /** The curvature that is added to the pooled one, so that a step stays short in the dark. */
  private static final float DAMPING = 0.04f;

  /** The standard error of the height that the automatic window aims at, in widths of the sheet. */
  private static final double PRECISION = 0.03;

  /** The least and the greatest automatic window, in cells. */
  private static final double LEAST_WINDOW = 1;

  private static final double MOST_WINDOW = 8;

  /**
   * A cell whose signal is so many times as high at one reach to the side lies on the flank of
   * another layer, such as debris, and counts half. On its own peak the ratio is under 1.7.
   */
  private static final float FLANK = 2;

  /** The signal, in typical peaks, under which that ratio would be one of noise. */
  private static final float DARK = 0.01f;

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
    Plane squares = slopes.copy();
    for (int cell = 0; cell < squares.values.length; cell++) {
      squares.values[cell] *= squares.values[cell];
    }
    Plane misfits = Pooling.of(squares, trial);
    Plane weights = Pooling.of(curvatures, trial);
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
    Plane smooth = Pooling.of(offsets, window);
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
      float weight = height < -1 || height > last + 1 ? 0 : weight(here, Math.max(above, below));
      slopes.values[cell] = (float) (weight * rise * side);
      curvatures.values[cell] = weight * curvature;
    }
  }

  private static float weight(float here, float beside) {
    float flank = beside / (FLANK * (here + DARK));
    return 1 / ((1 + Math.max(here, beside) / SATURATION) * (1 + flank * flank * flank * flank));
  }

  private static Plane pooled(Plane map, double window) {
    Plane near = Pooling.of(map, window);
    Plane far = Pooling.of(map, 3 * window);
    Rows.addScaled(far.values, WIDE, near.values);
    return near;
  }
}
