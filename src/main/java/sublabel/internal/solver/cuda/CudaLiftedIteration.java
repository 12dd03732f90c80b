package sublabel.internal.solver.cuda;

import static sublabel.internal.solver.cuda.Kernels.argument;

import java.util.Locale;
import jcuda.Pointer;
import sublabel.internal.solver.backend.Bounds;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.LiftedSteps;
import sublabel.internal.solver.backend.Pieces;
import sublabel.internal.solver.backend.Rounding;

/** The lifted iteration on the GPU: the host's side of lifted.cuh and its kernels. */
final class CudaLiftedIteration implements LiftedIteration {
  private final DeviceMemory memory = new DeviceMemory();
  private final LiftedProblem problem;
  private final Transfer transfer;
  private final DeviceVariation variation;
  private final DeviceHulls hulls;
  private final DeviceArray sags;
  private final DeviceArray costs;
  private final DeviceArray first;
  private final DeviceArray u;
  private final DeviceArray a;
  private final DeviceArray b;
  private final DeviceArray v;

  /** They carry nothing from one step to the next, so they also serve as scratch space. */
  private final DeviceArray slots;

  CudaLiftedIteration(LiftedProblem problem, Kernels kernels) {
    this.problem = problem;
    long pixels = problem.layout().grid().size();
    long cells = pixels * problem.intervals();
    long massCells = problem.pieces() == Pieces.CHORD ? 0 : cells;
    transfer = new Transfer(problem.layout());
    variation =
        new DeviceVariation(
            problem.layout(), problem.edges(), problem.intervals(), kernels, memory);
    hulls = new DeviceHulls(problem, memory);
    sags = memory.plan(massCells);
    costs = memory.plan(cells + pixels);
    first = memory.plan(problem.banded() ? pixels : 0);
    u = memory.plan(cells);
    a = memory.plan(massCells);
    b = memory.plan(massCells);
    v = memory.plan(cells + pixels);
    slots = memory.plan(cells);
    memory.allocate(this::fill);
  }

  @Override
  public void step(LiftedSteps steps) {
    variation.launch(
        kernel(problem.pieces(), "PrimalStep"),
        struct(),
        argument(steps.layer(), steps.mass(), steps.multiplier(), steps.relaxation()));
    variation.ascend(slots, steps.flux(), steps.relaxation());
  }

  @Override
  public Bounds measure() {
    return variation.measure(kernel(problem.pieces(), "Measure"), struct(), slots);
  }

  @Override
  public float[][] round(Rounding rounding) {
    variation.launch(kernel(rounding, "Rounding"), argument(u), argument(slots));
    return transfer.readField(slots);
  }

  @Override
  public float[][] divergence(int layer) {
    variation.writeDivergence(layer, slots);
    return transfer.readField(slots);
  }

  @Override
  public void close() {
    memory.close();
  }

  private void fill() {
    int k = problem.intervals();
    variation.fill(transfer);
    hulls.fill(transfer);
    transfer.writeFloats(sags, problem.pieces() == Pieces.CHORD ? 0 : k, problem::sags);
    transfer.writeFloats(costs, k + 1, problem::costs);
    transfer.writeInts(first, problem.banded() ? 1 : 0, (field, chunk) -> problem.first(chunk));
    transfer.writeFloats(slots, 1, (field, chunk) -> problem.start(chunk));
    variation.launch(
        "liftedStart",
        struct(),
        argument(slots),
        argument(LiftedProblem.LARGEST_COST),
        argument(LiftedProblem.START_SLOPE));
  }

  private Pointer struct() {
    return Struct.of(
        new DeviceArray[] {sags, hulls.offsets, hulls.vertices, costs, first, u, a, b, v, slots});
  }

  /** Each kind of piece and of rounding has kernels of its own, such as hullMeasure. */
  private static String kernel(Enum<?> kind, String task) {
    return kind.name().toLowerCase(Locale.ROOT) + task;
  }
}
