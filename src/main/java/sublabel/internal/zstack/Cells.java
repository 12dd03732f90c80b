package sublabel.internal.zstack;

import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
import sublabel.model.Grid;

/**
 * The square blocks of pixels that the solver gives one height each, and the way back to pixels.
 */
public final class Cells {
  public final int side;
  public final int columns;
  public final int rows;
  public final int imageWidth;
  public final int imageHeight;

  /** For each pixel column, the cells on its two sides and how far it is toward the right. */
  private final int[] leftCell;

  private final int[] rightCell;
  private final float[] towardRight;

  public Cells(int imageWidth, int imageHeight, int side) {
    this.side = side;
    this.imageWidth = imageWidth;
    this.imageHeight = imageHeight;
    columns = Plane.blocks(imageWidth, side);
    rows = Plane.blocks(imageHeight, side);
    leftCell = new int[imageWidth];
    rightCell = new int[imageWidth];
    towardRight = new float[imageWidth];
    for (int x = 0; x < imageWidth; x++) {
      float position = position(x, columns);
      leftCell[x] = (int) position;
      rightCell[x] = Math.min(columns - 1, leftCell[x] + 1);
      towardRight[x] = position - leftCell[x];
    }
  }

  public int count() {
    return columns * rows;
  }

  public Grid grid() {
    return Grid.of(columns, rows);
  }

  /** Returns the index of the cell that holds a pixel. */
  public int at(int x, int y) {
    return y / side * columns + x / side;
  }

  public Plane newPlane() {
    return new Plane(columns, rows);
  }

  /** Writes the pixels of a map of cells, interpolated between the centres. */
  public void enlarge(Plane map, float[] pixels) {
    float[] upper = new float[imageWidth];
    float[] lower = new float[imageWidth];
    float[] row = new float[imageWidth];
    for (int band = 0; band < rows; band++) {
      spread(map, band, 0, imageWidth, upper);
      spread(map, band + 1, 0, imageWidth, lower);
      for (int y = bandStart(band); y < bandStart(band + 1); y++) {
        Rows.mix(upper, lower, towardNextRow(y), row);
        System.arraycopy(row, 0, pixels, y * imageWidth, imageWidth);
      }
    }
  }

  /** Returns the first row of pixels that lies between this row of cells and the next. */
  public int bandStart(int row) {
    return row == 0 ? 0 : row == rows ? imageHeight : Math.min(imageHeight, row * side + side / 2);
  }

  /** Returns how far a row of pixels is through its band, from 0 to 1. */
  public float towardNextRow(int y) {
    float position = position(y, rows);
    return position - (int) position;
  }

  /**
   * Interpolates a row of a map to the pixels from {@code from} up to {@code to}. Past the border,
   * the border's row repeats.
   */
  public void spread(Plane map, int row, int from, int to, float[] target) {
    float[] values = map.values;
    int offset = Math.min(rows - 1, row) * columns;
    for (int x = from; x < to; x++) {
      float value = values[offset + leftCell[x]];
      target[x] = value + towardRight[x] * (values[offset + rightCell[x]] - value);
    }
  }

  /** Returns the first pixel that a cell has a say in, along either axis. */
  public int firstPixel(int cell) {
    return Math.max(0, cell * side - side / 2);
  }

  /** Returns the last pixel that a cell has a say in, along an axis of this many pixels. */
  public int lastPixel(int cell, int length) {
    return Math.min(length, (cell + 1) * side + side / 2) - 1;
  }

  private float position(int pixel, int cells) {
    return (float) Math.max(0, Math.min(cells - 1, (pixel + 0.5) / side - 0.5));
  }
}
