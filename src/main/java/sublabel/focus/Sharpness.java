package sublabel.focus;

import org.jspecify.annotations.Nullable;
import sublabel.internal.filter.Plane;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/** The focus measure of every cell in every slice of a reader, in the middle slice's geometry. */
final class Sharpness {
  /**
   * The {@link Profiles#noisiness} over which twice the blur is tried, for each pixel of {@link
   * FocusMeasureFilter#reach}: averaging evens out the noise, so that a higher floor does no harm.
   */
  private static final double NOISY = 0.24;

  private static final double MOST_BLUR = 8 * FocusMeasureFilter.BLUR;

  /** One map of cells for each slice. */
  final Plane[] maps;

  /** The motion from the middle slice to each slice, in pixels. */
  final Motion[] motions;

  final @Nullable PixelMeasures pixels;

  private final SliceReader reader;
  private final FocusPlan plan;
  private final WorkerPool workers;
  private boolean hasData;

  /**
   * Measures a reader, and reads each slice once. Slices are measured as they were taken and the
   * maps are moved afterwards, because resampling would blur some slices more than others.
   */
  Sharpness(
      SliceReader reader,
      FocusPlan plan,
      FocusMeasureFilter filter,
      boolean align,
      WorkerPool workers,
      Progress progress) {
    this.reader = reader;
    this.plan = plan;
    this.workers = workers;
    int width = reader.stack.width();
    int height = reader.stack.height();
    int slices = reader.slices();
    maps = new Plane[slices];
    pixels = plan.keepsPixels() ? new PixelMeasures(width, height, slices) : null;
    Alignment alignment = new Alignment(width, height, slices);
    reader.forEachSlice(
        workers,
        plan.readers,
        progress,
        (grey, slice) -> {
          if (align) {
            alignment.add(slice, grey);
          }
          measure(filter, grey, slice);
        });
    motions = align ? alignment.motions(workers, progress) : Alignment.still(slices);
    register(progress);
  }

  /** Returns whether any cell has a measure in any slice. */
  boolean hasData() {
    return hasData;
  }

  /** Doubles the blur while noise hides the focus and that helps, and returns the final filter. */
  FocusMeasureFilter overcomeNoise(FocusMeasureFilter first, Progress progress) {
    FocusMeasureFilter filter = first;
    double noisiness = Profiles.of(maps).noisiness();
    while (filter.blur < MOST_BLUR && noisiness > NOISY * filter.reach(plan.cells.side)) {
      FocusMeasureFilter wider = filter.withBlur(2 * filter.blur);
      measureAgain(wider, progress);
      double remaining = Profiles.of(maps).noisiness();
      if (!(remaining < noisiness)) {
        measureAgain(filter, progress);
        break;
      }
      filter = wider;
      noisiness = remaining;
    }
    return filter;
  }

  private void measureAgain(FocusMeasureFilter filter, Progress progress) {
    reader.forEachSlice(
        workers, plan.readers, progress, (grey, slice) -> measure(filter, grey, slice));
    register(progress);
  }

  private void measure(FocusMeasureFilter filter, Plane grey, int slice) {
    filter.measurePixels(grey);
    if (pixels != null) {
      pixels.put(slice, grey);
    }
    maps[slice] = filter.measureCells(grey, plan.cells.side);
  }

  /** Moves the maps onto the middle slice, and leaves no cell without a value. */
  private void register(Progress progress) {
    Cells cells = plan.cells;
    for (int slice = 0; slice < maps.length; slice++) {
      progress.checkCancelled();
      Motion motion = motions[slice].magnified(1.0 / cells.side);
      maps[slice] = new Resampler(motion, cells.columns, cells.rows).apply(maps[slice]);
    }
    // A slice that does not show a cell says the same of it as its neighbour.
    for (int slice = 1; slice < maps.length; slice++) {
      fillGaps(maps[slice], maps[slice - 1]);
    }
    hasData = Float.isFinite(maps[maps.length - 1].mean());
    fillGaps(maps[maps.length - 1], cells.newPlane());
    for (int slice = maps.length - 2; slice >= 0; slice--) {
      fillGaps(maps[slice], maps[slice + 1]);
    }
  }

  private static void fillGaps(Plane map, Plane neighbour) {
    for (int cell = 0; cell < map.values.length; cell++) {
      if (!Float.isFinite(map.values[cell])) {
        map.values[cell] = neighbour.values[cell];
      }
    }
  }
}
