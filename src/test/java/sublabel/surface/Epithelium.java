package sublabel.surface;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.img.array.ArrayImgs;
import sublabel.image.Hyperstack;

/**
 * A confocal stack of a net of cell junctions whose height is known, with bright debris 7 slices
 * over it and nuclei 7 slices under it, in shot noise.
 */
final class Epithelium {
  static final int SIDE = 160;
  static final int SLICES = 30;
  static final int PIXELS = SIDE * SIDE;

  final float[] heights = new float[PIXELS];
  final float[] junctions = new float[PIXELS];
  final float[] nuclei;
  private final float[] debris;
  private final Random random;

  /** Takes the height, in slices, of x and y that run from 0 to 1. */
  Epithelium(DoubleBinaryOperator height, long seed) {
    random = new Random(seed);
    double[][] centres = points(45);
    for (int i = 0; i < PIXELS; i++) {
      heights[i] =
          (float)
              height.applyAsDouble(
                  (double) (i % SIDE) / SIDE, (double) Math.floorDiv(i, SIDE) / SIDE);
      double[] nearest = twoNearest(centres, i);
      junctions[i] = (float) (0.05 + 0.7 * Math.exp(-Math.pow(nearest[1] - nearest[0], 2) / 8));
    }
    nuclei = discs(12, 13);
    debris = discs(5, 6);
  }

  static double dome(double x, double y) {
    return 9 + 10 * Math.exp(-(Math.pow(x - 0.45, 2) + Math.pow(y - 0.5, 2)) / 0.17);
  }

  /** Returns the counts, for so many photons and so bright a sheet and clutter. */
  float[] counts(double photons, double sheet, double clutter) {
    float[] counts = new float[PIXELS * SLICES];
    for (int i = 0; i < counts.length; i++) {
      int pixel = i % PIXELS;
      double depth = Math.floorDiv(i, PIXELS) - (double) heights[pixel];
      double others =
          5 * debris[pixel] * peak(depth - 7, 1.2) + 2 * nuclei[pixel] * peak(depth + 7, 1.8);
      counts[i] =
          poisson(
              photons * (0.02 + sheet * junctions[pixel] * peak(depth, 1.2) + clutter * others));
    }
    return counts;
  }

  /** Returns volumes as a stack whose fourth axis is C or T. */
  static Hyperstack stack(String axis, float[]... volumes) {
    float[] all = new float[volumes.length * PIXELS * SLICES];
    for (int i = 0; i < volumes.length; i++) {
      System.arraycopy(volumes[i], 0, all, i * PIXELS * SLICES, PIXELS * SLICES);
    }
    return Hyperstack.of(ArrayImgs.floats(all, SIDE, SIDE, SLICES, volumes.length), "XYZ" + axis);
  }

  private static double peak(double distance, double sigma) {
    return Math.abs(distance) > 5 * sigma
        ? 0
        : Math.exp(-0.5 * distance * distance / (sigma * sigma));
  }

  private int poisson(double mean) {
    if (mean > 30) {
      return (int) Math.round(mean + Math.sqrt(mean) * random.nextGaussian());
    }
    int count = 0;
    for (double left = Math.exp(mean) * random.nextDouble();
        left > 1;
        left *= random.nextDouble()) {
      count++;
    }
    return count;
  }

  private float[] discs(int count, double radius) {
    double[][] centres = points(count);
    float[] cover = new float[PIXELS];
    for (int i = 0; i < PIXELS; i++) {
      cover[i] = (float) (1 / (1 + Math.exp(1.7 * (twoNearest(centres, i)[0] - radius))));
    }
    return cover;
  }

  private double[][] points(int count) {
    double[][] points = new double[count][];
    Arrays.setAll(points, i -> random.doubles(2, 0, SIDE).toArray());
    return points;
  }

  private static double[] twoNearest(double[][] points, int pixel) {
    double first = Double.MAX_VALUE;
    double second = Double.MAX_VALUE;
    for (double[] point : points) {
      double dx = pixel % SIDE - point[0];
      double dy = Math.floorDiv(pixel, SIDE) - point[1];
      double square = dx * dx + dy * dy;
      second = Math.min(second, Math.max(first, square));
      first = Math.min(first, square);
    }
    return new double[] {Math.sqrt(first), Math.sqrt(second)};
  }
}
