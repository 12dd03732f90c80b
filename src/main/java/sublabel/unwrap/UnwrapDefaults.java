package sublabel.unwrap;

import sublabel.model.LabelSpace;
import sublabel.solver.SolverSettings;

/**
 * The rules by which {@code auto} follows the data. Noise is a standard deviation in radians. The
 * figures are from the hills of the tests, 128 pixels wide and 3 cycles high unless others are
 * named.
 */
final class UnwrapDefaults {
  /** Half a cycle on each side of the estimate takes in every pixel's nearest valley. */
  static final double BAND = 0.5;

  /** With noise of 1 and 1.2 rad, both half and 1.5 times this lambda have a larger error. */
  private static final double MAX_LAMBDA = 4;

  /**
   * The least lambda with weights, so that pixels of weight 0 are filled. With one such pixel in 7,
   * it leaves clean hills 0.005 rad off, as a tenth of it does; ten times as much leaves 0.009.
   */
  private static final double FILLING_LAMBDA = 0.01;

  /** The mean cost of a pixel whose data are ignored: that of d^2 for d even on [-pi, pi]. */
  private static final double IGNORED_COST = Math.PI * Math.PI / 3;

  /**
   * The share of that cost at which a ramp counts as flattened. The tie is at 1. The error has no
   * knee there: with noise of 0.8 rad it is 0.35 rad at 0.76, and 0.41 at 1.05.
   */
  private static final double NEARLY = 0.9;

  /** The gap before a refinement; a closer one moved the final energy by 0.05%. */
  private static final double LOOSE_GAP = 0.5;

  /** The gap with no refinement, which took 211 iterations with noise of 0.3 rad. */
  private static final double CLOSE_GAP = 0.002;

  /** A limit, not tuned: about ten times those iterations. */
  private static final int ITERATIONS = 2000;

  /** Ten times as many steps lower the energy by under 0.1%; 20 steps leave up to 0.8%. */
  private static final int REFINEMENT_STEPS = 50;

  private UnwrapDefaults() {}

  /**
   * Returns the solver's settings. The relaxation need only find each pixel's valley if refinement
   * follows. The band stays put: where the result reaches its edge, the total variation is wearing
   * down a steep slope, and moving the band would let it go on.
   */
  static SolverSettings solver(UnwrapSettings settings) {
    boolean refined = settings.solver(0, 1).refine();
    return settings.solver(refined ? LOOSE_GAP : CLOSE_GAP, ITERATIONS).toBuilder()
        .bandMoves(0)
        .refinementSteps(REFINEMENT_STEPS)
        .build();
  }

  /** Returns the cycles to lift on each side: all of a range as short as the paper's. */
  static double band(double cyclesInRange) {
    return cyclesInRange < 2.01 ? 2 : BAND;
  }

  /**
   * Returns the labels of a range. At most half a cycle apart, they make the piece at the bottom of
   * each valley exact, and three to a cycle gave the same refined energy. With no refinement they
   * lie closer, which centres the band better.
   */
  static LabelSpace labels(double min, double max, double period, boolean refined) {
    double intervals = Math.ceil((max - min) / period * (refined ? 2 : 3) - 1e-6);
    return LabelSpace.of(min, max, (int) Math.max(1, intervals) + 1);
  }

  /**
   * Returns the narrowest windows that bring the fringes out of the noise. On hills of 192 pixels
   * and 12 cycles, windows of 32 leave 0.01% fewer pixels on a wrong cycle than those of 16 at 1
   * rad, 0.05% at 1.2 and 0.26% at 1.4. No filter is needed up to 0.5 rad, so the limit of 0.1 is
   * cautious: a clean image may have a noisy part.
   */
  static int smoothing(double noise, boolean detrend) {
    return noise < 0.1 && !detrend ? 0 : noise < 1.2 ? 16 : 32;
  }

  /**
   * Returns a lambda that keeps the texture of a good measurement and smooths a poor one strongly,
   * to three decimals. From 0.1 to 1.2 rad, its error is within 12% of the least that half, 1.5
   * times or twice as much gives. A volume needs less, since a voxel has more neighbours.
   */
  static double lambda(double noise, int axes, boolean weighted) {
    double lambda = Math.min(MAX_LAMBDA, noise * (1.5 + 3 * noise)) * 2 / axes;
    return Math.max(weighted ? FILLING_LAMBDA : 0, Math.round(1000 * lambda) / 1000.0);
  }

  /** Returns whether a flat image has nearly as low an energy as one that follows the fringes. */
  static boolean flattens(double lambda, double noise, double meanSlope) {
    return noise * noise + lambda * meanSlope > NEARLY * IGNORED_COST;
  }
}
