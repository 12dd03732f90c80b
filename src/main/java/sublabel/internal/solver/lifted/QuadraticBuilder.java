package sublabel.internal.solver.lifted;

import static sublabel.internal.solver.backend.LiftedProblem.COST_CEILING;
import static sublabel.internal.solver.backend.LiftedProblem.LARGEST_SAG;

import sublabel.internal.solver.Tile;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.Pieces;
import sublabel.model.LabelSpace;
import sublabel.model.PiecewiseQuadratic;

/** Fills a lifted problem from a piecewise quadratic cost. */
final class QuadraticBuilder implements Lifting.ChunkBuilder {
  private final Tile tile;
  private final LiftedProblem problem;
  private final PiecewiseQuadratic term;
  private final LabelSpace labels;
  private final double scale;
  private final double[] costs;
  private final double[] sags;

  QuadraticBuilder(Tile tile, LiftedProblem problem) {
    this.tile = tile;
    this.problem = problem;
    term = (PiecewiseQuadratic) tile.energy().dataTerm();
    labels = tile.energy().labels();
    scale = 1 / Lifting.unit(tile.energy());
    costs = new double[problem.intervals() + 1];
    sags = new double[problem.pieces() == Pieces.CHORD ? 0 : problem.intervals()];
  }

  @Override
  public double build(int chunk) {
    double error = 0;
    for (int offset = 0; offset < problem.layout().length(chunk); offset += tile.width()) {
      int firstPixel = tile.firstPixel(chunk, offset);
      for (int x = 0; x < tile.width(); x++) {
        if (tile.energy().totalVariation().includes(firstPixel + x)) {
          read(firstPixel + x, problem.banded() ? problem.first(chunk)[offset + x] : 0);
          error += store(chunk, offset + x);
        }
      }
    }
    return error;
  }

  private void read(int pixel, int first) {
    double low = labels.value(first);
    costs[0] = term.cost(pixel, low);
    for (int j = 0; j < costs.length - 1; j++) {
      double high = labels.value(first + j + 1);
      costs[j + 1] = term.cost(pixel, high);
      if (j < sags.length) {
        sags[j] = term.curvature(pixel, low, high) * (high - low) * (high - low);
      }
      low = high;
    }
  }

  private double store(int chunk, int i) {
    double least = Double.POSITIVE_INFINITY;
    double place = 0;
    double sagThere = 0;
    double largestSag = 0;
    for (int n = 0; n < costs.length; n++) {
      if (costs[n] < least) {
        least = costs[n];
        place = n;
      }
    }
    for (int j = 0; j < sags.length; j++) {
      largestSag = sags[j] > largestSag ? sags[j] : largestSag;
      double rise = costs[j + 1] - costs[j];
      if (Math.abs(rise) < sags[j]) {
        double t = 0.5 - 0.5 * rise / sags[j];
        double cost = costs[j] + t * (rise - sags[j] * (1 - t));
        if (cost < least) {
          least = cost;
          place = j + t;
          sagThere = sags[j];
        }
      }
    }
    double factor = largestSag * scale < LARGEST_SAG ? scale : LARGEST_SAG / largestSag;
    for (int j = 0; j < sags.length; j++) {
      problem.sags(j, chunk)[i] = (float) (factor * sags[j]);
    }
    for (int n = 0; n < costs.length; n++) {
      double cost = factor * (costs[n] - least);
      problem.costs(n, chunk)[i] = (float) (cost < COST_CEILING ? cost : COST_CEILING);
    }
    problem.start(chunk)[i] = (float) place;
    return 0x1p-22 * factor * sagThere;
  }
}
