package sublabel.stereo;

import java.util.Arrays;
import java.util.BitSet;
import sublabel.image.Hyperstack;

/**
 * Reads a picture as a {@link StereoView}: each colour gets a mean of 0, and all get one gain that
 * gives them a standard contrast. This removes the pixel type, and much of a difference in
 * exposure.
 */
final class Exposure {
  /** The most pixels that a statistic of a picture is taken from. */
  private static final int SAMPLES = 1 << 11;

  /** The standard deviation that a view is given, in levels. */
  private static final double CONTRAST = 55;

  /** The part of the pixels, at each end of the histogram, that may be outliers. */
  private static final double TAIL = 0.002;

  /** Leaves room in a short for differences and for the overshoot of interpolation. */
  private static final int LIMIT = 700 * StereoView.LEVEL;

  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private Exposure() {}

  /**
   * Returns one plane of a stack. Channels past the third are added to the first three in turn.
   *
   * @param colour whether to keep three colours, or to add all channels up
   */
  static StereoView read(Hyperstack stack, int slice, int frame, boolean colour) {
    float[][] planes = new float[colour ? 3 : 1][];
    for (int channel = 0; channel < Math.max(stack.channels(), planes.length); channel++) {
      float[] plane = stack.plane(channel % stack.channels(), slice, frame);
      int target = channel % planes.length;
      planes[target] = channel == target ? plane : add(planes[target], plane);
    }
    double[] means = new double[planes.length];
    double variance = 0;
    for (int index = 0; index < planes.length; index++) {
      double[] values = typicalValues(planes[index]);
      means[index] = mean(values);
      variance += variance(values) / planes.length;
    }
    double gain = variance > 0 ? CONTRAST * StereoView.LEVEL / Math.sqrt(variance) : 0;
    BitSet missing = new BitSet();
    short[][] colours = new short[planes.length][];
    for (int index = 0; index < planes.length; index++) {
      colours[index] = quantise(planes[index], means[index], gain, missing);
    }
    return new StereoView(stack.width(), stack.height(), colours, missing);
  }

  /** Returns the i-th of so many indices under a size, spread evenly but on no regular lattice. */
  static int spread(int i, int count, int size) {
    long start = (long) i * size / count;
    long end = (i + 1L) * size / count;
    return (int) (start + (long) ((end - start) * (i * GOLDEN_RATIO % 1)));
  }

  /**
   * Returns a sample of the finite values with its tails clipped. A picture that is flat but for a
   * few pixels is represented by its extremes.
   */
  private static double[] typicalValues(float[] plane) {
    double[] values = new double[Math.min(plane.length, SAMPLES)];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      values[count] = plane[spread(i, values.length, plane.length)];
      count += Double.isFinite(values[count]) ? 1 : 0;
    }
    Arrays.sort(values, 0, count);
    int tail = (int) (TAIL * count);
    if (count == 0 || values[tail] == values[count - 1 - tail]) {
      return extremes(plane);
    }
    Arrays.fill(values, 0, tail, values[tail]);
    Arrays.fill(values, count - tail, count, values[count - 1 - tail]);
    return Arrays.copyOf(values, count);
  }

  private static double[] extremes(float[] plane) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (float value : plane) {
      if (Float.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    return low <= high ? new double[] {low, high} : new double[] {0};
  }

  private static short[] quantise(float[] plane, double mean, double gain, BitSet missing) {
    short[] result = new short[plane.length];
    for (int pixel = 0; pixel < plane.length; pixel++) {
      if (Float.isFinite(plane[pixel])) {
        int raised = (int) ((plane[pixel] - mean) * gain + (LIMIT + 0.5));
        result[pixel] = (short) (Math.max(0, Math.min(2 * LIMIT, raised)) - LIMIT);
      } else {
        missing.set(pixel);
      }
    }
    return result;
  }

  private static float[] add(float[] sum, float[] plane) {
    for (int pixel = 0; pixel < sum.length; pixel++) {
      sum[pixel] += plane[pixel];
    }
    return sum;
  }

  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  private static double variance(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum / values.length;
  }
}
