package sublabel.internal.solver.lifted;

import sublabel.internal.solver.Convergence;
import sublabel.internal.solver.backend.CostSample;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedSteps;
import sublabel.internal.solver.backend.Pieces;

/**
 * Chooses the step sizes of the lifted iteration. The layers and the total variation's dual are of
 * size 1, but the multipliers are as large as the costs near the solution, so the steps follow a
 * sample of those costs.
 *
 * <p>{@link LiftedSteps} converges with any balance and coupling, so the constants only set the
 * pace. The figures below come from changing one at a time, on 64 x 64 crops of noisy images. Three
 * <i>usual</i> problems have costs with outliers, two <i>flat</i> ones have a far larger lambda,
 * and two <i>convex</i> ones are ROF on one interval, with and without a hole in the data. The
 * figures are iterations to a gap of 0.003, or of 0.0001 for the convex ones.
 */
final class LiftedStepper implements Convergence.Stepper {
  /** The usual problems take 218 in all; 210 with half of this, and 265 with twice. */
  private static final float BALANCE = 0.5f;

  /** They take 290 with none, 204 with 1.7 and 260 with 1.95; the flat ones 1309, 815 and 799. */
  private static final float RELAXATION = 1.85f;

  /** They take 189 with half of this and 295 with twice, but the hole takes longer with either. */
  private static final float COUPLING = 2;

  /** It only keeps the steps finite. */
  private static final float LEAST_COST = 1e-6f;

  /**
   * Under this cost whole regions move as one, which takes longer primal steps. The flat problems
   * take 805 in all; 880 with no such rule, and 1018 with twice the cost.
   */
  private static final float WEAK_COST = 0.5f;

  /** How fast those steps grow. The flat problems take 764 with 0.5, and 916 with 1. */
  private static final double WEAK_POWER = 0.75;

  /** The convex problem with no hole takes 106; 787 with none, 118 with half, 134 with twice. */
  private static final float SHRINKING = 0.6f;

  /**
   * The balance stops shrinking here, as some pixels may not be strongly convex. The hole takes
   * 495; 513 with no limit, and 288 with 0.02.
   */
  private static final float LEAST_BALANCE = 0.005f;

  private final Pieces pieces;
  private final float load;
  private final LiftedIteration iteration;
  private final float balance;
  private final float coupling;

  /** With a single parabola at each pixel, the primal steps shrink as those of direct ROF do. */
  private final float shrinkingRate;

  private LiftedSteps relaxed;
  private LiftedSteps plain;

  LiftedStepper(
      Pieces pieces, int intervals, float load, CostSample sample, LiftedIteration iteration) {
    this.pieces = pieces;
    this.load = load;
    this.iteration = iteration;
    float cost = Math.max(LEAST_COST, sample.costNearStart());
    balance = BALANCE * (float) Math.pow(Math.max(1, WEAK_COST / cost), WEAK_POWER);
    coupling = COUPLING * balance * cost;
    relaxed = new LiftedSteps(pieces, load, balance, coupling, RELAXATION);
    plain = new LiftedSteps(pieces, load, balance, coupling, 1);
    boolean convex = intervals == 1 && pieces == Pieces.QUADRATIC;
    shrinkingRate = convex ? SHRINKING * plain.layer() * sample.sag() : 0;
  }

  @Override
  public void step(boolean lastOfBatch) {
    iteration.step(lastOfBatch ? plain : relaxed);
  }

  @Override
  public void observe(int iterations) {
    float shrunk = Math.max(LEAST_BALANCE, balance / (1 + shrinkingRate * (float) iterations));
    relaxed = new LiftedSteps(pieces, load, shrunk, coupling, RELAXATION);
    plain = new LiftedSteps(pieces, load, shrunk, coupling, 1);
  }
}
