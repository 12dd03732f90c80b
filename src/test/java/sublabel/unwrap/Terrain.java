package sublabel.unwrap;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.img.array.ArrayImgs;
import sublabel.image.Hyperstack;

/**
 * A known phase to unwrap, in radians, row by row.
 *
 * @param truth the unwrapped phase; NaN where there is no data
 */
@SuppressWarnings("ArrayRecordComponent") // Terrains are never compared.
public record Terrain(int width, int height, float[] truth) {
  private static final double CYCLE = 2 * Math.PI;

  /**
   * How far a result is from the truth, after the one shift by whole cycles that suits it best.
   *
   * @param wrong the share of pixels that are over half a cycle off
   */
  public record Score(double wrong, double rmse) {}

  /** Returns the terrain with this phase at each pixel (x, y). */
  public static Terrain of(int width, int height, DoubleBinaryOperator phase) {
    float[] truth = new float[width * height];
    for (int pixel = 0; pixel < truth.length; pixel++) {
      int y = pixel / width;
      truth[pixel] = (float) phase.applyAsDouble(pixel % width, y);
    }
    return new Terrain(width, height, truth);
  }

  /** Returns a dozen Gaussian hills and hollows that span so many cycles, from 0 up. */
  public static Terrain hills(int size, double cycles, long seed) {
    Random random = new Random(seed);
    float[] truth = new float[size * size];
    for (int hill = 0; hill < 12; hill++) {
      double radius = size * (0.08 + 0.17 * random.nextDouble());
      double peak = 2 * random.nextDouble() - 1;
      double[] across = bell(size, size * random.nextDouble(), radius);
      double[] down = bell(size, size * random.nextDouble(), radius);
      addProduct(truth, peak, across, down);
    }
    return new Terrain(size, size, truth).spanning(cycles);
  }

  /** Returns white noise, blurred by a Gaussian of this radius, that spans so many cycles. */
  public static Terrain randomField(int size, double radius, double cycles, long seed) {
    Random random = new Random(seed);
    float[] truth = new float[size * size];
    for (double y = -2 * radius; y < size + 2 * radius; y += radius) {
      double[] across = new double[size];
      for (double x = -2 * radius; x < size + 2 * radius; x += radius) {
        double peak = random.nextGaussian();
        double[] bell = bell(size, x, radius);
        for (int i = 0; i < size; i++) {
          across[i] += peak * bell[i];
        }
      }
      addProduct(truth, 1, across, bell(size, y, radius));
    }
    return new Terrain(size, size, truth).spanning(cycles);
  }

  /** Returns a hill of so many cycles with one quarter cut out, which leaves two cliffs. */
  public static Terrain quarry(int size, double cycles) {
    double[] bell = bell(size, size / 2.0, size / 7.0);
    return of(
            size, size, (x, y) -> 2 * x < size && 2 * y < size ? 0 : bell[(int) x] * bell[(int) y])
        .spanning(cycles);
  }

  /** Returns the same shape, scaled to run from 0 over so many cycles. */
  public Terrain spanning(double cycles) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (float value : truth) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    float[] scaled = new float[truth.length];
    for (int pixel = 0; pixel < truth.length; pixel++) {
      scaled[pixel] = (float) ((truth[pixel] - low) / (high - low) * cycles * CYCLE);
    }
    return new Terrain(width, height, scaled);
  }

  /** Returns the phase with Gaussian noise of so many radians, wrapped into [-pi, pi]. */
  public float[] wrapped(double noise, long seed) {
    Random random = new Random(seed);
    float[] wrapped = new float[truth.length];
    for (int pixel = 0; pixel < truth.length; pixel++) {
      double phase = truth[pixel] + noise * random.nextGaussian();
      wrapped[pixel] = (float) (phase - CYCLE * Math.rint(phase / CYCLE));
    }
    return wrapped;
  }

  /** Returns pixels of this terrain's size as an image. */
  public Hyperstack image(float[] pixels) {
    return Hyperstack.of(ArrayImgs.floats(pixels, width, height));
  }

  /** Returns the whole cycles by which a result lies over the truth on average, in radians. */
  public double shift(float[] result) {
    double offset = 0;
    int count = 0;
    for (int pixel = 0; pixel < truth.length; pixel++) {
      if (!Float.isNaN(truth[pixel])) {
        offset += result[pixel] - truth[pixel];
        count++;
      }
    }
    return CYCLE * Math.round(offset / count / CYCLE);
  }

  /** Compares a result with the truth, over the pixels that have one. */
  public Score score(float[] result) {
    double shift = shift(result);
    int count = 0;
    double wrong = 0;
    double squares = 0;
    for (int pixel = 0; pixel < truth.length; pixel++) {
      if (!Float.isNaN(truth[pixel])) {
        double error = result[pixel] - truth[pixel] - shift;
        wrong += Math.abs(error) <= Math.PI ? 0 : 1;
        squares += error * error;
        count++;
      }
    }
    return new Score(wrong / count, Math.sqrt(squares / count));
  }

  private static double[] bell(int size, double centre, double radius) {
    double[] bell = new double[size];
    for (int i = 0; i < size; i++) {
      bell[i] = Math.exp(-(i - centre) * (i - centre) / (2 * radius * radius));
    }
    return bell;
  }

  private static void addProduct(float[] sum, double scale, double[] across, double[] down) {
    for (int y = 0; y < down.length; y++) {
      for (int x = 0; x < across.length; x++) {
        sum[y * across.length + x] += (float) (scale * across[x] * down[y]);
      }
    }
  }
}
