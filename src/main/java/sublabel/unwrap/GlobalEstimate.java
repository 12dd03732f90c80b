package sublabel.unwrap;

import java.util.Arrays;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;
import sublabel.solver.Progress;

/** The start of the lifted solve: the smoothed phase, with whole cycles that agree everywhere. */
final class GlobalEstimate {
  private final int smoothing;
  private final WorkerPool workers;

  /**
   * Sets up the estimates of a run.
   *
   * @param smoothing the width of the fringe filter's windows, or 0 for no filter
   */
  GlobalEstimate(int smoothing, WorkerPool workers) {
    this.smoothing = smoothing;
    this.workers = workers;
  }

  /** Returns the most bytes that a pixel of a slab takes. */
  static int bytesPerPixel(Grid grid) {
    // The slab's copy of the field, and its amplitude; links and quality; cycles, excess, distance
    // and queue; and two capacities an axis.
    return 3 * Float.BYTES + 1 + 2 + 4 * Integer.BYTES + 2 * Short.BYTES * grid.axes();
  }

  /** Writes the estimate of a field, and returns its regions, which are still to be placed. */
  Regions write(PhaseField field, Slabs slabs, float[] estimate, Progress progress) {
    Regions regions = new Regions(field, slabs, estimate);
    int count = slabs.count();
    for (int slab = 0; slab < count; slab++) {
      PhaseField copy = field.copy(slabs.paddedStart(slab), slabs.padded(slab));
      unwrapInPlace(copy, progress.step(slab, count));
      int start = slabs.start(slab);
      int margin = start - slabs.paddedStart(slab);
      System.arraycopy(copy.phase, margin, estimate, start, slabs.start(slab + 1) - start);
      if (slab > 0) {
        regions.stitch(slab, Arrays.copyOfRange(copy.phase, margin - slabs.layerSize(), margin));
      }
    }
    return regions;
  }

  private void unwrapInPlace(PhaseField field, Progress progress) {
    float[] amplitude =
        smoothing == 0
            ? null
            : FringeFilter.smooth(field, smoothing, workers, progress.part(0, 0.5));
    int[] cycles = new int[field.phase.length];
    if (!RasterPath.follow(field, cycles)) {
      Neighbours neighbours = new Neighbours(field.grid, field.valid);
      QualityMap quality = new QualityMap(field, amplitude, neighbours, workers);
      BestPaths.follow(field.phase, neighbours, quality, cycles, progress);
      progress.advance(0.7);
      CycleCuts cuts = new CycleCuts(field.phase, neighbours, quality, cycles);
      if (cuts.hasJumps() && cuts.minimise(progress.part(0.7, 0.9)) && cuts.distrustCliffs()) {
        cuts.minimise(progress.part(0.9, 1));
      }
    }
    for (int row = 0; row < field.grid.rows(); row++) {
      addCycles(cycles, field.phase, row * field.grid.width(), field.grid.width());
    }
    progress.advance(1);
  }

  private static void addCycles(int[] cycles, float[] phase, int first, int count) {
    for (int pixel = first; pixel < first + count; pixel++) {
      phase[pixel] = (float) (phase[pixel] + Angles.CYCLE * cycles[pixel]);
    }
  }
}
