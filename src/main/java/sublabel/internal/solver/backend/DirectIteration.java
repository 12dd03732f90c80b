package sublabel.internal.solver.backend;

/** The iteration on a {@link DirectProblem}. It has one layer. */
public interface DirectIteration extends Iteration {
  /**
   * Takes a primal step, and a dual step from twice the new u less the old. Both are lengthened by
   * the factor {@code relaxation}; only a factor of 1 leaves a feasible point to measure.
   */
  void step(float primalStep, float dualStep, float relaxation);

  /** Returns a field with the current u. The iteration must not go on after this. */
  float[][] values();
}
