package sublabel.internal.alignment;

import sublabel.internal.filter.Plane;

/**
 * The brightness and the contrast of a slice, in a few large blocks. The contrast is the mean
 * product of the differences in two adjacent rows or columns, to which white noise adds nothing,
 * less twice its standard error. A dim slice therefore does not seem sharp.
 */
final class BlockContrast {
  private static final int BLOCKS_A_SIDE = 4;
  static final int BLOCKS = BLOCKS_A_SIDE * BLOCKS_A_SIDE;

  final double[] means = new double[BLOCKS];

  /** The root of the contrast; NaN where the block has no data. */
  final double[] contrasts = new double[BLOCKS];

  BlockContrast(Plane plane) {
    for (int block = 0; block < BLOCKS; block++) {
      int column = block % BLOCKS_A_SIDE;
      int row = block / BLOCKS_A_SIDE;
      int left = column * (plane.width - 2) / BLOCKS_A_SIDE;
      int right = (column + 1) * (plane.width - 2) / BLOCKS_A_SIDE;
      int bottom = (row + 1) * (plane.height - 2) / BLOCKS_A_SIDE;
      double[] sums = new double[4];
      for (int y = row * (plane.height - 2) / BLOCKS_A_SIDE; y < bottom; y += 2) {
        addRow(plane.values, y * plane.width + left, y * plane.width + right, plane.width, sums);
      }
      means[block] = sums[1] / sums[0];
      double contrast = Math.max(0, sums[2] - 2 * Math.sqrt(sums[3])) / sums[0];
      contrasts[block] = Math.sqrt(contrast);
    }
  }

  /** Adds to the count, the values, the products and the squared products. */
  private static void addRow(float[] u, int from, int to, int width, double[] sums) {
    for (int i = from; i < to; i++) {
      double product =
          ((double) u[i] - u[i + 2]) * (u[i + width] - u[i + width + 2])
              + ((double) u[i] - u[i + 2 * width]) * (u[i + 1] - u[i + 2 * width + 1]);
      if (Double.isFinite(product)) {
        sums[0]++;
        sums[1] += u[i];
        sums[2] += product;
        sums[3] += product * product;
      }
    }
  }
}
