package sublabel.internal.solver;

import sublabel.internal.runtime.Box;
import sublabel.internal.runtime.HeapBudget;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.Tiling;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/**
 * Solves an energy in the fewest tiles that fit the heap, on as many threads as have room for their
 * scratch. The tiles are chosen first, since they change the result and the threads do not.
 */
public final class TiledSolve {
  /** Smaller tiles would be mostly margin; a job that needs them is refused. */
  private static final int LEAST_PIXELS = 128 * 128;

  /** The part of the free heap that a tile leaves to further threads, however many there are. */
  private static final double THREADS_SHARE = 1.0 / 16;

  private final Energy energy;
  private final TileSolver method;
  private final Tiling tiling;
  private final int threads;

  /** Plans the solve, and refuses it if not even a small tile fits. */
  public TiledSolve(Energy energy, TileSolver method, SolverSettings settings) {
    this.energy = energy;
    this.method = method;
    Grid grid = energy.grid();
    long limit = settings.memoryLimit();
    double wanted = Math.min(limit, need(grid).bytes()) / (1 - THREADS_SHARE);
    long heap = HeapBudget.available((long) wanted);
    long least = method.bytesPerPixel() * Math.min(grid.size(), LEAST_PIXELS);
    if (least > Math.min(limit, heap)) {
      throw HeapBudget.refusal(least, Math.min(limit, heap), "The solver", method.remedy());
    }
    tiling =
        Tiling.fitting(
            Box.of(grid.lengths()),
            tile ->
                tile.size() <= LEAST_PIXELS
                    || (tile.size() <= limit / method.bytesPerPixel()
                        && need(tile).bytes() <= (1 - THREADS_SHARE) * heap));
    threads = need(tiling.largestTile()).require().affordableThreads(settings.threads());
  }

  /** Writes the result to an image. */
  public Statistics run(float[] image, Progress progress) {
    int count = tiling.count();
    try (WorkerPool workers = new WorkerPool(threads)) {
      Statistics statistics = Statistics.exact(0);
      for (int index = 0; index < count; index++) {
        Tile tile = new Tile(energy, tiling.padded(index));
        TileResult result = method.solve(tile, workers, progress.step(index, count));
        tile.write(result.values, tiling.core(index), image);
        statistics = statistics.plus(result.statistics);
      }
      progress.advance(1);
      return count == 1
          ? statistics
          : statistics.tiled(count, new EnergyEvaluator(energy, workers).of(image));
    }
  }

  private MemoryNeed need(Grid tile) {
    return MemoryNeed.of("The solver", method.remedy())
        .plus(tile.size(), method.bytesPerPixel())
        .plusPerThread(1, method.scratchBytes(new ChunkLayout(tile)));
  }
}
