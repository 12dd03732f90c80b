package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.cpu.Floats.positive;

import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;

/**
 * The dual step in the usual case: isotropic, in two directions, with weights of 0 and 1. It gives
 * the same values as {@link WeightedFluxStep}.
 */
final class PlaneFluxStep implements FluxStep {
  private final ChunkLayout layout;
  private final EdgeWeights edges;
  private final float[][][] flux;
  private final float[][][] scratch;

  PlaneFluxStep(ChunkLayout layout, EdgeWeights edges, float[][][] flux, float[][][] scratch) {
    this.layout = layout;
    this.edges = edges;
    this.flux = flux;
    this.scratch = scratch;
  }

  @Override
  public void ascend(
      int layer, int chunk, int worker, float[][] field, float step, float relaxation) {
    int n = layout.length(chunk);
    float[][] rows = scratch[worker];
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
}
