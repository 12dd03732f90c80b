package sublabel.internal.filter;

/** The 3 x 3 median: a first, outlier-free guess at an image. */
public final class MedianFilter {
  private MedianFilter() {}

  /**
   * Filters a column of separate planes. Borders are mirrored, and a NaN counts as the last number
   * before it.
   */
  public static float[] apply(float[] image, int width, int height) {
    float[] result = new float[image.length];
    float[][] sorted = new float[3][width];
    for (int row = 0; row < image.length / width; row++) {
      int y = row % height;
      copyRow(image, (row - y + mirror(y - 1, height)) * width, sorted[0]);
      copyRow(image, row * width, sorted[1]);
      copyRow(image, (row - y + mirror(y + 1, height)) * width, sorted[2]);
      order(sorted[0], sorted[1]);
      order(sorted[1], sorted[2]);
      order(sorted[0], sorted[1]);
      combine(sorted[0], sorted[1], sorted[2], result, row * width);
    }
    return result;
  }

  private static int mirror(int index, int length) {
    return length == 1 ? 0 : index < 0 ? 1 : index == length ? length - 2 : index;
  }

  private static void copyRow(float[] image, int offset, float[] row) {
    float last = 0;
    for (int x = 0; x < row.length; x++) {
      last = Float.isNaN(image[offset + x]) ? last : image[offset + x];
      row[x] = last;
    }
  }

  private static void order(float[] low, float[] high) {
    for (int x = 0; x < low.length; x++) {
      float least = Math.min(low[x], high[x]);
      high[x] = Math.max(low[x], high[x]);
      low[x] = least;
    }
  }

  /**
   * With each column sorted, the median of nine is that of the greatest low, the middle middle and
   * the least high.
   */
  private static void combine(
      float[] low, float[] middle, float[] high, float[] result, int offset) {
    for (int x = 0; x < low.length; x++) {
      int left = mirror(x - 1, low.length);
      int right = mirror(x + 1, low.length);
      result[offset + x] =
          median(
              Math.max(low[x], Math.max(low[left], low[right])),
              median(middle[left], middle[x], middle[right]),
              Math.min(high[x], Math.min(high[left], high[right])));
    }
  }

  private static float median(float a, float b, float c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
}
