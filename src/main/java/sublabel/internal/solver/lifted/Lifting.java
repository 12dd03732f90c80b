package sublabel.internal.solver.lifted;

import org.jspecify.annotations.Nullable;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.Pieces;
import sublabel.model.Band;
import sublabel.model.Energy;
import sublabel.model.LabelSpace;
import sublabel.model.PiecewiseQuadratic;
import sublabel.model.Relaxation;
import sublabel.solver.Progress;

/** Turns a tile of an energy into a {@link LiftedProblem}, and its positions back into values. */
final class Lifting {
  /** Writes the costs, pieces and cheapest positions of one chunk. Each worker has its own. */
  interface ChunkBuilder {
    /** Returns a bound on the rounding error of the chunk's costs near their minima. */
    double build(int chunk);
  }

  private final Tile tile;
  private final LiftedProblem problem;
  private final double roundingError;

  /** Builds the problem. With no estimate, each pixel starts at its cheapest position. */
  Lifting(
      Tile tile,
      EdgeWeights edges,
      Relaxation relaxation,
      @Nullable Band band,
      float @Nullable [][] estimate,
      WorkerPool workers,
      Progress progress) {
    this.tile = tile;
    Energy energy = tile.energy();
    ChunkLayout layout = tile.layout();
    int intervals = band == null ? energy.labels().intervals() : band.intervals();
    problem = new LiftedProblem(layout, edges, pieces(energy, relaxation), intervals, band != null);
    ChunkBuilder[] builders = new ChunkBuilder[workers.threads()];
    for (int worker = 0; worker < builders.length; worker++) {
      builders[worker] =
          energy.dataTerm() instanceof PiecewiseQuadratic
              ? new QuadraticBuilder(tile, problem)
              : new HullBuilder(tile, problem);
    }
    roundingError =
        workers.sum(
            layout.chunks(),
            (chunk, worker) -> {
              progress.checkCancelled();
              for (int i = 0; band != null && i < layout.length(chunk); i++) {
                problem.first(chunk)[i] = band.first(layout.start(chunk) + i);
              }
              double error = builders[worker].build(chunk);
              if (estimate != null && energy.totalVariation().lambda() > 0) {
                startAt(chunk, estimate[chunk]);
              }
              return error;
            });
  }

  static Pieces pieces(Energy energy, Relaxation relaxation) {
    if (relaxation == Relaxation.BASELINE) {
      return Pieces.CHORD;
    }
    return energy.dataTerm() instanceof PiecewiseQuadratic ? Pieces.QUADRATIC : Pieces.HULL;
  }

  /**
   * Returns the energy that the solver's unit of cost stands for: lambda times the label spacing.
   */
  static double unit(Energy energy) {
    double lambda = energy.totalVariation().lambda();
    return lambda > 0 ? lambda * energy.labels().spacing() : 1;
  }

  LiftedProblem problem() {
    return problem;
  }

  /** Returns the relaxed energy under which all is rounding error. */
  double roundingError() {
    return roundingError;
  }

  /** Replaces positions within the bands by values. */
  void toValues(int chunk, float[] positions) {
    LabelSpace labels = tile.energy().labels();
    for (int i = 0; i < positions.length; i++) {
      positions[i] = (float) labels.clamp(labels.value(first(chunk, i) + (double) positions[i]));
    }
  }

  /** Returns how many positions lie on an edge of their band that is no end of the range. */
  int countOnEdge(int chunk, float[] positions) {
    int count = 0;
    int highest = tile.energy().labels().intervals() - problem.intervals();
    for (int i = 0; i < positions.length; i++) {
      int first = first(chunk, i);
      if ((positions[i] < 0.01f && first > 0)
          || (positions[i] > problem.intervals() - 0.01 && first < highest)) {
        count++;
      }
    }
    return count;
  }

  private int first(int chunk, int i) {
    return problem.banded() ? problem.first(chunk)[i] : 0;
  }

  private void startAt(int chunk, float[] estimate) {
    LabelSpace labels = tile.energy().labels();
    float[] start = problem.start(chunk);
    for (int i = 0; i < start.length; i++) {
      double position = labels.position(estimate[i]) - first(chunk, i);
      if (!Double.isNaN(position)) {
        start[i] =
            (float)
                (position < 0
                    ? 0
                    : position > problem.intervals() ? problem.intervals() : position);
      }
    }
  }
}
