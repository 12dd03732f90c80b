package sublabel.internal.solver.backend;

/** A place to iterate: the CPU or a GPU. */
public interface Backend {
  /** Returns the name for the report. */
  String name();

  /** Starts the iteration on a lifted problem. */
  LiftedIteration start(LiftedProblem problem);

  /** Starts the iteration on an ROF problem. */
  DirectIteration start(DirectProblem problem);
}
