package sublabel.internal.outliers;

/** The known values on a ring around a pixel, in rising order. An instance is for one thread. */
final class Neighbours {
  // Rings, as pairs of steps along x and y.
  static final int[] NEAREST = {-1, 0, 1, 0, 0, -1, 0, 1};
  static final int[] ADJACENT = {-1, 0, 1, 0, 0, -1, 0, 1, -1, -1, 1, -1, -1, 1, 1, 1};
  static final int[] OUTER = {
    -2, -1, -2, 0, -2, 1, 2, -1, 2, 0, 2, 1, -1, -2, 0, -2, 1, -2, -1, 2, 0, 2, 1, 2
  };

  private final float[] plane;
  private final int width;
  private final int height;
  private final float[] sorted = new float[OUTER.length / 2];
  private int count;

  Neighbours(float[] plane, int width) {
    this.plane = plane;
    this.width = width;
    height = plane.length / width;
  }

  /** Reads a ring, with each value times a sign, and returns how many it has. */
  int read(int pixel, int[] ring, float sign) {
    count = 0;
    int row = pixel / width;
    int column = pixel - row * width;
    for (int j = 0; j < ring.length; j += 2) {
      int x = column + ring[j];
      int y = row + ring[j + 1];
      if (x >= 0 && x < width && y >= 0 && y < height && !Float.isNaN(plane[y * width + x])) {
        insert(sign * plane[y * width + x]);
      }
    }
    return count;
  }

  /** Returns the value of a rank, counted from 0. */
  float get(int rank) {
    return sorted[rank];
  }

  /** Returns the median, or NaN if the ring is empty. */
  float median() {
    return count == 0 ? Float.NaN : sorted[(count - 1) / 2] / 2 + sorted[count / 2] / 2;
  }

  private void insert(float value) {
    int at = count++;
    for (; at > 0 && sorted[at - 1] > value; at--) {
      sorted[at] = sorted[at - 1];
    }
    sorted[at] = value;
  }
}
