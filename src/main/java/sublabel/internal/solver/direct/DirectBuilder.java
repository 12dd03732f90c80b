package sublabel.internal.solver.direct;

import java.util.Arrays;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.backend.DirectProblem;
import sublabel.model.LabelSpace;
import sublabel.model.SquaredDistance;
import sublabel.model.TotalVariation;

/** Turns a tile of an ROF energy into a {@link DirectProblem}. */
final class DirectBuilder {
  private final Tile tile;
  private final LabelSpace range;
  private final float fidelity;
  private final SquaredDistance term;
  private final TotalVariation variation;
  private final DirectProblem problem;
  private final int[] holes;
  private final double leastCost;

  DirectBuilder(Tile tile, LabelSpace range, float fidelity, WorkerPool workers) {
    this.tile = tile;
    this.range = range;
    this.fidelity = fidelity;
    term = (SquaredDistance) tile.energy().dataTerm();
    variation = tile.energy().totalVariation();
    problem = new DirectProblem(tile.layout(), tile.edges());
    holes = new int[tile.layout().chunks()];
    leastCost = workers.sum(holes.length, (chunk, worker) -> fill(chunk));
  }

  DirectProblem problem() {
    return problem;
  }

  /** Returns the part of the pixels that have no data. */
  double holes() {
    int count = 0;
    for (int inChunk : holes) {
      count += inChunk;
    }
    return (double) count / tile.layout().grid().size();
  }

  /** Returns what the data outside the range cost at the least. */
  double leastCost() {
    return leastCost;
  }

  /** Fills a chunk, and returns its least cost. */
  private double fill(int chunk) {
    float[] data = problem.data(chunk);
    for (int offset = 0; offset < data.length; offset += tile.width()) {
      term.read(tile.firstPixel(chunk, offset), tile.width(), data, offset);
    }
    Arrays.fill(problem.fidelity(chunk), fidelity);
    boolean ready = range.min() == 0 && range.max() == 1 && !variation.varies() && isInUnit(data);
    return ready ? 0 : toPositions(chunk);
  }

  private static boolean isInUnit(float[] data) {
    for (float value : data) {
      if (!(value >= 0 && value <= 1)) {
        return false;
      }
    }
    return true;
  }

  /** A pixel with no data starts at the value of the pixel before. Returns the least cost. */
  private double toPositions(int chunk) {
    float[] data = problem.data(chunk);
    // Data farther than this outside the range pin their pixel to its end, whatever the neighbours.
    double reach = problem.layout().directions() * (double) problem.edges().largest() / fidelity;
    double cost = 0;
    float last = Float.NaN;
    for (int offset = 0; offset < data.length; offset += tile.width()) {
      int firstPixel = tile.firstPixel(chunk, offset);
      for (int x = 0; x < tile.width(); x++) {
        double position = range.position(data[offset + x]);
        if (Double.isFinite(position) && variation.includes(firstPixel + x)) {
          float value =
              (float) (position < -reach ? -reach : position > 1 + reach ? 1 + reach : position);
          if (Float.isNaN(last)) {
            Arrays.fill(data, 0, offset + x, value);
          }
          last = value;
          double excess = value < 0 ? value : value > 1 ? value - 1.0 : 0;
          cost += fidelity * excess * excess;
        } else {
          problem.fidelity(chunk)[offset + x] = 0;
          holes[chunk]++;
        }
        data[offset + x] = Float.isNaN(last) ? 0.5f : last;
      }
    }
    return cost;
  }
}
