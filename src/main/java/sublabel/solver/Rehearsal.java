package sublabel.solver;

import java.util.function.Supplier;
import sublabel.internal.runtime.JitWarmup;
import sublabel.internal.solver.SolverKernels;

/**
 * Has the JIT compile the solver's kernels while a job still prepares its energy. Sublabel's own
 * jobs do so by themselves.
 */
public enum Rehearsal {
  /** For ROF with no lifting. */
  DIRECT,
  /** For a cost made of parabolas. */
  QUADRATIC,
  /** For a sampled cost. */
  SAMPLED;

  /** Runs a job, and warms the kernels up beside it if the settings allow a second thread. */
  public <T> T during(SolverSettings settings, Supplier<T> job) {
    JitWarmup warmup =
        JitWarmup.start(
            SolverKernels.valueOf(name()).under(settings.relaxation()), settings.threads());
    try {
      return job.get();
    } finally {
      warmup.close();
    }
  }
}
