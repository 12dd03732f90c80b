package sublabel.surface;

import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;

/**
 * How much of a sheet each cell of a slice shows: the root mean square of its white top-hat, which
 * keeps thin bright lines and fine texture. Cell junctions have much of it, and a nucleus or a lump
 * of debris has little, at its rim too. A small part of the brightness is added for a sheet with no
 * texture.
 */
final class RidgeFilter {
  /** The working pixels along a cell, up to which the slice is not binned first. */
  private static final int PIXELS_A_CELL = 8;

  /** The blur, in working pixels, that keeps shot noise from passing for texture. */
  private static final double BLUR = 1;

  /** A uniform layer must be about ten times as bright as junctions to count as much. */
  private static final float BRIGHTNESS = 0.03f;

  /** Two windows of three taps at these distances make one of 9 pixels. */
  private static final int[] STRIDES = {1, 3};

  private RidgeFilter() {}

  /** Returns the signal of a slice's cells; NaN where there is no data. It overwrites the slice. */
  static Plane cells(Plane slice, int side) {
    int binning = side % 2 == 0 && side >= PIXELS_A_CELL ? 2 : 1;
    Plane pixels = binning == 1 ? slice : slice.binned(binning);
    new GaussianBlur(BLUR).blur(pixels);
    Plane means = pixels.binned(side / binning);
    subtractOpening(pixels);
    Plane cells = rootMeanSquare(pixels, side / binning);
    Rows.addScaled(means.values, BRIGHTNESS, cells.values);
    return cells;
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
        lower(shifted, row);
        Rows.shift(row, -stride, shifted);
        lower(shifted, row);
      }
      for (int y = 0; y < rows.length; y++) {
        lower(rows[Math.min(rows.length - 1, y + stride)], rows[y]);
      }
      for (int y = rows.length - 1; y >= 0; y--) {
        lower(rows[Math.max(0, y - stride)], rows[y]);
      }
    }
    for (float[] row : rows) {
      Rows.scale(row, -1, row);
    }
  }

  private static void lower(float[] limit, float[] values) {
    for (int x = 0; x < values.length; x++) {
      values[x] = Math.min(limit[x], values[x]);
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
