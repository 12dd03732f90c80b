package sublabel.internal.solver.cuda;

import static sublabel.internal.solver.cuda.Kernels.argument;

import java.util.stream.IntStream;
import jcuda.Pointer;
import sublabel.internal.solver.backend.Bounds;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Norms;

/** The total variation of some layers on the GPU: the host's side of variation.cuh. */
final class DeviceVariation {
  private final ChunkLayout layout;
  private final EdgeWeights edges;
  private final int layers;
  private final int pixels;
  private final Kernels kernels;
  private final DeviceArray strides;
  private final DeviceArray scales;
  private final DeviceArray weights;
  private final DeviceArray inverses;
  private final DeviceArray gains;
  private final DeviceArray flux;
  private final DeviceSums sums;

  DeviceVariation(
      ChunkLayout layout, EdgeWeights edges, int layers, Kernels kernels, DeviceMemory memory) {
    this.layout = layout;
    this.edges = edges;
    this.layers = layers;
    this.kernels = kernels;
    pixels = layout.grid().size();
    long differences = (long) pixels * layout.directions();
    strides = memory.plan(layout.directions());
    scales = memory.plan(edges.isEven() ? layout.directions() : 0);
    weights = memory.plan(differences);
    inverses = memory.plan(differences);
    gains = memory.plan(differences);
    flux = memory.plan(differences * layers);
    sums = new DeviceSums(pixels, kernels, memory);
  }

  /** Uploads the weights or has them made, and starts the dual at 0. */
  void fill(Transfer transfer) {
    int directions = layout.directions();
    int[] distances = IntStream.range(0, directions).map(layout::stride).toArray();
    strides.write(0, Pointer.to(distances), directions);
    if (edges.isEven()) {
      float[] first = new float[directions];
      for (int d = 0; d < directions; d++) {
        first[d] = edges.weights(d, 0)[0];
      }
      scales.write(0, Pointer.to(first), directions);
      launch(
          "evenWeights", argument(scales), argument(weights), argument(inverses), argument(gains));
    } else {
      transfer.writeFloats(weights, directions, edges::weights);
      transfer.writeFloats(inverses, directions, edges::inverses);
      transfer.writeFloats(gains, directions, edges::gains);
    }
    clearDual();
  }

  void clearDual() {
    flux.clear();
  }

  /** Returns the totals of a kernel whose first parameter is the Variation, and last the Sums. */
  Bounds sum(String kernel, Pointer... between) {
    Pointer[] arguments = new Pointer[2 + between.length];
    arguments[0] = struct();
    System.arraycopy(between, 0, arguments, 1, between.length);
    arguments[arguments.length - 1] = sums.struct();
    kernels.launch(kernel, sums.threads(), arguments);
    return sums.total();
  }

  /** Launches a kernel with a thread for each pixel. Its first parameter is the Variation. */
  void launch(String kernel, Pointer... further) {
    Pointer[] arguments = new Pointer[1 + further.length];
    arguments[0] = struct();
    System.arraycopy(further, 0, arguments, 1, further.length);
    kernels.launch(kernel, pixels, arguments);
  }

  /** Takes the dual step from the fields, of which there is one for each layer. */
  void ascend(DeviceArray fields, float step, float relaxation) {
    launch("dualStep", argument(fields), argument(step), argument(relaxation));
  }

  /**
   * Returns the bounds.
   *
   * @param kernel sums the data term and the dual value
   * @param state that kernel's second argument
   * @param fields what the total variation is measured on, after that kernel
   */
  Bounds measure(String kernel, Pointer state, DeviceArray fields) {
    kernels.launch(kernel, sums.threads(), struct(), state, sums.struct());
    return sum("addVariation", argument(fields));
  }

  /** Writes div q of one layer to the first field of an array. */
  void writeDivergence(int layer, DeviceArray target) {
    launch("writeDivergence", argument(layer), argument(target));
  }

  private Pointer struct() {
    return Struct.of(
        new DeviceArray[] {strides, weights, inverses, gains, flux},
        pixels,
        layout.directions(),
        layers,
        Norms.isEuclidean(edges.norm()) ? 1 : 0);
  }
}
