package sublabel.surface;

import java.util.Arrays;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Walk;
import sublabel.internal.filter.Plane;
import sublabel.internal.zstack.SliceReader;
import sublabel.solver.Progress;

/**
 * Projects a layer that runs parallel to the sheet. A slice stands for half a step to each side, so
 * a layer of 3 slices whose centre is on a slice takes that and its two neighbours, and a layer of
 * 1 interpolates between two. Both methods change smoothly with the height, and leave no contours.
 */
final class LayerProjection {
  /** How far, in slices, a layer may pass an end of the stack by rounding alone. */
  private static final float ROUNDING = 1e-3f;

  private final SliceReader reader;
  private final float[] heights;
  private final int last;

  /** The centres of the layer's first and last slice, from the sheet. */
  private final double below;

  private final double above;

  /** Takes the heights, the offset, and a thickness of at least 1, all in slices. */
  LayerProjection(SliceReader reader, Plane heights, double offset, double thickness) {
    this.reader = reader;
    this.heights = heights.values;
    last = reader.stack.slices() - 1;
    below = offset - 0.5 * (thickness - 1);
    above = offset + 0.5 * (thickness - 1);
  }

  /** Returns the share of the pixels at which the layer reaches outside the stack. */
  double shareOutside() {
    long outside = 0;
    for (float height : heights) {
      outside += height + below < -ROUNDING || height + above > last + ROUNDING ? 1 : 0;
    }
    return (double) outside / heights.length;
  }

  /** Returns a channel's projection in a borrowed plane; NaN where the layer has no data. */
  Plane project(int channel, ProjectionMethod method, Progress progress) {
    boolean mean = method == ProjectionMethod.MEAN;
    Plane image = reader.borrowPlane();
    Plane slice = reader.borrowPlane();
    // The sum of the weights for a mean, and the slice before for a maximum.
    Plane carried = reader.borrowPlane();
    Arrays.fill(image.values, mean ? 0 : Float.NaN);
    Arrays.fill(carried.values, mean ? 0 : Float.NaN);
    touchedSlices(channel)
        .forEach(
            progress,
            (plane, part) -> {
              plane.read(reader.stack, slice.values);
              if (mean) {
                addToMean(plane.slice(), slice.values, carried.values, image.values);
              } else {
                addToMax(plane.slice(), slice.values, carried.values, image.values);
              }
            });
    for (int i = 0; mean && i < heights.length; i++) {
      image.values[i] /= carried.values[i];
    }
    reader.giveBack(slice);
    reader.giveBack(carried);
    return image;
  }

  private Walk touchedSlices(int channel) {
    float lowest = Float.POSITIVE_INFINITY;
    float highest = Float.NEGATIVE_INFINITY;
    for (float height : heights) {
      lowest = Math.min(lowest, height);
      highest = Math.max(highest, height);
    }
    int first = (int) inside(lowest + below);
    return reader
        .slices(channel)
        .only(Axis.Z, first, (int) Math.ceil(inside(highest + above)) + 1 - first);
  }

  private void addToMean(int slice, float[] values, float[] weights, float[] sums) {
    for (int i = 0; i < heights.length; i++) {
      double from = inside(heights[i] + below);
      double to = inside(heights[i] + above);
      if (slice > from - 1 && slice < to + 1 && Float.isFinite(values[i])) {
        float weight = (float) (1 + Math.min(to, slice) - Math.max(from, slice));
        sums[i] += weight * values[i];
        weights[i] += weight;
      }
    }
  }

  /** Takes in the slice, and the ends of the layer that lie between it and the one before. */
  private void addToMax(int slice, float[] values, float[] before, float[] maxima) {
    for (int i = 0; i < heights.length; i++) {
      double from = inside(heights[i] + below) - slice;
      double to = inside(heights[i] + above) - slice;
      if (from <= 0 && to > -1) {
        float start = between(before[i], values[i], Math.max(-1, from));
        float end = between(before[i], values[i], Math.min(0, to));
        maxima[i] = greater(maxima[i], greater(start, end));
      }
      before[i] = values[i];
    }
  }

  /** Interpolates from -1, the slice before, to 0. Where one has no data, the other stands. */
  private static float between(float before, float value, double position) {
    if (position == 0 || !Float.isFinite(before)) {
      return value;
    }
    return Float.isFinite(value) ? (float) (value + position * (value - before)) : before;
  }

  private static float greater(float held, float value) {
    return Float.isFinite(value) && !(held >= value) ? value : held;
  }

  private double inside(double position) {
    return position < 0 ? 0 : position > last ? last : position;
  }
}
