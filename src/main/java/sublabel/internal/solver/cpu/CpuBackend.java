package sublabel.internal.solver.cpu;

import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.Backend;
import sublabel.internal.solver.backend.DirectIteration;
import sublabel.internal.solver.backend.DirectProblem;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;

/** Iterates on the CPU. Every number is the same for any number of threads. */
public final class CpuBackend implements Backend {
  private final WorkerPool workers;

  /** Creates a back end that runs on these threads. */
  public CpuBackend(WorkerPool workers) {
    this.workers = workers;
  }

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public LiftedIteration start(LiftedProblem problem) {
    return new CpuLiftedIteration(problem, workers);
  }

  @Override
  public DirectIteration start(DirectProblem problem) {
    return new CpuDirectIteration(problem, workers);
  }
}
