package sublabel.internal.solver.proof;

import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.ProofProblem;
import sublabel.solver.Progress;

/** Turns a tile of an energy into a {@link ProofProblem}. */
final class ProofBuilder {
  /**
   * A sharper dip would drown in its rounding error. Blunting it costs a pixel 1 / this at most.
   */
  private static final double LARGEST_SAG = 1e4;

  private final Tile tile;
  private final ExactCost cost;
  private final ProofLabels labels;
  private final ProofProblem problem;
  private final LiftedProblem lifted;

  /** The energy that the problem's unit of cost stands for. */
  private final double unit;

  /** More than the total variation can gain when a pixel crosses the whole range. */
  private final double ceiling;

  private ProofBuilder(Tile tile, EdgeWeights edges, ExactCost cost, ProofLabels labels) {
    this.tile = tile;
    this.cost = cost;
    this.labels = labels;
    double typical = labels.typicalWidth();
    float[] widths = new float[labels.intervals()];
    for (int j = 0; j < widths.length; j++) {
      widths[j] = (float) (labels.width(j) / typical);
    }
    problem = new ProofProblem(tile.layout(), edges, widths);
    lifted = problem.lifted();
    unit = tile.energy().totalVariation().lambda() * typical;
    double range = (labels.label(widths.length) - labels.label(0)) / typical;
    ceiling = 4 * Math.max(1, edges.largest()) * tile.layout().directions() * range;
  }

  /** Returns the problem, which starts at an image. Lambda must not be 0. */
  static ProofProblem build(
      Tile tile,
      EdgeWeights edges,
      ExactCost cost,
      ProofLabels labels,
      float[] image,
      WorkerPool workers,
      Progress progress) {
    ProofBuilder builder = new ProofBuilder(tile, edges, cost, labels);
    workers.forEach(
        tile.layout().chunks(),
        (chunk, worker) -> {
          progress.checkCancelled();
          builder.fillChunk(chunk, image);
        });
    return builder.problem;
  }

  private void fillChunk(int chunk, float[] image) {
    ExactCost.Dip dip = new ExactCost.Dip();
    tile.forEachRow(
        chunk,
        (firstPixel, offset) -> {
          for (int x = 0; x < tile.width(); x++) {
            int pixel = firstPixel + x;
            lifted.start(chunk)[offset + x] = (float) labels.position(image[pixel]);
            if (tile.energy().totalVariation().includes(pixel) && cost.hasData(pixel)) {
              fillPixel(pixel, chunk, offset + x, dip);
            }
          }
        });
  }

  private void fillPixel(int pixel, int chunk, int i, ExactCost.Dip dip) {
    int k = labels.intervals();
    double least = cost.tiltedMinimum(pixel, labels.label(0), labels.label(k), 0);
    double atLow = at(pixel, 0, least);
    lifted.costs(0, chunk)[i] = (float) ((atLow - least) / unit);
    for (int j = 0; j < k; j++) {
      double atHigh = at(pixel, j + 1, least);
      double low = (atLow - least) / unit;
      double high = (atHigh - least) / unit;
      lifted.costs(j + 1, chunk)[i] = (float) high;
      if (cost.fitDip(pixel, labels.label(j), labels.label(j + 1), atLow, atHigh, dip)) {
        double depth = dip.depth / unit;
        double sag = dip.sag > 0 ? Math.min(LARGEST_SAG, dip.sag / unit) : depth;
        low += sag * dip.place * dip.place - depth;
        high += sag * (1 - dip.place) * (1 - dip.place) - depth;
        lifted.sags(j, chunk)[i] = (float) sag;
      }
      problem.lowEnds(j, chunk)[i] = (float) low;
      problem.highEnds(j, chunk)[i] = (float) high;
      atLow = atHigh;
    }
  }

  private double at(int pixel, int label, double least) {
    return Math.min(least + ceiling * unit, cost.at(pixel, labels.label(label)));
  }
}
