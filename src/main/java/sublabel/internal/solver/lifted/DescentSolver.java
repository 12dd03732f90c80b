package sublabel.internal.solver.lifted;

import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.TileResult;
import sublabel.internal.solver.TileSolver;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.model.Energy;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/** A long refinement alone: it takes an image to the bottom of the valleys that it lies in. */
public final class DescentSolver implements TileSolver {
  /** On the water castle these end 0.02% under the 60 steps of a plain run. */
  private static final int STEPS = 300;

  private final Energy energy;
  private final float[] start;

  public DescentSolver(Energy energy, float[] start) {
    this.energy = energy;
    this.start = start;
  }

  @Override
  public long bytesPerPixel() {
    // The values, their bar, and the data or a sampled cost's slopes; then q and the weights.
    return Float.BYTES * (6L + energy.grid().axes() * (energy.totalVariation().varies() ? 4L : 1L));
  }

  @Override
  public long scratchBytes(ChunkLayout layout) {
    return Float.BYTES * (7L + layout.directions()) * layout.capacity();
  }

  @Override
  public String remedy() {
    return MemoryNeed.CROP;
  }

  @Override
  public boolean provesBound() {
    return false;
  }

  @Override
  public TileResult solve(Tile tile, WorkerPool workers, Progress progress) {
    float[][] values = tile.read(start);
    double reached = descend(tile, tile.edges(), values, workers, progress);
    return new TileResult(values, Statistics.exact(reached).withoutLowerBound());
  }

  /** Changes a tile's field in place, and returns its energy. */
  public static double descend(
      Tile tile, EdgeWeights edges, float[][] values, WorkerPool workers, Progress progress) {
    EnergyEvaluator evaluator = new EnergyEvaluator(tile.energy(), workers);
    evaluator.repairAndEvaluate(tile, edges, values);
    new Refinement(tile, edges, workers, STEPS).run(values, progress);
    return evaluator.repairAndEvaluate(tile, edges, values);
  }
}
