package sublabel.unwrap;

import sublabel.model.LabelSpace;
import sublabel.solver.SolverSettings;

/** The rules by which {@code auto} follows the data. Noise is a standard deviation in radians. */
final class UnwrapDefaults {
  /** Half a cycle on each side of the estimate takes in every pixel's nearest valley. */
  static final double BAND = 0.5;

  private static final double MAX_LAMBDA = 4;

  /** The least lambda with weights, so that pixels of weight 0 are filled. */
  private static final double FILLING_LAMBDA = 0.01;

  /** The mean cost of a pixel whose data are ignored: that of d^2 for d even on [-pi, pi]. */
  private static final double IGNORED_COST = Math.PI * Math.PI / 3;

  private UnwrapDefaults() {}

  /**
   * Returns the solver's settings. The relaxation need only find each pixel's valley if refinement
   * follows. The band stays put: where the result reaches its edge, the total variation is wearing
   * down a steep slope, and moving the band would let it go on.
   */
  static SolverSettings solver(UnwrapSettings settings) {
    boolean refined = settings.solver(0, 1).refine();
    return settings.solver(refined ? 0.5 : 0.002, 2000).toBuilder()
        .bandMoves(0)
        .refinementSteps(50)
        .build();
  }

  /** Returns the cycles to lift on each side: all of a range as short as the paper's. */
  static double band(double cyclesInRange) {
    return cyclesInRange < 2.01 ? 2 : BAND;
  }

  /**
   * Returns the labels of a range. At most half a cycle apart, they make the piece at the bottom of
   * each valley exact. With no refinement they lie closer, which centres the band better.
   */
  static LabelSpace labels(double min, double max, double period, boolean refined) {
    double intervals = Math.ceil((max - min) / period * (refined ? 2 : 3) - 1e-6);
    return LabelSpace.of(min, max, (int) Math.max(1, intervals) + 1);
  }

  /** Returns the narrowest windows that bring the fringes out of the noise. */
  static int smoothing(double noise, boolean detrend) {
    return noise < 0.1 && !detrend ? 0 : noise < 1.2 ? 16 : 32;
  }

  /**
   * Returns a lambda that keeps the texture of a good measurement and smooths a poor one strongly,
   * to three decimals. A volume needs less, since a voxel has more neighbours.
   */
  static double lambda(double noise, int axes, boolean weighted) {
    double lambda = Math.min(MAX_LAMBDA, noise * (1.5 + 3 * noise)) * 2 / axes;
    return Math.max(weighted ? FILLING_LAMBDA : 0, Math.round(1000 * lambda) / 1000.0);
  }

  /** Returns whether a flat image has nearly as low an energy as one that follows the fringes. */
  static boolean flattens(double lambda, double noise, double meanSlope) {
    return noise * noise + lambda * meanSlope > 0.9 * IGNORED_COST;
  }
}
