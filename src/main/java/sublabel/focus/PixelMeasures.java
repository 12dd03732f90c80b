package sublabel.focus;

import sublabel.internal.filter.Plane;

/**
 * The focus measure of every pixel in every slice, as the slices were taken. It keeps the upper
 * half of each float, which is good to 1%.
 */
final class PixelMeasures {
  static final int BYTES_PER_VOXEL = Character.BYTES;

  private final int width;
  private final int height;
  private final char[][] slices;

  PixelMeasures(int width, int height, int slices) {
    this.width = width;
    this.height = height;
    this.slices = new char[slices][];
  }

  /** Keeps a slice. Different slices may come from different threads. */
  void put(int slice, Plane measure) {
    float[] values = measure.values;
    char[] halves = new char[values.length];
    for (int start = 0; start < values.length; start += width) {
      truncate(values, start, start + width, halves);
    }
    slices[slice] = halves;
  }

  private static void truncate(float[] values, int from, int to, char[] halves) {
    for (int i = from; i < to; i++) {
      halves[i] = (char) (Float.floatToRawIntBits(values[i]) >>> Character.SIZE);
    }
  }

  /** Returns the measure at the pixel that a motion takes (x, y) to; NaN outside the slice. */
  float get(int slice, Motion motion, int x, int y) {
    double column = motion.column(x) + 0.5;
    double row = motion.row(y) + 0.5;
    if (column < 0 || row < 0 || column >= width || row >= height) {
      return Float.NaN;
    }
    return Float.intBitsToFloat(
        slices[slice][((int) row) * width + (int) column] << Character.SIZE);
  }
}
