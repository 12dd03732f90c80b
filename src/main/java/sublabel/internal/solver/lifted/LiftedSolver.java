package sublabel.internal.solver.lifted;

import org.jspecify.annotations.Nullable;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.LowerBound;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.TileResult;
import sublabel.internal.solver.TileSolver;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Pieces;
import sublabel.model.Energy;
import sublabel.model.PiecewiseQuadratic;
import sublabel.model.SquaredDistance;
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
    // ROF is lifted only on request.
    return energy.dataTerm() instanceof SquaredDistance ? MemoryNeed.CROP : "lower labels";
  }

  @Override
  public boolean provesBound() {
    return intervals == energy.labels().intervals() && LowerBound.exists(energy, intervals);
  }

  @Override
  public TileResult solve(Tile tile, WorkerPool workers, Progress progress) {
    EdgeWeights edges = tile.edges();
    double relaxedShare = settings.refine() ? 0.9 : 1;
    RelaxedPass pass = new RelaxedPass(tile, edges, settings, intervals, workers);
    TileResult best =
        pass.run(estimate == null ? null : tile.read(estimate), progress.part(0, relaxedShare));
    for (int move = 0;
        move < settings.bandMoves() && pass.onEdge() > EDGE_SHARE * tile.layout().grid().size();
        move++) {
      TileResult moved = pass.run(best.values, progress.part(relaxedShare, relaxedShare));
      if (!(moved.statistics.energy() < best.statistics.energy())) {
        break;
      }
      best = new TileResult(moved.values, moved.statistics.after(best.statistics));
    }
    return settings.refine()
        ? new Refinement(tile, edges, workers, settings.refinementSteps())
            .improve(best, progress.part(relaxedShare, 1))
        : best;
  }
}
