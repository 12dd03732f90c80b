package sublabel.internal.solver.cuda;

import static sublabel.internal.solver.cuda.Kernels.argument;
import static sublabel.internal.solver.cuda.Kernels.doubles;

import jcuda.Pointer;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Pieces;
import sublabel.internal.solver.backend.ResidentImage;
import sublabel.internal.solver.cpu.TruncatedProximal;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.model.TruncatedQuadratic;

/** A tile and its values on the GPU: the host's side of truncated.cuh. */
final class CudaResidentImage implements ResidentImage {
  /** The lambda that costs are divided by in place of 0. */
  private static final double LEAST_LAMBDA = 1e-30;

  final ChunkLayout layout;
  final EdgeWeights edges;
  final double lambda;
  private final TruncatedQuadratic cost;
  private final float min;
  private final float max;
  private final Gpu gpu;
  private final DeviceMemory memory;
  private final Transfer transfer;
  private final DeviceVariation variation;
  private final DeviceArray data;
  private final DeviceArray barU;
  private DeviceArray values;
  private DeviceArray marked;
  private boolean dataInRange;

  CudaResidentImage(Energy energy, ChunkLayout layout, EdgeWeights edges, float[][] f, Gpu gpu) {
    this.layout = layout;
    this.edges = edges;
    this.gpu = gpu;
    lambda = energy.totalVariation().lambda();
    cost = (TruncatedQuadratic) energy.dataTerm();
    min = (float) energy.labels().min();
    max = (float) energy.labels().max();
    int pixels = layout.grid().size();
    memory = new DeviceMemory(gpu.spares);
    transfer = new Transfer(layout);
    variation = new DeviceVariation(layout, edges, 1, gpu.kernels, memory);
    data = memory.plan(pixels);
    barU = memory.plan(pixels);
    values = memory.plan(pixels);
    marked = memory.plan(pixels);
    memory.allocate(() -> fill(f));
  }

  @Override
  public void startAtMedian() {
    Grid grid = layout.grid();
    int height = grid.axes() > 1 ? grid.length(1) : 1;
    variation.launch("medianStart", struct(), argument(grid.width()), argument(height));
  }

  @Override
  public void startAtData() {
    variation.launch("copyField", argument(data), argument(values));
  }

  @Override
  public float[][] read() {
    return transfer.readField(values);
  }

  @Override
  public void write(float[][] field) {
    transfer.writeFloats(values, 1, (only, chunk) -> field[chunk]);
  }

  @Override
  public void mark() {
    variation.launch("copyField", argument(values), argument(marked));
  }

  @Override
  public void revert() {
    DeviceArray dropped = values;
    values = marked;
    marked = dropped;
  }

  @Override
  public int countFar(float distance) {
    return (int) variation.sum("countFar", struct(), argument(distance)).primal();
  }

  @Override
  public double energy() {
    return variation.sum("truncatedEnergy", struct(), term(), doubles(lambda)).primal();
  }

  @Override
  public void startDescent() {
    variation.clearDual();
  }

  @Override
  public void descend(float size, float relaxation) {
    double stiffness = size * (cost.alpha() / Math.max(LEAST_LAMBDA, lambda));
    // Where the data lie in the range it cannot bind at a minimum, so only the last step needs it.
    boolean clamps = !dataInRange || relaxation == 1;
    Pointer step =
        argument(
            size,
            TruncatedProximal.halfShare(stiffness),
            TruncatedProximal.reach(stiffness, cost.nu()),
            relaxation,
            clamps ? min : Float.NEGATIVE_INFINITY,
            clamps ? max : Float.POSITIVE_INFINITY);
    variation.launch("descentStep", struct(), argument(barU), step);
    variation.ascend(barU, 1 / (2 * edges.load() * size), relaxation);
  }

  @Override
  public double descentBound() {
    double divisor = Math.max(LEAST_LAMBDA, lambda);
    return divisor * variation.sum("descentBound", struct(), term(), doubles(divisor)).primal();
  }

  @Override
  public Lifted lift(LabelSpace labels, Pieces pieces, int intervals) {
    return new CudaLifting(this, labels, pieces, intervals, gpu);
  }

  @Override
  public void close() {
    memory.close();
  }

  /** Returns the kernels' Image. */
  Pointer struct() {
    return Struct.of(new DeviceArray[] {data, values});
  }

  /** Returns the kernels' Truncated. */
  Pointer term() {
    return doubles(cost.alpha(), cost.nu(), cost.valleyRadius());
  }

  private void fill(float[][] f) {
    variation.fill(transfer);
    transfer.writeFloats(data, 1, (only, chunk) -> f[chunk]);
    dataInRange =
        variation.sum("countOutside", struct(), argument(min), argument(max)).primal() == 0;
  }
}
