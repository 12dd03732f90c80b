package sublabel.internal.smoothing;

import java.util.function.Consumer;
import sublabel.internal.runtime.Box;
import sublabel.model.Grid;

/** A box of pixels along x, y, z and time, in which NaN is missing data. The arrays are shared. */
public final class Patch {
  private final Grid grid;
  private final float[] values;
  private final float[] brightness;

  /** Makes a patch whose noise follows its own values. */
  public Patch(Grid grid, float[] values) {
    this(grid, values, values);
  }

  /** Makes a patch whose noise follows other values, as that of a chroma follows the luminance. */
  public Patch(Grid grid, float[] values, float[] brightness) {
    grid.requireImage(values);
    if (grid.axes() != 4) {
      throw new IllegalArgumentException("A patch has four axes, not " + grid + ".");
    }
    this.grid = grid;
    this.values = values;
    this.brightness = brightness;
  }

  /** Returns the lengths along x, y, z and time. */
  public Grid grid() {
    return grid;
  }

  /** Returns the pixels. */
  public float[] values() {
    return values;
  }

  float[] brightness() {
    return brightness;
  }

  @SuppressWarnings("ReferenceEquality") // It asks whether the array is shared.
  boolean isOwnBrightness() {
    return brightness == values;
  }

  /** Returns how many pixels are NaN. */
  public int missing() {
    return Inpainting.missing(values);
  }

  /** Returns a patch with a copy of the values, whose noise follows them. */
  public Patch copy() {
    return new Patch(grid, values.clone());
  }

  /** Lets an action change each plane, which it gets as an array of its own. */
  public void changePlanes(Consumer<float[]> action) {
    int size = grid.stride(2);
    if (size == values.length) {
      action.accept(values);
      return;
    }
    float[] plane = new float[size];
    for (int start = 0; start < values.length; start += size) {
      System.arraycopy(values, start, plane, 0, size);
      action.accept(plane);
      System.arraycopy(plane, 0, values, start, size);
    }
  }

  /** Fills in the gaps of each plane that has any data. */
  public void fillPlanes() {
    Grid planeGrid = Grid.of(grid.width(), grid.length(1));
    changePlanes(plane -> Inpainting.fill(planeGrid, plane));
  }

  /** Returns a copy of a box. Where that reaches past this patch's end, the patch is mirrored. */
  Patch crop(Box box) {
    float[] cropped = crop(values, box);
    return new Patch(box.grid(), cropped, isOwnBrightness() ? cropped : crop(brightness, box));
  }

  private float[] crop(float[] image, Box box) {
    Grid lengths = box.grid();
    float[] result = new float[lengths.size()];
    int width = lengths.width();
    int inside = Math.min(width, grid.width() - box.start(0));
    for (int to = 0; to < result.length; to += width) {
      int from = 0;
      for (int axis = 1; axis < grid.axes(); axis++) {
        int position = box.start(axis) + lengths.coordinate(to, axis);
        from += mirror(position, grid.length(axis)) * grid.stride(axis);
      }
      System.arraycopy(image, from + box.start(0), result, to, inside);
      for (int x = inside; x < width; x++) {
        result[to + x] = image[from + mirror(box.start(0) + x, grid.width())];
      }
    }
    return result;
  }

  /** Copies a box of this patch into another, in which this one lies at {@code place}. */
  void copy(Box place, Box box, Patch other) {
    Grid lengths = box.grid();
    for (int row = 0; row < lengths.size(); row += lengths.width()) {
      int from = 0;
      int to = 0;
      for (int axis = 0; axis < grid.axes(); axis++) {
        int position = box.start(axis) + lengths.coordinate(row, axis);
        from += (position - place.start(axis)) * grid.stride(axis);
        to += position * other.grid.stride(axis);
      }
      System.arraycopy(values, from, other.values, to, lengths.width());
    }
  }

  /** Returns the position within a length that any position is a mirror image of. */
  static int mirror(int position, int length) {
    int folded = Math.floorMod(position, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }
}
