package sublabel.focus;

import java.util.Arrays;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Quantiles;
import sublabel.internal.filter.Rows;
import sublabel.solver.Progress;

/**
 * What each slice costs each cell: how far its measure m is under the cell's greatest,
 *
 * <pre>cost = 2 (max m - m) / (swing + mean swing + 3 min m),   swing = max m - min m.</pre>
 *
 * <p>A cell with the usual texture pays up to about 1, and the strongest edge no more than 2. The
 * mean swing over the image and the noise floor min m leave bare cells little say. Those listen to
 * their surroundings instead, where faint texture adds up and noise does not.
 *
 * <p>The plain cost, as in the paper, is the measure alone: cost = (max m - m) / mean swing.
 */
final class Defocus {
  private static final float NOISE_WEIGHT = 3;

  /** The cost, of about 1 for the usual texture, under which an area counts as bare. */
  private static final float BARE = 0.4f;

  /** The most that a bare cell pays for going against its surroundings. */
  private static final float SUPPORT = 0.3f;

  /** The swing of the surroundings' cost at which it pays half of that. */
  private static final float FAINT = 0.02f;

  /**
   * The swing under which the surroundings are empty, as a saturated background is. Such a cell
   * goes by the whole image: with no cost at all, a large area takes the solver thousands of
   * iterations.
   */
  private static final float EMPTY = 1e-4f;

  /**
   * The weight of the total variation amid texture, and the factor on the bareness that restores
   * it. The best of four pairs tried on nine rendered scenes; with less, noisy skies drift.
   */
  private static final float TEXTURED = 0.3f;

  private static final float BARE_GAIN = 4;

  /** The blur of the confidence, in pixels: one pixel's own evidence is mostly chance. */
  private static final double CONFIDENCE_WINDOW = 1.5;

  /** One map of costs for each slice, for one pixel of the cell. */
  final Plane[] costs;

  /** Near 1 where a cell has no texture of its own, and near 0 where it has. */
  private final Plane bareness;

  private final boolean blank;

  /** Turns maps of the measure into costs, in place. */
  Defocus(Plane[] maps, FocusPlan plan, boolean normalize, Progress progress) {
    costs = maps;
    Profiles profiles = Profiles.of(maps);
    float meanSwing = (float) profiles.meanSwing();
    blank = !(meanSwing > 0);
    float[] weights = new float[plan.cells.count()];
    bareness = plan.cells.newPlane();
    for (int cell = 0; cell < weights.length && !blank; cell++) {
      float floor = Math.max(0, profiles.least[cell]);
      float weight = 2 / (profiles.swing(cell) + meanSwing + NOISE_WEIGHT * floor);
      bareness.values[cell] = weight * profiles.swing(cell);
      weights[cell] = normalize ? weight : 1 / meanSwing;
    }
    for (Plane map : maps) {
      shortfall(profiles.greatest, weights, map.values);
    }
    double surroundings = plan.surroundings / plan.cells.side;
    new GaussianBlur(surroundings / 3).blur(bareness);
    for (int cell = 0; cell < weights.length; cell++) {
      float ratio = bareness.values[cell] / BARE;
      bareness.values[cell] = 1 / (1 + ratio * ratio * ratio * ratio);
    }
    if (normalize) {
      addSurroundings(new GaussianBlur(surroundings), progress);
    }
  }

  /**
   * Returns the weights of the total variation along X and Y: 1 in bare areas, and less between
   * cells whose own texture can place them.
   *
   * @param surroundings the reach of a bare area, in cells
   */
  float[][] edgeWeights(double surroundings) {
    Plane weights = blurred(bareness, new GaussianBlur(surroundings / 2));
    for (int cell = 0; cell < weights.values.length; cell++) {
      weights.values[cell] =
          TEXTURED + (1 - TEXTURED) * Math.min(1, BARE_GAIN * weights.values[cell]);
    }
    return new float[][] {weights.values, weights.values};
  }

  /** Returns whether no slice is sharper than another anywhere. */
  boolean isBlank() {
    return blank;
  }

  /**
   * Returns how well the stack supports each cell's height, from 0 to 1. It grows with how much
   * less that height costs than the mean slice, and is near 0 where the cell is bare.
   */
  Plane confidence(Plane heights, int side) {
    Plane confidence = new Plane(heights.width, heights.height);
    for (Plane cost : costs) {
      Rows.addScaled(cost.values, 1f / costs.length, confidence.values);
    }
    for (int cell = 0; cell < confidence.values.length; cell++) {
      int below = Math.min(costs.length - 2, (int) heights.values[cell]);
      float toward = heights.values[cell] - below;
      float paid =
          (1 - toward) * costs[below].values[cell] + toward * costs[below + 1].values[cell];
      double saving = Math.max(0, confidence.values[cell] - paid);
      confidence.values[cell] = (float) ((1 - bareness.values[cell]) * (1 - Math.exp(-2 * saving)));
    }
    new GaussianBlur(CONFIDENCE_WINDOW / side).blur(confidence);
    return confidence;
  }

  private static void shortfall(float[] greatest, float[] weights, float[] values) {
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = weights[cell] * (greatest[cell] - values[cell]);
    }
  }

  /** Each map is blurred twice over, which spares holding a second volume. */
  private void addSurroundings(GaussianBlur window, Progress progress) {
    Profiles around = new Profiles(blurred(costs[0], window));
    for (int slice = 1; slice < costs.length; slice++) {
      progress.checkCancelled();
      around.include(blurred(costs[slice], window));
    }
    double[] means = Arrays.stream(costs).mapToDouble(Plane::mean).toArray();
    double least = Quantiles.of(means, 0);
    double swing = Quantiles.of(means, 1) - least + Float.MIN_NORMAL;
    for (int slice = 0; slice < costs.length; slice++) {
      progress.checkCancelled();
      float overall = (float) ((means[slice] - least) / swing);
      addSupport(blurred(costs[slice], window).values, around, overall, costs[slice].values);
    }
  }

  private void addSupport(float[] blurred, Profiles around, float overall, float[] cost) {
    for (int cell = 0; cell < cost.length; cell++) {
      float excess = (blurred[cell] - around.least[cell]) / (around.swing(cell) + FAINT);
      cost[cell] +=
          SUPPORT * bareness.values[cell] * (around.swing(cell) < EMPTY ? overall : excess);
    }
  }

  private static Plane blurred(Plane map, GaussianBlur window) {
    Plane copy = map.copy();
    window.blur(copy);
    return copy;
  }
}
