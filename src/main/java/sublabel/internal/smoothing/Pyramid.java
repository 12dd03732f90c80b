package sublabel.internal.smoothing;

import sublabel.internal.filter.Vectors;
import sublabel.model.Grid;

/** The levels of an undecimated pyramid: cheap blurs within each plane, with mirrored borders. */
final class Pyramid {
  private Pyramid() {}

  /** Blurs in place by [1, 2, 1] / 4 along x and y, with the taps 2^level apart, level by level. */
  static void blur(Grid grid, int firstLevel, int lastLevel, float[] image) {
    float[] before = new float[image.length];
    float[] after = new float[image.length];
    for (int level = firstLevel; level <= lastLevel; level++) {
      for (int axis = 0; axis < 2; axis++) {
        shift(grid, axis, -(1 << level), image, before);
        shift(grid, axis, 1 << level, image, after);
        Vectors.add(before, after, image.length);
        Vectors.combine(0.25f, after, 0.5f, image, image.length);
      }
    }
  }

  private static void shift(Grid grid, int axis, int distance, float[] image, float[] result) {
    int stride = grid.stride(axis);
    int length = grid.length(axis);
    int reach = Math.min(length, Math.abs(distance));
    int from = distance > 0 ? reach * stride : 0;
    int to = distance > 0 ? 0 : reach * stride;
    System.arraycopy(image, from, result, to, image.length - reach * stride);
    for (int j = 0; j < reach; j++) {
      int position = distance > 0 ? length - 1 - j : j;
      int source = Patch.mirror(position + distance, length);
      for (int line = 0; line < image.length; line += stride * length) {
        System.arraycopy(image, line + source * stride, result, line + position * stride, stride);
      }
    }
  }
}
