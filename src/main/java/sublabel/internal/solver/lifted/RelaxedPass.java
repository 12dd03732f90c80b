package sublabel.internal.solver.lifted;

import org.jspecify.annotations.Nullable;
import sublabel.internal.runtime.ArrayPool;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.Backends;
import sublabel.internal.solver.Convergence;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.LowerBound;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.TileResult;
import sublabel.internal.solver.backend.Backend;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.Rounding;
import sublabel.model.Band;
import sublabel.model.Energy;
import sublabel.model.Relaxation;
import sublabel.solver.BackendChoice;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/** One relaxation of a tile, in one position of the band, with its rounding. */
final class RelaxedPass {
  /** The gap of a flat answer counts against a step of one label at this part of the pixels. */
  private static final double FLAT_STEPS = 0.1;

  private final Tile tile;
  private final Energy energy;
  private final EdgeWeights edges;
  private final SolverSettings settings;
  private final int intervals;
  private final WorkerPool workers;
  private double onEdge;

  /** With fewer intervals than the tile's energy has, only a band around the start is lifted. */
  RelaxedPass(
      Tile tile, EdgeWeights edges, SolverSettings settings, int intervals, WorkerPool workers) {
    this.tile = tile;
    this.edges = edges;
    this.settings = settings;
    this.intervals = intervals;
    this.workers = workers;
    energy = tile.energy();
  }

  /** Returns a new field. With no start, each pixel starts at its cheapest position. */
  TileResult run(float @Nullable [][] start, Progress progress) {
    Band band =
        start != null && intervals < energy.labels().intervals()
            ? Band.around(tile.layout().flatten(start), energy.labels(), intervals)
            : null;
    BackendChoice choice = tile.layout().isPacked() ? BackendChoice.CPU : settings.backend();
    ArrayPool.Loan loan = tile.layout().arrays().open();
    try {
      Lifting lifting =
          new Lifting(tile, edges, settings.relaxation(), band, start, workers, progress);
      return Backends.run(choice, workers, backend -> relax(lifting, backend, progress));
    } finally {
      loan.close();
    }
  }

  /** Returns how many pixels the last run left on an edge of their band, if that may move. */
  double onEdge() {
    return onEdge;
  }

  /** Iterates. With no total variation the start, each pixel's cheapest position, is the answer. */
  static Convergence converge(
      Tile tile,
      LiftedIteration iteration,
      LiftedStepper stepper,
      double roundingError,
      SolverSettings settings,
      Progress progress) {
    double flatScale = FLAT_STEPS * tile.layout().grid().size();
    return tile.energy().totalVariation().lambda() == 0
        ? Convergence.immediate()
        : Convergence.run(
            iteration::measure, stepper, roundingError, flatScale, settings, progress);
  }

  /** The sum of the layers can be the better result, but is the worse start for a refinement. */
  static boolean triesSum(SolverSettings settings, int intervals) {
    return settings.relaxation() != Relaxation.BASELINE && intervals > 1 && !settings.refine();
  }

  private TileResult relax(Lifting lifting, Backend backend, Progress progress) {
    try (LiftedIteration iteration = backend.start(lifting.problem())) {
      LiftedProblem problem = lifting.problem();
      LiftedStepper stepper =
          new LiftedStepper(
              problem.pieces(),
              problem.intervals(),
              edges.load(),
              new HostCostSample(problem),
              iteration);
      Convergence outcome =
          converge(tile, iteration, stepper, lifting.roundingError(), settings, progress);
      double bound =
          lifting.problem().banded()
              ? Double.NaN
              : LowerBound.of(tile, energy.labels(), iteration, workers);
      boolean baseline = settings.relaxation() == Relaxation.BASELINE;
      float[][] values = iteration.round(baseline ? Rounding.THRESHOLD : Rounding.MEDIAN);
      if (lifting.problem().banded() && settings.bandMoves() > 0) {
        onEdge =
            workers.sum(
                values.length, (chunk, worker) -> lifting.countOnEdge(chunk, values[chunk]));
      }
      double least = evaluate(lifting, values);
      if (triesSum(settings, problem.intervals())) {
        float[][] summed = iteration.round(Rounding.SUM);
        double summedEnergy = evaluate(lifting, summed);
        if (summedEnergy < least) {
          return new TileResult(summed, outcome.statistics(summedEnergy, bound, backend.name()));
        }
      }
      return new TileResult(values, outcome.statistics(least, bound, backend.name()));
    }
  }

  private double evaluate(Lifting lifting, float[][] positions) {
    workers.forEach(positions.length, (chunk, worker) -> lifting.toValues(chunk, positions[chunk]));
    return new EnergyEvaluator(energy, workers).repairAndEvaluate(tile, edges, positions);
  }
}
