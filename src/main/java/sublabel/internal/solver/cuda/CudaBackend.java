package sublabel.internal.solver.cuda;

import java.util.Optional;
import sublabel.internal.solver.backend.Backend;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.DirectIteration;
import sublabel.internal.solver.backend.DirectProblem;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.ResidentImage;
import sublabel.model.Energy;

/** Iterates on the GPU whose context is current. */
final class CudaBackend implements Backend {
  private final Gpu gpu;

  CudaBackend(Gpu gpu) {
    this.gpu = gpu;
  }

  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public LiftedIteration start(LiftedProblem problem) {
    return CudaLiftedIteration.of(problem, gpu);
  }

  @Override
  public DirectIteration start(DirectProblem problem) {
    return new CudaDirectIteration(problem, gpu);
  }

  @Override
  public Optional<ResidentImage> hold(
      Energy energy, ChunkLayout layout, EdgeWeights edges, float[][] data) {
    return Optional.of(new CudaResidentImage(energy, layout, edges, data, gpu));
  }

  CudaBackend freeSpares() {
    gpu.spares.freeAllBut(0);
    return this;
  }
}
