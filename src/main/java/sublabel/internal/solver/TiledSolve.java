package sublabel.internal.solver;

import sublabel.internal.runtime.ArrayPool;
import sublabel.internal.runtime.Box;
import sublabel.internal.runtime.HeapBudget;
import sublabel.internal.runtime.Lane;
import sublabel.internal.runtime.Lanes;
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
 * Solves an energy whole, or in overlapping tiles side by side. The tiles are chosen first, since
 * they change the result and the threads do not.
 *
 * <p>With {@link SolverOptions#FIXED_TILES} they follow from the image's shape alone, unless one
 * piece would prove a lower bound, not even one of them fits the heap, or their {@link Seams} show.
 * Otherwise they are the fewest that fit.
 */
public final class TiledSolve {
  /** Smaller tiles would be mostly margin; a job that needs them is refused. */
  private static final int LEAST_PIXELS = 128 * 128;

  /** The part of the free heap that a tile leaves to further threads, however many there are. */
  private static final double THREADS_SHARE = 1.0 / 16;

  /**
   * The pixels of a fixed tile, and its margin. On three fluorescence images of 2048 x 2048, tiles
   * of half the side with half the margin were about as fast. Seams then cost 0.009% of the energy,
   * and with these 0.002%.
   */
  private static final int PLANE_CORE = 512 * 512;

  private static final int PLANE_MARGIN = 16;

  /** In three dimensions a smaller tile would be mostly margin. */
  private static final int VOLUME_CORE = 128 * 128 * 128;

  private static final int VOLUME_MARGIN = 8;

  private final Grid grid;
  private final TileSolver method;
  private final SolverSettings settings;

  /** Plans for an energy on a grid. */
  public TiledSolve(Grid grid, TileSolver method, SolverSettings settings) {
    this.grid = grid;
    this.method = method;
    this.settings = settings;
  }

  /** Returns the free heap with which it solves the tiles that it prefers, one at a time. */
  public long ampleBytes() {
    return ampleBytes(preferredTiling());
  }

  /** Writes the result to an image, or refuses if not even a small tile fits. */
  public Statistics run(Energy energy, float[] image, Progress progress) {
    Tiling tiling = affordableTiling(preferredTiling());
    Seams seams = new Seams(energy);
    Statistics statistics = solveAll(energy, tiling, image, seams, progress);
    if (seams.show(image) && cutsByChoice()) {
      Tiling whole = Tiling.of(Box.of(grid.lengths()));
      Lane.current().ifPresent(lane -> lane.require(ampleBytes(whole)));
      Tiling fewest = affordableTiling(whole);
      if (fewest.count() < tiling.count()) {
        tiling = fewest;
        statistics = solveAll(energy, tiling, image, seams, progress.unreported());
      }
    }
    if (tiling.count() == 1) {
      return statistics;
    }
    try (WorkerPool workers = new WorkerPool(threads(need(tiling.largestTile())))) {
      return statistics.tiled(tiling.count(), new EnergyEvaluator(energy, workers).of(image));
    }
  }

  private Statistics solveAll(
      Energy energy, Tiling tiling, float[] image, Seams seams, Progress progress) {
    MemoryNeed need = need(tiling.largestTile()).require();
    long fitting = settings.memoryLimit() / (method.bytesPerPixel() * tiling.largestTile().size());
    int most =
        Backends.mayUseGpu(settings.backend(), (double) method.bytesPerPixel() * grid.size())
            ? 1
            : (int) Math.min(tiling.count(), fitting);
    Lanes.Task task =
        (index, part) -> {
          ArrayPool arrays = Lane.current().map(Lane::arrays).orElseGet(ArrayPool::new);
          Box box = tiling.uniform(index);
          Tile tile = new Tile(energy, box, new ChunkLayout(box.grid(), arrays));
          ArrayPool.Loan loan = arrays.open();
          try (WorkerPool workers = new WorkerPool(threads(need))) {
            TileResult result = method.solve(tile, workers, part);
            tile.write(result.values, tiling.core(index), image);
            seams.record(box, tiling.core(index), tile.layout().capacity(), result.values);
            return result.statistics;
          } finally {
            loan.close();
          }
        };
    return Lanes.of(settings.threads(), most, need.bytes(), 0)
        .solve(tiling.count(), progress, task);
  }

  private boolean cutsByChoice() {
    return settings.values().get(SolverOptions.FIXED_TILES) && !method.provesBound();
  }

  private int threads(MemoryNeed need) {
    int wanted = settings.threads();
    return need.affordableThreads(
        Math.min(wanted, Lane.current().map(Lane::threads).orElse(wanted)));
  }

  private Tiling preferredTiling() {
    Box whole = Box.of(grid.lengths());
    if (!cutsByChoice()) {
      return Tiling.of(whole);
    }
    return new ChunkLayout(grid).directions() > 2
        ? Tiling.ofCores(whole, VOLUME_CORE, VOLUME_MARGIN)
        : Tiling.ofCores(whole, PLANE_CORE, PLANE_MARGIN);
  }

  private Tiling affordableTiling(Tiling preferred) {
    long limit = settings.memoryLimit();
    long heap = HeapBudget.available(Math.min(limit, ampleBytes(preferred)));
    long least = method.bytesPerPixel() * Math.min(grid.size(), LEAST_PIXELS);
    if (least > Math.min(limit, heap)) {
      throw HeapBudget.refusal(least, Math.min(limit, heap), "The solver", method.remedy());
    }
    return fits(preferred.largestTile(), heap)
        ? preferred
        : Tiling.fitting(Box.of(grid.lengths()), tile -> fits(tile, heap));
  }

  private boolean fits(Grid tile, long heap) {
    return tile.size() <= LEAST_PIXELS
        || (tile.size() <= settings.memoryLimit() / method.bytesPerPixel()
            && need(tile).bytes() <= (1 - THREADS_SHARE) * heap);
  }

  private long ampleBytes(Tiling tiling) {
    return (long) (need(tiling.largestTile()).bytes() / (1 - THREADS_SHARE) + 1);
  }

  private MemoryNeed need(Grid tile) {
    return MemoryNeed.of("The solver", method.remedy())
        .plus(tile.size(), method.bytesPerPixel())
        .plusPerThread(1, method.scratchBytes(new ChunkLayout(tile)));
  }
}
