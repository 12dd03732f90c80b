package sublabel.internal.filter;

import java.util.Arrays;

/** A 2-D image of floats, row by row. A value that is not finite carries no data. */
public final class Plane {
  public final int width;
  public final int height;
  public final float[] values;

  public Plane(int width, int height) {
    this(width, height, new float[width * height]);
  }

  public Plane(int width, int height, float[] values) {
    this.width = width;
    this.height = height;
    this.values = values;
  }

  /** Returns the number of blocks of this side that cover a length. */
  public static int blocks(int length, int side) {
    return (length - 1) / side + 1;
  }

  public Plane copy() {
    return new Plane(width, height, values.clone());
  }

  /** Returns the index at which a row starts. Past the border, the border's row repeats. */
  public int rowStart(int y) {
    return Math.max(0, Math.min(height - 1, y)) * width;
  }

  /** Copies a row to the start of {@code target}. Past the border, the border's row repeats. */
  public void readRow(int y, float[] target) {
    System.arraycopy(values, rowStart(y), target, 0, width);
  }

  /** Returns the means of the finite values in square blocks; NaN for a block that has none. */
  public Plane binned(int side) {
    if (side == 1) {
      return copy();
    }
    Plane bins = new Plane(blocks(width, side), blocks(height, side));
    float[] row = new float[width];
    float[] columnSums = new float[width];
    for (int y = 0; y < bins.height; y++) {
      int top = y * side;
      int bottom = Math.min(height, top + side);
      Arrays.fill(columnSums, 0);
      for (int source = top; source < bottom; source++) {
        readRow(source, row);
        Rows.addScaled(row, 1f / (bottom - top), columnSums);
      }
      binRow(columnSums, side, top, bottom, bins.values, y * bins.width);
    }
    return bins;
  }

  private void binRow(float[] columns, int side, int top, int bottom, float[] target, int offset) {
    for (int left = 0, bin = offset; left < width; left += side, bin++) {
      int right = Math.min(width, left + side);
      float sum = 0;
      for (int x = left; x < right; x++) {
        sum += columns[x];
      }
      target[bin] =
          Float.isFinite(sum) ? sum / (right - left) : finiteMean(left, right, top, bottom);
    }
  }

  private float finiteMean(int left, int right, int top, int bottom) {
    double sum = 0;
    int count = 0;
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        float value = values[y * width + x];
        if (Float.isFinite(value)) {
          sum += value;
          count++;
        }
      }
    }
    return (float) (sum / count);
  }

  /** Returns the mean of the finite values, or NaN if there is none. */
  public float mean() {
    return finiteMean(0, width, 0, height);
  }

  /** Returns whether every value is finite. */
  public boolean isFinite() {
    for (float value : values) {
      // Until the JIT has optimised this loop, a call would cost more than the rest of it.
      if (0 * value != 0) {
        return false;
      }
    }
    return true;
  }
}
