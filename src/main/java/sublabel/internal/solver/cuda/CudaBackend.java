package sublabel.internal.solver.cuda;

import sublabel.internal.solver.backend.Backend;
import sublabel.internal.solver.backend.DirectIteration;
import sublabel.internal.solver.backend.DirectProblem;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;

/** Iterates on the GPU whose context is current. */
final class CudaBackend implements Backend {
  private final Kernels kernels;

  CudaBackend(Kernels kernels) {
    this.kernels = kernels;
  }

  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public LiftedIteration start(LiftedProblem problem) {
    return new CudaLiftedIteration(problem, kernels);
  }

  @Override
  public DirectIteration start(DirectProblem problem) {
    return new CudaDirectIteration(problem, kernels);
  }
}
