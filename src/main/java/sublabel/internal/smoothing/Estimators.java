package sublabel.internal.smoothing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sublabel.model.Grid;

/** The estimates that are blended, for patches on one grid. An instance is for one thread. */
final class Estimators {
  /** The number of estimates of the first pass: the regulariser at rising weights. */
  static final int FIRST = 4;

  /** The sides of the Wiener filters' blocks. */
  private static final int[] SIDES = {4, 8, 16, 32};

  /** How often each tiles the image. Halving the first three loses 0.03 dB. */
  private static final int[] SHIFTS = {8, 8, 8, 4};

  /**
   * The estimate that is filtered once more, as its own pilot. That gains 0.07 dB on photographs.
   */
  private static final int REPEATED = 2;

  /**
   * That of the second: the first pass's blend, the Wiener filters that it guides, and the repeat.
   */
  static final int SECOND = 2 + SIDES.length;

  // The first weight, in sigmas, and the factor to the next. They span the best weights of
  // photographs (0.5) and of empty backgrounds (10).
  private static final double LEAST_WEIGHT = 0.35;
  private static final double WEIGHT_STEP = 3;

  /** Four lose 0.03 dB on real frames, and eight gain 0.01. */
  private static final int ITERATIONS = 6;

  /** A block's length along z or time; half of it where there are both. */
  private static final int DEPTH = 8;

  /** Slices that are coupled less than this are too far apart to share a block. */
  private static final double LEAST_COUPLING = 0.15;

  private final Grid grid;
  private final NoiseSpectrum spectrum;
  private final double[] couplings;
  private final double strength;
  private final HigherOrderSolver solver;
  private final @Nullable WienerFilter[] filters = new WienerFilter[SECOND];

  Estimators(Grid grid, NoiseSpectrum spectrum, double[] couplings, double strength) {
    this.grid = grid;
    this.spectrum = spectrum;
    this.couplings = couplings;
    this.strength = strength;
    solver = new HigherOrderSolver(grid, couplings);
  }

  boolean fits(Grid other) {
    return Arrays.equals(grid.lengths(), other.lengths());
  }

  float[] first(int index, Observation observed) {
    double weight =
        strength * LEAST_WEIGHT * Math.pow(WEIGHT_STEP, index) * Math.sqrt(spectrum.coarsePower());
    return solver.solve(observed.values, observed.known, observed.sigma, weight, ITERATIONS);
  }

  /** The position is the patch's within its image, up to multiples of a block's lengths. */
  float[] second(int index, Observation observed, float[] pilot, int[] position) {
    if (index == 0) {
      return pilot;
    }
    if (index > SIDES.length) {
      return second(REPEATED, observed, second(REPEATED, observed, pilot, position), position);
    }
    WienerFilter filter = filters[index];
    if (filter == null) {
      int side = SIDES[index - 1];
      int depth = grid.length(2) > 1 && grid.length(3) > 1 ? DEPTH / 2 : DEPTH;
      int[] block = {side, side, couplings[2] < LEAST_COUPLING ? 1 : depth, depth};
      filter = new WienerFilter(grid, block, SHIFTS[index - 1], spectrum);
      filters[index] = filter;
    }
    filter.moveTo(position);
    return filter.apply(
        observed.completedBy(pilot), pilot, observed.variance, (float) (strength * strength));
  }
}
