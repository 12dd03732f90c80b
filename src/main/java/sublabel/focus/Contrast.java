package sublabel.focus;

import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;

/** Applies a {@link FocusMeasure} to a plane, in place. */
final class Contrast {
  private Contrast() {}

  /** Replaces each pixel by its measure. Past the border, the border's value repeats. */
  static void measure(FocusMeasure measure, Plane plane) {
    float[] above = new float[plane.width];
    float[] row = new float[plane.width];
    float[] below = new float[plane.width];
    float[] left = new float[plane.width];
    float[] right = new float[plane.width];
    float[] target = new float[plane.width];
    plane.readRow(0, row);
    for (int y = 0; y < plane.height; y++) {
      System.arraycopy(row, 0, above, 0, plane.width);
      plane.readRow(y, row);
      plane.readRow(y + 1, below);
      if (measure == FocusMeasure.LAPLACIAN) {
        Rows.shift(row, -1, left);
        Rows.shift(row, 1, right);
        laplacian(above, left, row, right, below, target);
      } else if (measure == FocusMeasure.VARIANCE) {
        variance(above, row, below, target);
      } else {
        tenengrad(above, row, below, target);
      }
      System.arraycopy(target, 0, plane.values, y * plane.width, plane.width);
    }
  }

  /** Takes the root of a squared measure, so that every measure is in the unit of the pixels. */
  static void linearize(FocusMeasure measure, Plane plane) {
    if (measure != FocusMeasure.LAPLACIAN) {
      float[] values = plane.values;
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) Math.sqrt(values[i]);
      }
    }
  }

  private static void laplacian(
      float[] above, float[] left, float[] row, float[] right, float[] below, float[] target) {
    for (int x = 0; x < target.length; x++) {
      float twice = row[x] + row[x];
      target[x] = Math.abs(left[x] + right[x] - twice) + Math.abs(above[x] + below[x] - twice);
    }
  }

  private static void variance(float[] above, float[] row, float[] below, float[] target) {
    for (int x = 0; x < target.length; x++) {
      float sum = 0;
      float squares = 0;
      for (int dx = -1; dx <= 1; dx++) {
        int column = Math.max(0, Math.min(target.length - 1, x + dx));
        // Differences from the centre keep the precision under a large offset.
        float up = above[column] - row[x];
        float level = row[column] - row[x];
        float down = below[column] - row[x];
        sum += up + level + down;
        squares += up * up + level * level + down * down;
      }
      target[x] = Math.max(0, squares - sum * sum / 9) / 9;
    }
  }

  private static void tenengrad(float[] above, float[] row, float[] below, float[] target) {
    for (int x = 0; x < target.length; x++) {
      int left = Math.max(0, x - 1);
      int right = Math.min(target.length - 1, x + 1);
      float alongX =
          (above[right] - above[left])
              + 2 * (row[right] - row[left])
              + (below[right] - below[left]);
      float alongY =
          (below[left] - above[left]) + 2 * (below[x] - above[x]) + (below[right] - above[right]);
      target[x] = alongX * alongX + alongY * alongY;
    }
  }
}
