package sublabel.internal.solver.backend;

/**
 * The iteration on a {@link LiftedProblem}. All but {@link #step} expect the last relaxation to be
 * 1.
 */
public interface LiftedIteration extends Iteration {
  /** Takes a primal and then a dual step. */
  void step(LiftedSteps steps);

  /** Returns a new field with each pixel's position, from 0 to k. */
  float[][] round(Rounding rounding);
}
