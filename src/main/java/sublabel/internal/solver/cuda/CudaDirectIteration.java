package sublabel.internal.solver.cuda;

import static sublabel.internal.solver.cuda.Kernels.argument;

import jcuda.Pointer;
import sublabel.internal.solver.backend.Bounds;
import sublabel.internal.solver.backend.DirectIteration;
import sublabel.internal.solver.backend.DirectProblem;

/** The unlifted ROF iteration on the GPU: the host's side of direct.cuh. */
final class CudaDirectIteration implements DirectIteration {
  private final DeviceMemory memory;
  private final Transfer transfer;
  private final DeviceVariation variation;
  private final DeviceArray data;
  private final DeviceArray fidelity;
  private final DeviceArray u;

  /** It carries nothing from one step to the next, so it also serves as scratch space. */
  private final DeviceArray barU;

  CudaDirectIteration(DirectProblem problem, Gpu gpu) {
    memory = new DeviceMemory(gpu.spares);
    int pixels = problem.layout().grid().size();
    transfer = new Transfer(problem.layout());
    variation = new DeviceVariation(problem.layout(), problem.edges(), 1, gpu.kernels, memory);
    data = memory.plan(pixels);
    fidelity = memory.plan(pixels);
    u = memory.plan(pixels);
    barU = memory.plan(pixels);
    memory.allocate(() -> fill(problem));
  }

  @Override
  public void step(float primalStep, float dualStep, float relaxation) {
    variation.launch("directPrimalStep", struct(), argument(primalStep), argument(relaxation));
    variation.ascend(barU, dualStep, relaxation);
  }

  @Override
  public Bounds measure() {
    return variation.measure("directMeasure", struct(), u);
  }

  @Override
  public float[][] values() {
    return transfer.readField(u);
  }

  @Override
  public float[][] divergence(int layer) {
    variation.writeDivergence(layer, barU);
    return transfer.readField(barU);
  }

  @Override
  public void close() {
    memory.close();
  }

  private void fill(DirectProblem problem) {
    variation.fill(transfer);
    transfer.writeFloats(data, 1, (field, chunk) -> problem.data(chunk));
    transfer.writeFloats(fidelity, 1, (field, chunk) -> problem.fidelity(chunk));
    variation.launch("directStart", struct());
  }

  private Pointer struct() {
    return Struct.of(new DeviceArray[] {data, fidelity, u, barU});
  }
}
