package sublabel.internal.solver.cuda;

import static sublabel.internal.solver.cuda.Kernels.argument;

import java.util.Locale;
import jcuda.Pointer;
import org.jspecify.annotations.Nullable;
import sublabel.internal.solver.backend.Bounds;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.LiftedSteps;
import sublabel.internal.solver.backend.Pieces;
import sublabel.internal.solver.backend.Rounding;

/** The lifted iteration on the GPU: the host's side of lifted.cuh and its kernels. */
final class CudaLiftedIteration implements LiftedIteration {
  final DeviceVariation variation;
  private final DeviceMemory memory;
  private final Pieces pieces;
  private final Transfer transfer;
  private @Nullable DeviceHulls hulls;
  private final DeviceArray sags;
  private final DeviceArray costs;
  private final DeviceArray first;
  private final DeviceArray u;
  private final DeviceArray a;
  private final DeviceArray b;
  private final DeviceArray v;

  /** They carry nothing from one step to the next, so they also serve as scratch space. */
  private final DeviceArray slots;

  /** Plans the arrays, which {@link #start} then takes. */
  CudaLiftedIteration(
      ChunkLayout layout,
      EdgeWeights edges,
      Pieces pieces,
      int intervals,
      boolean banded,
      Gpu gpu) {
    this.pieces = pieces;
    long pixels = layout.grid().size();
    long cells = pixels * intervals;
    long massCells = pieces == Pieces.CHORD ? 0 : cells;
    memory = new DeviceMemory(gpu.spares);
    transfer = new Transfer(layout);
    variation = new DeviceVariation(layout, edges, intervals, gpu.kernels, memory);
    sags = memory.plan(massCells);
    costs = memory.plan(cells + pixels);
    first = memory.plan(banded ? pixels : 0);
    u = memory.plan(cells);
    a = memory.plan(massCells);
    b = memory.plan(massCells);
    v = memory.plan(cells + pixels);
    slots = memory.plan(cells);
  }

  /** Starts on a problem that the host has built. */
  static CudaLiftedIteration of(LiftedProblem problem, Gpu gpu) {
    CudaLiftedIteration iteration =
        new CudaLiftedIteration(
            problem.layout(),
            problem.edges(),
            problem.pieces(),
            problem.intervals(),
            problem.banded(),
            gpu);
    DeviceHulls hulls = new DeviceHulls(problem, iteration.memory);
    iteration.hulls = hulls;
    iteration.start(() -> iteration.upload(problem, hulls));
    return iteration;
  }

  /** Takes the memory, has {@code build} fill the {@link #costs}, and lifts their start. */
  void start(Runnable build) {
    memory.allocate(
        () -> {
          variation.fill(transfer);
          build.run();
          variation.launch(
              "liftedStart",
              struct(),
              argument(slots),
              argument(LiftedProblem.LARGEST_COST),
              argument(LiftedProblem.START_SLOPE));
        });
  }

  /** Returns the kernels' Costs, whose positions are those of the start or of a rounding. */
  Pointer costs() {
    return Struct.of(new DeviceArray[] {costs, sags, first, slots});
  }

  /** Leaves the rounded positions on the GPU. */
  void roundInPlace(Rounding rounding) {
    variation.launch(kernel(rounding, "Rounding"), argument(u), argument(slots));
  }

  @Override
  public void step(LiftedSteps steps) {
    variation.launch(
        kernel(pieces, "PrimalStep"),
        struct(),
        argument(steps.layer(), steps.mass(), steps.multiplier(), steps.relaxation()));
    variation.ascend(slots, steps.flux(), steps.relaxation());
  }

  @Override
  public Bounds measure() {
    return variation.measure(kernel(pieces, "Measure"), struct(), slots);
  }

  @Override
  public float[][] round(Rounding rounding) {
    roundInPlace(rounding);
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

  private void upload(LiftedProblem problem, DeviceHulls hulls) {
    int k = problem.intervals();
    hulls.fill(transfer);
    transfer.writeFloats(sags, problem.pieces() == Pieces.CHORD ? 0 : k, problem::sags);
    transfer.writeFloats(costs, k + 1, problem::costs);
    transfer.writeInts(first, problem.banded() ? 1 : 0, (field, chunk) -> problem.first(chunk));
    transfer.writeFloats(slots, 1, (field, chunk) -> problem.start(chunk));
  }

  private Pointer struct() {
    DeviceArray offsets = hulls == null ? new DeviceArray(0) : hulls.offsets;
    DeviceArray vertices = hulls == null ? new DeviceArray(0) : hulls.vertices;
    return Struct.of(new DeviceArray[] {sags, offsets, vertices, costs, first, u, a, b, v, slots});
  }

  /** Each kind of piece and of rounding has kernels of its own, such as hullMeasure. */
  private static String kernel(Enum<?> kind, String task) {
    return kind.name().toLowerCase(Locale.ROOT) + task;
  }
}
