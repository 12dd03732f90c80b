package sublabel.focus;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sublabel.internal.alignment.AlignedStack;
import sublabel.internal.alignment.Resampler;
import sublabel.internal.alignment.Thumbnails;
import sublabel.internal.blocks.Block;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
import sublabel.internal.zstack.Cells;
import sublabel.internal.zstack.SliceReader;
import sublabel.solver.Progress;

/** The focus measure of every cell in every slice of a frame, in the middle slice's geometry. */
final class Sharpness {
  /**
   * The {@link Profiles#noisiness} over which twice the blur is tried, for each pixel of {@link
   * FocusMeasureFilter#reach}: averaging evens out the noise, so that a higher floor does no harm.
   */
  private static final double NOISY = 0.24;

  private static final double MOST_BLUR = 8 * FocusMeasureFilter.BLUR;

  /** One map of cells for each slice. */
  final Plane[] maps;

  final @Nullable PixelMeasures pixels;
  final AlignedStack stack;
  final SliceGains gains;

  /** The greatest value of the measured channels in a sound slice, less the least. */
  final float range;

  private final FocusPlan plan;

  private boolean hasData;

  /**
   * Measures a frame, and reads each slice once. Slices are measured as they were taken and the
   * maps are moved afterwards, because resampling would blur some slices more than others.
   */
  Sharpness(Block frame, FocusPlan plan, FocusMeasureFilter filter, Progress progress) {
    this.plan = plan;
    SliceReader reader = plan.reader(frame);
    int width = reader.stack.width();
    int height = reader.stack.height();
    int slices = reader.stack.slices();
    maps = new Plane[slices];
    pixels = plan.footprint.keepsPixels() ? new PixelMeasures(width, height, slices) : null;
    Thumbnails thumbnails = new Thumbnails(width, height, slices);

    float[] ranges = new float[slices];
    reader.forEachSlice(
        plan.channel,
        progress,
        (grey, slice) -> {
          thumbnails.eraseMargins(slice, grey);
          thumbnails.add(slice, grey);
          ranges[slice] = range(grey.values);
          measure(filter, grey, slice);
        });
    stack = new AlignedStack(reader, thumbnails, plan.settings.align(), progress);
    gains = new SliceGains(stack, thumbnails, plan.settings);
    stack.corrupt.stream().forEach(slice -> ranges[slice] = 0);
    range = range(Arrays.copyOf(ranges, slices + 1));
    register(filter, progress);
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
    stack.reader.forEachSlice(
        plan.channel,
        progress,
        (grey, slice) -> {
          stack.eraseMargins(slice, grey);
          measure(filter, grey, slice);
        });
    register(filter, progress);
  }

  private void measure(FocusMeasureFilter filter, Plane grey, int slice) {
    filter.measurePixels(grey);
    if (pixels != null) {
      pixels.put(slice, grey);
    }
    maps[slice] = filter.measureCells(grey, plan.cells.side);
  }

  /** Evens the maps out, moves them onto the middle slice, and leaves no cell without a value. */
  private void register(FocusMeasureFilter filter, Progress progress) {
    Cells cells = plan.cells;
    double response = gains.measured.ratio() > 1 ? filter.responseToNoise() : 0;
    for (int slice = 0; slice < maps.length; slice++) {
      progress.checkCancelled();
      double gain = stack.corrupt.get(slice) ? Double.NaN : gains.measured.of(slice);
      Rows.scale(maps[slice].values, (float) gain, maps[slice].values);
      if (pixels != null) {
        pixels.scale(slice, filter.response(gain));
      }
      maps[slice] = Resampler.apply(maps[slice], stack.motions[slice].magnified(1.0 / cells.side));
      if (response > 0) {
        gains.missingNoise.addTo(maps[slice], slice, response, cells.side);
      }
    }
    stack.corrupt.stream().forEach(this::interpolate);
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

  private void interpolate(int slice) {
    int below = stack.corrupt.previousClearBit(slice);
    int above = stack.corrupt.nextClearBit(slice);
    if (below >= 0 && above < maps.length) {
      float toward = (float) (slice - below) / (above - below);
      Rows.mix(maps[below].values, maps[above].values, toward, maps[slice].values);
    }
  }

  private static void fillGaps(Plane map, Plane neighbour) {
    for (int cell = 0; cell < map.values.length; cell++) {
      if (!Float.isFinite(map.values[cell])) {
        map.values[cell] = neighbour.values[cell];
      }
    }
  }

  /** Returns the greatest finite value less the least; 0 if there is none. */
  private static float range(float[] values) {
    float least = Float.MAX_VALUE;
    float greatest = -Float.MAX_VALUE;
    for (float value : values) {
      if ((value < least || value > greatest) && Float.isFinite(value)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    return Math.max(0, greatest - least);
  }
}
