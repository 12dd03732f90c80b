package sublabel.internal.solver;

import sublabel.internal.runtime.JitWarmup;
import sublabel.internal.solver.backend.Pieces;
import sublabel.internal.solver.cpu.WarmupProblems;
import sublabel.model.Relaxation;

/** The sets of CPU kernels that a solve can run, for the JIT's warm-up. */
public enum SolverKernels implements JitWarmup.Kernels {
  /** ROF with no lifting. */
  DIRECT,
  /** A cost made of parabolas. */
  QUADRATIC,
  /** A sampled cost. */
  SAMPLED,
  /** Any cost under the baseline relaxation. */
  BASELINE;

  /** Returns the kernels that run in place of these under a relaxation. */
  public SolverKernels under(Relaxation relaxation) {
    return this != DIRECT && relaxation == Relaxation.BASELINE ? BASELINE : this;
  }

  @Override
  public Runnable prepareRound() {
    switch (this) {
      case DIRECT:
        return WarmupProblems.direct();
      case QUADRATIC:
        return WarmupProblems.lifted(Pieces.QUADRATIC);
      case SAMPLED:
        return WarmupProblems.lifted(Pieces.HULL);
      case BASELINE:
        return WarmupProblems.lifted(Pieces.CHORD);
    }
    throw new AssertionError(this);
  }
}
