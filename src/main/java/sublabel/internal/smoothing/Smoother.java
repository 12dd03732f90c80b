package sublabel.internal.smoothing;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import sublabel.internal.filter.CosineTransform;
import sublabel.internal.runtime.Box;
import sublabel.internal.runtime.Tiling;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;
import sublabel.solver.Progress;

/**
 * Carries out a {@link SmoothingPlan} on any part of an image, in overlapping tiles that depend on
 * the part's size alone. It keeps its scratch from one call to the next.
 */
public final class Smoother {
  /** By the number of further axes: a tile's own length along x and y, and along those. */
  private static final int[][] SIDES = {{256, 1}, {64, 32}, {32, 16}};

  /** Its margins. RestorationStackTest holds the error that they leave. */
  private static final int[][] MARGINS = {{16, 0}, {8, 8}, {8, 4}};

  /** The images that a thread holds for a tile, by the number of further axes. */
  private static final int[] IMAGES = {42, 60, 64};

  private final SmoothingPlan plan;
  private final double strength;
  private final WorkerPool workers;
  private final @Nullable Estimators[] scratch;

  /** Prepares to smooth as if the noise were {@code strength} times as high as the plan has it. */
  public Smoother(SmoothingPlan plan, double strength, WorkerPool workers) {
    this.plan = plan;
    this.strength = strength;
    this.workers = workers;
    scratch = new Estimators[workers.threads()];
  }

  /** Returns how many of z and time are smoothed along. */
  public static int furtherAxes(int[] lengths, double[] couplings) {
    return (lengths[2] > 1 && couplings[2] > 0 ? 1 : 0)
        + (lengths[3] > 1 && couplings[3] > 0 ? 1 : 0);
  }

  /** Returns the length of a tile without its margins. Parts had best be cut at its multiples. */
  public static int side(int axis, int[] lengths, double[] couplings) {
    return couplings[axis] > 0 ? SIDES[furtherAxes(lengths, couplings)][axis / 2] : 1;
  }

  /** Returns the margin that a part needs along an axis, for its border not to show. */
  public static int margin(int axis, int[] lengths, double[] couplings) {
    return couplings[axis] > 0 ? MARGINS[furtherAxes(lengths, couplings)][axis / 2] : 0;
  }

  /** Returns the floats that each thread takes for an image of these lengths. */
  public static long floatsPerThread(int[] lengths, double[] couplings) {
    long floats = IMAGES[furtherAxes(lengths, couplings)];
    for (int axis = 0; axis < lengths.length; axis++) {
      int padded = side(axis, lengths, couplings) + 2 * margin(axis, lengths, couplings);
      floats *= CosineTransform.fastLength(Math.min(lengths[axis], padded));
    }
    return floats;
  }

  /**
   * Returns a part's values, smoothed and with their gaps filled in within a box. The rest of the
   * part is that box's margin. A tile with no data stays NaN.
   */
  public float[] smooth(Patch part, Box core, Progress progress) {
    int[] lengths = part.grid().lengths();
    Tiling cut = Tiling.of(core);
    for (int axis = 0; axis < lengths.length; axis++) {
      int side = side(axis, lengths, plan.couplings);
      if (lengths[axis] > side + 2 * margin(axis, lengths, plan.couplings)) {
        cut = cut.cutEvery(axis, side, 0);
      }
    }
    Tiling tiles = cut;
    Patch result = new Patch(part.grid(), part.values().clone());
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        tiles.count(),
        (index, worker) -> {
          progress.checkCancelled();
          Box own = tiles.core(index);
          Box window = window(own, lengths);
          int[] position = new int[lengths.length];
          Arrays.setAll(position, axis -> window.start(axis) - core.start(axis));
          smoothTile(part.crop(window), position, worker).copy(window, own, result);
          synchronized (done) {
            progress.update((double) done.incrementAndGet() / tiles.count());
          }
        });
    return result.values();
  }

  /** Widens a tile by its margins, and then to lengths whose transform is fast. */
  private Box window(Box tile, int[] lengths) {
    Box window = tile;
    for (int axis = 0; axis < lengths.length; axis++) {
      int margin = margin(axis, lengths, plan.couplings);
      int start = Math.max(0, tile.start(axis) - margin);
      int length =
          CosineTransform.fastLength(Math.min(lengths[axis], tile.end(axis) + margin) - start);
      window = window.with(axis, Math.max(0, Math.min(start, lengths[axis] - length)), length);
    }
    return window;
  }

  private Patch smoothTile(Patch tile, int[] position, int worker) {
    Grid grid = tile.grid();
    if (tile.missing() == grid.size()) {
      return tile;
    }
    if (strength == 0 || plan.noise.level().sigma() == 0) {
      Inpainting.fill(grid, tile.values());
      return tile;
    }
    Estimators cached = scratch[worker];
    Estimators estimators =
        cached != null && cached.fits(grid)
            ? cached
            : new Estimators(grid, plan.noise.spectrum(), plan.couplings, strength);
    scratch[worker] = estimators;
    Observation observed = new Observation(tile, plan.noise, strength);
    float[] pilot = plan.first.of(observed, index -> estimators.first(index, observed));
    float[] result =
        plan.second.of(observed, index -> estimators.second(index, observed, pilot, position));
    return new Patch(grid, observed.toImageUnit(result));
  }
}
