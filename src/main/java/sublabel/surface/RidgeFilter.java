package sublabel.surface;

import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
import sublabel.internal.filter.Vectors;

/**
 * How much of a sheet each cell of a slice shows. With t the root mean square of its white top-hat,
 * which keeps thin bright lines and fine texture, and m its mean, both over their least along z,
 *
 * <pre>signal = t t / (t + m) + 0.025 m.</pre>
 *
 * <p>Nearly all the light of cell junctions is in t, and little of that of a nucleus or a lump of
 * debris, however bright or grainy. The last term finds a sheet with no texture.
 */
final class RidgeFilter {
  /** The blur, in pixels, that keeps shot noise from passing for texture. */
  private static final double BLUR = 1;

  /**
   * The weight of the mean. On simulated stacks 0.01 loses a uniform sheet, and more favours
   * nuclei.
   */
  private static final float BRIGHTNESS = 0.025f;

  /** Two windows of three taps at these distances make one of 9 pixels. */
  private static final int[] STRIDES = {1, 3};

  /** A spike stands so many times the range of its neighbours over the greatest of them. */
  private static final float SPIKE = 3;

  /** The steps to the eight neighbours. */
  private static final int[] ACROSS = {-1, 1, 0, 0, -1, 1, -1, 1};

  private static final int[] DOWN = {0, 0, -1, 1, -1, 1, 1, -1};

  private final int side;
  private final Plane[] ridges;
  private final Plane[] means;

  RidgeFilter(int slices, int side) {
    this.side = side;
    ridges = new Plane[slices];
    means = new Plane[slices];
  }

  /** Measures a slice, and overwrites it. Different slices may come from different threads. */
  void add(int slice, Plane pixels) {
    for (int y = 0; y < pixels.height; y++) {
      removeSpikes(pixels, y);
    }
    new GaussianBlur(BLUR).blur(pixels);
    means[slice] = pixels.binned(side);
    subtractOpening(pixels);
    ridges[slice] = rootMeanSquare(pixels, side);
  }

  /** Returns the signal of each slice's cells, once all were added; NaN where there is no data. */
  Plane[] signal() {
    for (int cell = 0; cell < ridges[0].values.length; cell++) {
      float leastRidge = DepthProfiles.least(ridges, cell);
      float leastMean = DepthProfiles.least(means, cell);
      for (int z = 0; z < ridges.length; z++) {
        float ridge = ridges[z].values[cell] - leastRidge;
        float mean = means[z].values[cell] - leastMean;
        ridges[z].values[cell] =
            (ridge > 0 ? ridge * (ridge / (ridge + mean)) : 0) + BRIGHTNESS * mean;
      }
    }
    return ridges;
  }

  /** A lone hot pixel would outweigh all texture in its cell. The projection keeps it. */
  private static void removeSpikes(Plane plane, int y) {
    float[] values = plane.values;
    int start = y * plane.width;
    for (int x = 0; x < plane.width; x++) {
      float value = values[start + x];
      float least = Float.POSITIVE_INFINITY;
      float greatest = Float.NEGATIVE_INFINITY;
      for (int k = 0; k < ACROSS.length && !(value <= greatest + SPIKE * (greatest - least)); k++) {
        int column = x + ACROSS[k];
        int row = y + DOWN[k];
        if (column >= 0 && column < plane.width && row >= 0 && row < plane.height) {
          float neighbour = values[row * plane.width + column];
          least = neighbour < least ? neighbour : least;
          greatest = neighbour > greatest ? neighbour : greatest;
        }
      }
      if (greatest >= least && value > greatest + SPIKE * (greatest - least)) {
        values[start + x] = greatest;
      }
    }
  }

  private static void subtractOpening(Plane plane) {
    float[][] rows = new float[plane.height][plane.width];
    for (int y = 0; y < rows.length; y++) {
      plane.readRow(y, rows[y]);
      ignoreGaps(rows[y]);
    }
    // A dilation is the erosion of the negative.
    erodeAndNegate(rows);
    erodeAndNegate(rows);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < plane.width; x++) {
        plane.values[y * plane.width + x] -= rows[y][x];
      }
    }
  }

  private static void ignoreGaps(float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = Float.isFinite(row[x]) ? row[x] : Float.POSITIVE_INFINITY;
    }
  }

  private static void erodeAndNegate(float[][] rows) {
    float[] shifted = new float[rows[0].length];
    for (int stride : STRIDES) {
      // The minimum with the neighbour on one side, and then of that with the other side.
      for (float[] row : rows) {
        Rows.shift(row, stride, shifted);
        Vectors.min(shifted, row, row.length);
        Rows.shift(row, -stride, shifted);
        Vectors.min(shifted, row, row.length);
      }
      for (int y = 0; y < rows.length; y++) {
        Vectors.min(rows[Math.min(rows.length - 1, y + stride)], rows[y], rows[y].length);
      }
      for (int y = rows.length - 1; y >= 0; y--) {
        Vectors.min(rows[Math.max(0, y - stride)], rows[y], rows[y].length);
      }
    }
    for (float[] row : rows) {
      Rows.scale(row, -1, row);
    }
  }

  /** Sums in doubles, whose range holds the square of any float. */
  private static Plane rootMeanSquare(Plane pixels, int side) {
    Plane cells = new Plane(Plane.blocks(pixels.width, side), Plane.blocks(pixels.height, side));
    for (int cell = 0; cell < cells.values.length; cell++) {
      int left = cell % cells.width * side;
      int top = cell / cells.width * side;
      double sum = 0;
      int count = 0;
      for (int y = top; y < Math.min(pixels.height, top + side); y++) {
        for (int x = left; x < Math.min(pixels.width, left + side); x++) {
          double value = pixels.values[y * pixels.width + x];
          if (Double.isFinite(value)) {
            sum += value * value;
            count++;
          }
        }
      }
      cells.values[cell] = (float) Math.sqrt(sum / count);
    }
    return cells;
  }
}
