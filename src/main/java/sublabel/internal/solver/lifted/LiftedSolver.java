package sublabel.internal.solver.lifted;

import org.jspecify.annotations.Nullable;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.Backends;
import sublabel.internal.solver.Convergence;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.LowerBound;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.TileResult;
import sublabel.internal.solver.TileSolver;
import sublabel.internal.solver.backend.Backend;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.Pieces;
import sublabel.internal.solver.backend.Rounding;
import sublabel.model.Band;
import sublabel.model.Energy;
import sublabel.model.PiecewiseQuadratic;
import sublabel.model.Relaxation;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/** The paper's method: lift, iterate, round, and then refine. */
public final class LiftedSolver implements TileSolver {
  /** A band is moved if more than this part of the pixels lie on its edge. */
  private static final double EDGE_SHARE = 1e-3;

  private final Energy energy;
  private final SolverSettings settings;
  private final float @Nullable [] estimate;
  private final int intervals;

  /** With fewer intervals than the energy has, only a band around the estimate is lifted. */
  public LiftedSolver(
      Energy energy, SolverSettings settings, float @Nullable [] estimate, int intervals) {
    this.energy = energy;
    this.settings = settings;
    this.estimate = estimate;
    this.intervals = Math.min(intervals, energy.labels().intervals());
  }

  @Override
  public long bytesPerPixel() {
    Pieces pieces = Lifting.pieces(energy, settings.relaxation());
    int directions = new ChunkLayout(energy.grid()).directions();
    // The cost, u, v, the slot, q and the lower bound's divergence; then the sag and the masses.
    long perInterval = 5L + directions + (pieces == Pieces.CHORD ? 0 : 3);
    if (pieces == Pieces.HULL) {
      perInterval += 1 + 2L * HullBuilder.mostVertices(energy);
    }
    long perPixel = 9 + (energy.totalVariation().varies() ? 3L * directions : 0);
    return Float.BYTES * (perInterval * intervals + perPixel);
  }

  @Override
  public long scratchBytes(ChunkLayout layout) {
    // The primal step and the gap hold 26 chunks, and a band's two rings a chunk an interval each.
    boolean banded = intervals < energy.labels().intervals();
    long chunks = 28L + layout.directions() + (banded ? 2L * intervals : 0);
    long building =
        energy.dataTerm() instanceof PiecewiseQuadratic
            ? 0
            : HullBuilder.scratchFloats(energy, intervals, layout);
    return Float.BYTES * (chunks * layout.capacity() + building);
  }

  @Override
  public String remedy() {
    return "lower labels";
  }

  @Override
  public TileResult solve(Tile tile, WorkerPool workers, Progress progress) {
    EdgeWeights edges = tile.edges();
    EnergyEvaluator evaluator = new EnergyEvaluator(energy, workers);
    double relaxedShare = settings.refine() ? 0.9 : 1;
    Pass pass = new Pass(tile, edges, evaluator, workers);
    TileResult best =
        pass.run(estimate == null ? null : tile.read(estimate), progress.part(0, relaxedShare));
    for (int move = 0;
        move < settings.bandMoves() && pass.onEdge > EDGE_SHARE * tile.layout().grid().size();
        move++) {
      TileResult moved = pass.run(best.values, progress.part(relaxedShare, relaxedShare));
      if (!(moved.statistics.energy() < best.statistics.energy())) {
        break;
      }
      best = new TileResult(moved.values, moved.statistics.after(best.statistics));
    }
    if (!settings.refine()) {
      return best;
    }
    float[][] refined = best.values.clone();
    for (int chunk = 0; chunk < refined.length; chunk++) {
      refined[chunk] = refined[chunk].clone();
    }
    new Refinement(tile, edges, workers, settings.refinementSteps())
        .run(refined, progress.part(relaxedShare, 1));
    double refinedEnergy = evaluator.repairAndEvaluate(tile, edges, refined);
    return refinedEnergy <= best.statistics.energy()
        ? new TileResult(refined, best.statistics.withEnergy(refinedEnergy))
        : best;
  }

  /** One relaxation of a tile, in one position of the band, with its rounding. */
  private final class Pass {
    private final Tile tile;
    private final EdgeWeights edges;
    private final EnergyEvaluator evaluator;
    private final WorkerPool workers;

    /** How many pixels the last run left on an edge of their band. */
    private double onEdge;

    Pass(Tile tile, EdgeWeights edges, EnergyEvaluator evaluator, WorkerPool workers) {
      this.tile = tile;
      this.edges = edges;
      this.evaluator = evaluator;
      this.workers = workers;
    }

    TileResult run(float @Nullable [][] start, Progress progress) {
      Band band =
          start != null && intervals < energy.labels().intervals()
              ? Band.around(flatten(start), energy.labels(), intervals)
              : null;
      Lifting lifting =
          new Lifting(tile, edges, settings.relaxation(), band, start, workers, progress);
      return Backends.run(
          settings.backend(), workers, backend -> relax(lifting, backend, progress));
    }

    private TileResult relax(Lifting lifting, Backend backend, Progress progress) {
      try (LiftedIteration iteration = backend.start(lifting.problem())) {
        // With no total variation the start, each pixel's cheapest position, is the answer.
        Convergence outcome =
            energy.totalVariation().lambda() == 0
                ? Convergence.immediate()
                : Convergence.run(
                    iteration::measure,
                    new LiftedStepper(lifting.problem(), iteration),
                    lifting.roundingError(),
                    settings,
                    progress);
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
        // The sum can be the better result, but is the worse start for a refinement.
        if (!baseline && intervals > 1 && !settings.refine()) {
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
      workers.forEach(
          positions.length, (chunk, worker) -> lifting.toValues(chunk, positions[chunk]));
      return evaluator.repairAndEvaluate(tile, edges, positions);
    }

    private float[] flatten(float[][] field) {
      float[] flat = new float[tile.layout().grid().size()];
      for (int chunk = 0; chunk < field.length; chunk++) {
        System.arraycopy(field[chunk], 0, flat, tile.layout().start(chunk), field[chunk].length);
      }
      return flat;
    }
  }
}
