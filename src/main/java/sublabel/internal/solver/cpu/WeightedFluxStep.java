package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.cpu.Floats.positive;

import java.util.Arrays;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Norms;

/** The dual step for any weights, norm and number of directions. */
final class WeightedFluxStep implements FluxStep {
  private final ChunkLayout layout;
  private final EdgeWeights edges;
  private final float[][][] flux;
  private final float[][][] scratch;
  private final int directions;
  private final boolean euclidean;

  WeightedFluxStep(ChunkLayout layout, EdgeWeights edges, float[][][] flux, float[][][] scratch) {
    this.layout = layout;
    this.edges = edges;
    this.flux = flux;
    this.scratch = scratch;
    directions = layout.directions();
    euclidean = Norms.isEuclidean(edges.norm());
  }

  @Override
  public void ascend(
      int layer, int chunk, int worker, float[][] field, float step, float relaxation) {
    int n = layout.length(chunk);
    float[][] rows = scratch[worker];
    float[] squares = rows[1];
    if (euclidean) {
      Arrays.fill(squares, 0, n, 0);
    }
    for (int d = 0; d < directions; d++) {
      float[] q = flux[layer * directions + d][chunk];
      float[] ahead = layout.ahead(field, chunk, d, rows[0]);
      float[] gains = edges.gains(d, chunk);
      float[] inverses = edges.inverses(d, chunk);
      if (!euclidean) {
        ascendAndClamp(n, step, relaxation, field[chunk], ahead, gains, inverses, q);
      } else {
        ascendAndSquare(n, step, field[chunk], ahead, gains, inverses, q, rows[2 + d], squares);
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

  private static void ascendAndSquare(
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
}
