package sublabel.focus;

import sublabel.internal.alignment.Motion;
import sublabel.internal.alignment.Resampler;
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
  private final float[] factors;

  PixelMeasures(int width, int height, int slices) {
    this.width = width;
    this.height = height;
    this.slices = new char[slices][];
    factors = new float[slices];
  }

  /** Keeps a slice. Different slices may come from different threads. */
  void put(int slice, Plane measure) {
    float[] values = measure.values;
    char[] halves = new char[values.length];
    for (int start = 0; start < values.length; start += width) {
      truncate(values, start, start + width, halves);
    }
    slices[slice] = halves;
    factors[slice] = 1;
  }

  private static void truncate(float[] values, int from, int to, char[] halves) {
    for (int i = from; i < to; i++) {
      halves[i] = (char) (Float.floatToRawIntBits(values[i]) >>> Character.SIZE);
    }
  }

  /** Multiplies a slice's measures from here on. */
  void scale(int slice, double factor) {
    factors[slice] *= (float) factor;
  }

  /** Returns the measure at the pixel that a motion takes (x, y) to; NaN outside the slice. */
  float get(int slice, Motion motion, int x, int y) {
    int index = Resampler.nearestIndex(motion, x, y, width, height);
    return index < 0
        ? Float.NaN
        : factors[slice] * Float.intBitsToFloat(slices[slice][index] << Character.SIZE);
  }
}
