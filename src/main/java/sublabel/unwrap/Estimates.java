package sublabel.unwrap;

import java.util.Arrays;
import java.util.Optional;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Sink;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;
import sublabel.solver.Progress;

/**
 * Unwraps the blocks in their order, and ties each to its neighbours in time and along z. The
 * estimates wait in the result's image, in radians and with NaN where they are not valid, so that
 * no more than two are held at once.
 */
final class Estimates {
  /** A block is tied across so many neighbours at most, if those are blank or pure noise. */
  private static final int FARTHEST_TIE = 8;

  /** A neighbour serves if it shares an object, or this much of a block's reliable pixels. */
  private static final double LEAST_OVERLAP = 0.5;

  private final UnwrapPlan plan;
  private final Sink store;
  private final WorkerPool workers;
  private final double min;
  private final double max;
  private boolean severalParts;
  private int mostSlabs;

  Estimates(UnwrapPlan plan, Sink store, WorkerPool workers) {
    this.plan = plan;
    this.store = store;
    this.workers = workers;
    min = plan.source.toRadians(plan.settings.min().orElse(Double.NEGATIVE_INFINITY));
    max = plan.source.toRadians(plan.settings.max().orElse(Double.POSITIVE_INFINITY));
  }

  /** Returns into how many slabs a block was cut at most. */
  int slabs() {
    return mostSlabs;
  }

  /** Stores a block's estimate, and returns it as it was before any tie along z. */
  Placement add(Block block, Progress progress) {
    PhaseField field = plan.source.field(block);
    Optional<float[]> prediction =
        plan.echoes.filter(e -> block.frame() > 0).map(e -> e.predict(block, field, store));
    float[] estimate =
        prediction.isPresent()
            ? unwrapAround(prediction.get(), block, field, progress)
            : unwrap(field, noise(block), progress);
    Placement placement = new Placement(field, estimate, min, max, workers);
    placement.placeByMeans();
    if (prediction.isPresent()) {
      placement.tieTo(prediction.get());
    } else {
      tieToNeighbour(placement, block, Axis.T, -1);
    }
    write(placement, block);
    severalParts |= placement.hasSeveralParts();
    return placement;
  }

  /**
   * Ties the slices of a z-stack if this block was its last. That starts from the middle, which
   * most often shows the object. Parts that only meet further out need a second sweep, inward.
   */
  void tieSlicesAfter(Block block, Progress progress) {
    int last = block.slice();
    if (last == 0 || block.neighbour(Axis.Z, 1).isPresent()) {
      return;
    }
    // From the third echo on, a line through the earlier ones is the better guide.
    if (!plan.echoes.isPresent() || block.frame() < 2) {
      sweep(block, last / 2, last, progress);
      sweep(block, last / 2, 0, progress);
      if (severalParts) {
        sweep(block, last, 0, progress);
        sweep(block, 0, last, progress);
      }
    }
    severalParts = false;
  }

  /** Returns a stored estimate, with 0 where it is not valid. */
  float[] read(Block block, PhaseField field) {
    float[] estimate = block.read(store);
    field.fillInvalid(estimate, 0);
    return estimate;
  }

  private void sweep(Block stack, int from, int to, Progress progress) {
    int step = Integer.signum(to - from);
    for (int slice = from + step; step != 0 && slice != to + step; slice += step) {
      progress.checkCancelled();
      Block block = stack.at(Axis.Z, slice);
      PhaseField field = plan.source.field(block);
      Placement placement = new Placement(field, read(block, field), min, max, workers);
      tieToNeighbour(placement, block, Axis.Z, -step);
      write(placement, block);
    }
  }

  private void tieToNeighbour(Placement placement, Block block, Axis axis, int step) {
    for (int distance = 1; distance <= FARTHEST_TIE && placement.reliablePixels > 0; distance++) {
      Optional<Block> neighbour = block.neighbour(axis, step * distance);
      if (!neighbour.isPresent()) {
        return;
      }
      PhaseField field = plan.source.field(neighbour.get());
      float[] reference = read(neighbour.get(), field);
      Reliability reliability = new Reliability(field, reference, workers);
      if (keepShared(reference, reliability, placement)) {
        placement.tieTo(reference);
        return;
      }
    }
  }

  /**
   * Sets a reference to NaN but where it and a block are reliable, and returns if that is enough.
   */
  private static boolean keepShared(float[] reference, Reliability own, Placement block) {
    int shared = 0;
    int clear = 0;
    for (int pixel = 0; pixel < reference.length; pixel++) {
      if (own.isReliable(pixel) && block.reliability.isReliable(pixel)) {
        shared++;
        clear += own.isClear(pixel) && block.reliability.isClear(pixel) ? 1 : 0;
      } else {
        reference[pixel] = Float.NaN;
      }
    }
    return shared > LEAST_OVERLAP * block.reliablePixels || clear >= Placement.LEAST_OBJECT;
  }

  /** Unwraps what a prediction leaves over, which has few fringes however many the echo has. */
  private float[] unwrapAround(
      float[] prediction, Block block, PhaseField field, Progress progress) {
    float[] trend = Arrays.copyOf(prediction, prediction.length);
    for (int pixel = 0; pixel < trend.length; pixel++) {
      trend[pixel] = Float.isNaN(trend[pixel]) ? 0 : trend[pixel];
    }
    // With even steps, the rest is a second difference of three echoes.
    double noise = Math.sqrt(6) * noise(block);
    float[] estimate = unwrap(field.minus(trend), noise, progress);
    for (int pixel = 0; pixel < trend.length; pixel++) {
      estimate[pixel] += trend[pixel];
    }
    // The sum has the noise of the earlier echoes, which each prediction would amplify further.
    Angles.moveNearest(estimate, denoised(field, progress));
    StrayPixels.correct(field, estimate, noise(block), workers);
    return estimate;
  }

  private float[] denoised(PhaseField field, Progress progress) {
    if (plan.smoothing == 0) {
      return field.phase;
    }
    float[] phase = FringeFilter.smooth(field, plan.smoothing, workers, progress.unreported());
    Roughness.restore(field, phase, workers);
    return phase;
  }

  private float[] unwrap(PhaseField field, double noise, Progress progress) {
    Grid grid = field.grid;
    Slabs slabs =
        Slabs.of(
            grid,
            MemoryNeed.of("Unwrapping", MemoryNeed.CROP)
                .plusImages(1, grid)
                .plus(workers.threads(), SlopeModel.scratchBytes(grid))
                .affordable(
                    grid.size(), GlobalEstimate.bytesPerPixel(grid), plan.solver.memoryLimit()));
    mostSlabs = Math.max(mostSlabs, slabs.count());
    return GlobalEstimate.of(
        field, slabs, new CycleSearch(plan.smoothing, noise, workers), progress);
  }

  private double noise(Block block) {
    return plan.channels.get(block.channel()).noise.typical();
  }

  private void write(Placement placement, Block block) {
    placement.field.fillInvalid(placement.estimate, Float.NaN);
    block.write(placement.estimate, store);
  }
}
