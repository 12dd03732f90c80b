package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.cpu.Floats.positive;

import java.util.Arrays;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Norms;

/** The total variation of some layers: its dual q, the dual step, the divergence and its value. */
final class TotalVariationKernels {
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

  /** Moves q of one layer and chunk toward the projection of q + step gain grad(field). */
  void ascend(int layer, int chunk, int worker, float[][] field, float step, float relaxation) {
    if (euclidean && directions == 2 && edges.isBinary()) {
      ascendBinary(layer, chunk, scratch[worker], field, step, relaxation);
      return;
    }
    int n = layout.length(chunk);
    float[][] rows = scratch[worker];
    float[] squares = rows[1];
    for (int d = 0; d < directions; d++) {
      float[] q = flux[layer * directions + d][chunk];
      float[] ahead = layout.ahead(field, chunk, d, rows[0]);
      float[] gains = edges.gains(d, chunk);
      float[] inverses = edges.inverses(d, chunk);
      if (!euclidean) {
        ascendAndClamp(n, step, relaxation, field[chunk], ahead, gains, inverses, q);
      } else if (d == 0) {
        ascendFirst(n, step, field[chunk], ahead, gains, inverses, q, rows[2], squares);
      } else {
        ascendNext(n, step, field[chunk], ahead, gains, inverses, q, rows[2 + d], squares);
      }
    }
    if (!euclidean) {
      return;
    }
    int base = layer * directions;
    if (directions == 2) {
      projectPair(
          n, relaxation, squares, rows[2], rows[3], flux[base][chunk], flux[base + 1][chunk]);
      return;
    }
    toShrinkage(n, relaxation, squares);
    for (int d = 0; d < directions; d++) {
      shrink(n, 1 - relaxation, squares, rows[2 + d], flux[base + d][chunk]);
    }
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

  /** The usual case, with weights of 0 and 1. It gives the same values as the general one. */
  private void ascendBinary(
      int layer, int chunk, float[][] rows, float[][] field, float step, float relaxation) {
    int n = layout.length(chunk);
    float[] x = flux[2 * layer][chunk];
    float[] y = flux[2 * layer + 1][chunk];
    float[] aheadX = layout.ahead(field, chunk, 0, rows[0]);
    float[] aheadY = layout.ahead(field, chunk, 1, rows[1]);
    movePair(n, step, field[chunk], aheadX, aheadY, x, y, rows[0], rows[1]);
    edges.mask(0, chunk, rows[0]);
    edges.mask(1, chunk, rows[1]);
    projectMoved(n, relaxation, rows[0], rows[1], x, y);
  }

  private static void movePair(
      int n,
      float step,
      float[] here,
      float[] aheadX,
      float[] aheadY,
      float[] x,
      float[] y,
      float[] movedX,
      float[] movedY) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float nextX = x[i] + step * (aheadX[i] - here[i]);
      float nextY = y[i] + step * (aheadY[i] - here[i]);
      movedX[i] = nextX;
      movedY[i] = nextY;
    }
  }

  private static void projectMoved(
      int n, float relaxation, float[] movedX, float[] movedY, float[] x, float[] y) {
    float keep = 1 - relaxation;
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float alongX = movedX[i];
      float alongY = movedY[i];
      float square = alongX * alongX + alongY * alongY;
      float factor = relaxation / (float) Math.sqrt(1 + positive(square - 1));
      float nextX = keep * x[i] + factor * alongX;
      float nextY = keep * y[i] + factor * alongY;
      x[i] = nextX;
      y[i] = nextY;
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

  private static void ascendAndClamp(
      int n,
      float step,
      float relaxation,
      float[] here,
      float[] ahead,
      float[] gains,
      float[] inverses,
      float[] q) {
    float keep = 1 - relaxation;
    for (int i = 0; i < n; i++) {
      float old = q[i];
      float moved = old + step * gains[i] * (ahead[i] - here[i]);
      q[i] = keep * old + relaxation * moved / (1 + positive(Math.abs(moved * inverses[i]) - 1));
    }
  }

  private static void ascendFirst(
      int n,
      float step,
      float[] here,
      float[] ahead,
      float[] gains,
      float[] inverses,
      float[] q,
      float[] moved,
      float[] squares) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float next = q[i] + step * gains[i] * (ahead[i] - here[i]);
      float p = next * inverses[i];
      moved[i] = next;
      squares[i] = p * p;
    }
  }

  private static void ascendNext(
      int n,
      float step,
      float[] here,
      float[] ahead,
      float[] gains,
      float[] inverses,
      float[] q,
      float[] moved,
      float[] squares) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float next = q[i] + step * gains[i] * (ahead[i] - here[i]);
      float p = next * inverses[i];
      float square = squares[i] + p * p;
      moved[i] = next;
      squares[i] = square;
    }
  }

  private static void projectPair(
      int n,
      float relaxation,
      float[] squares,
      float[] movedX,
      float[] movedY,
      float[] x,
      float[] y) {
    float keep = 1 - relaxation;
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float factor = relaxation / (float) Math.sqrt(1 + positive(squares[i] - 1));
      float nextX = keep * x[i] + factor * movedX[i];
      float nextY = keep * y[i] + factor * movedY[i];
      x[i] = nextX;
      y[i] = nextY;
    }
  }

  private static void toShrinkage(int n, float relaxation, float[] squares) {
    for (int i = 0; i < n; i++) {
      squares[i] = relaxation / (float) Math.sqrt(1 + positive(squares[i] - 1));
    }
  }

  private static void shrink(int n, float keep, float[] factors, float[] moved, float[] q) {
    for (int i = 0; i < n; i++) {
      q[i] = keep * q[i] + factors[i] * moved[i];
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
