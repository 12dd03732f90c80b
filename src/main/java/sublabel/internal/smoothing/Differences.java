package sublabel.internal.smoothing;

import java.util.Arrays;
import sublabel.internal.filter.Vectors;
import sublabel.model.Grid;

/**
 * Finite differences of an image that is mirrored at its borders. A difference of odd order along
 * an axis lies between the pixels, and is 0 at the axis' end; one of even order lies on them. The
 * forward and the backward difference lead from one kind to the other, and each is the negative
 * adjoint of the other.
 */
final class Differences {
  private Differences() {}

  /** Writes the difference of a field along an axis, on which it has an odd order or not. */
  static void apply(Grid grid, int axis, boolean odd, float[] field, float[] result) {
    int size = grid.size();
    int stride = grid.stride(axis);
    if (odd) {
      // What comes before the start of a line is the 0 that ends another.
      Arrays.fill(result, 0, stride, 0);
      System.arraycopy(field, 0, result, stride, size - stride);
      Vectors.combine(1, field, -1, result, size);
    } else {
      System.arraycopy(field, stride, result, 0, size - stride);
      Vectors.combine(-1, field, 1, result, size);
      int period = stride * grid.length(axis);
      for (int end = period; end <= size; end += period) {
        Arrays.fill(result, end - stride, end, 0);
      }
    }
  }
}
