package sublabel.internal.solver.cpu;

import java.util.Arrays;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Norms;

/** The total variation of some layers: its dual q, the dual step, the divergence and its value. */
final class TotalVariationKernels {
  final FluxStep fluxStep;

  private final ChunkLayout layout;
  private final EdgeWeights edges;
  private final int directions;
  private final boolean euclidean;

  /** The dual, indexed by layer * directions + direction, and by chunk. */
  private final float[][][] flux;

  /** For each worker: a row for neighbours, one for squared lengths, and one for each direction. */
  private final float[][][] scratch;

  TotalVariationKernels(ChunkLayout layout, EdgeWeights edges, int layers, int threads) {
    this.layout = layout;
    this.edges = edges;
    directions = layout.directions();
    euclidean = Norms.isEuclidean(edges.norm());
    flux = layout.borrowFields(layers * directions);
    scratch = new float[threads][2 + directions][layout.capacity()];
    fluxStep =
        euclidean && directions == 2 && edges.isBinary()
            ? new PlaneFluxStep(layout, edges, flux, scratch)
            : new WeightedFluxStep(layout, edges, flux, scratch);
  }

  /** Writes div q of one layer and chunk to {@code target}. */
  void divergence(int layer, int chunk, int worker, float[] target) {
    int n = layout.length(chunk);
    float[][] rows = scratch[worker];
    int base = layer * directions;
    float[] behind = layout.behind(flux[base], chunk, 0, rows[0]);
    if (directions == 1) {
      subtract(n, flux[base][chunk], behind, target);
      return;
    }
    float[] above = layout.behind(flux[base + 1], chunk, 1, rows[1]);
    subtractPairs(n, flux[base][chunk], behind, flux[base + 1][chunk], above, target);
    for (int d = 2; d < directions; d++) {
      addDifference(
          n, flux[base + d][chunk], layout.behind(flux[base + d], chunk, d, rows[0]), target);
    }
  }

  /** Returns a new field with div q of one layer. */
  float[][] divergence(int layer) {
    float[][] field = layout.borrowFields(1)[0];
    for (int chunk = 0; chunk < field.length; chunk++) {
      divergence(layer, chunk, 0, field[chunk]);
    }
    return field;
  }

  /** Adds each pixel's total variation of a field to {@code sums}. */
  void addValue(int chunk, int worker, float[][] field, float[] sums) {
    int n = layout.length(chunk);
    float[][] rows = scratch[worker];
    Arrays.fill(rows[1], 0, n, 0);
    for (int d = 0; d < directions; d++) {
      float[] ahead = layout.ahead(field, chunk, d, rows[0]);
      addSquare(n, field[chunk], ahead, edges.weights(d, chunk), rows[1]);
      if (!euclidean || d == directions - 1) {
        drainRoots(n, rows[1], sums);
      }
    }
  }

  private static void subtract(int n, float[] here, float[] behind, float[] target) {
    for (int i = 0; i < n; i++) {
      target[i] = here[i] - behind[i];
    }
  }

  private static void subtractPairs(
      int n, float[] x, float[] behind, float[] y, float[] above, float[] target) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      target[i] = (x[i] - behind[i]) + (y[i] - above[i]);
    }
  }

  private static void addDifference(int n, float[] here, float[] behind, float[] target) {
    for (int i = 0; i < n; i++) {
      target[i] += here[i] - behind[i];
    }
  }

  private static void addSquare(
      int n, float[] here, float[] ahead, float[] weights, float[] squares) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float difference = weights[i] * (ahead[i] - here[i]);
      squares[i] += difference * difference;
    }
  }

  private static void drainRoots(int n, float[] squares, float[] sums) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      sums[i] += (float) Math.sqrt(squares[i]);
    }
    Arrays.fill(squares, 0, n, 0);
  }
}
