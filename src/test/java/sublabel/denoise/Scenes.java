package sublabel.denoise;

import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** Square fluorescence scenes in photons, their noise, and runs of {@code denoise}. */
final class Scenes {
  static final float BACKGROUND = 20;

  private Scenes() {}

  /** Returns Gaussian spots, one in the middle of each square of 32 pixels. */
  static float[] spots(int side, double peak, double width) {
    float[] image = new float[side * side];
    for (int i = 0; i < image.length; i++) {
      double distance = distanceToSpot(i, side) / width;
      image[i] = (float) (BACKGROUND + peak * Math.exp(-distance * distance / 2));
    }
    return image;
  }

  /** Returns so many Gaussian spots on pixels that are chosen at random. */
  static float[] stars(int side, double peak, double width, int count) {
    float[] image = spots(side, 0, 1);
    Random random = new Random(count);
    for (int star = 0; star < count; star++) {
      int x = random.nextInt(side);
      int y = random.nextInt(side);
      for (int row = Math.max(0, y - 6); row < Math.min(side, y + 7); row++) {
        for (int column = Math.max(0, x - 6); column < Math.min(side, x + 7); column++) {
          double distance = Math.hypot(column - x, row - y) / width;
          image[row * side + column] += (float) (peak * Math.exp(-distance * distance / 2));
        }
      }
    }
    return image;
  }

  static Hyperstack image(float[] values, long... lengths) {
    return Hyperstack.of(ArrayImgs.floats(values, lengths));
  }

  /** Takes the options as keys and values in turn. */
  static Result denoise(Hyperstack image, Object... options) {
    RestorationSettings.Builder settings = RestorationSettings.builder();
    for (int i = 0; i < options.length; i += 2) {
      settings.option((String) options[i], options[i + 1]);
    }
    return Restoration.run(image, settings.build(), Progress.NONE);
  }

  static double detail(Result result, String key) {
    return ((Number) result.report().details().get(key)).doubleValue();
  }

  static double distanceToSpot(int pixel, int side) {
    int row = pixel / side;
    return Math.hypot(pixel % side % 32 - 16, row % 32 - 16);
  }

  /** Returns a shaded disc of up to so many photons, on a tenth of that. */
  static float[] cell(int side, double photons) {
    float[] image = new float[side * side];
    for (int i = 0; i < image.length; i++) {
      int x = i % side;
      int y = i / side;
      boolean inside = Math.hypot(x - 0.45 * side, y - 0.5 * side) < 0.28 * side;
      image[i] = (float) (photons * (inside ? 0.73 + 0.27 * Math.sin(x / 20.0) : 0.1));
    }
    return image;
  }

  /** Draws Poisson counts, as the arrivals within each pixel's mean. */
  static float[] photons(float[] means, long seed) {
    Random random = new Random(seed);
    float[] counts = new float[means.length];
    for (int i = 0; i < counts.length; i++) {
      for (double time = random.nextExponential(); time < means[i]; counts[i]++) {
        time += random.nextExponential();
      }
    }
    return counts;
  }

  /** Returns the root of the mean squared difference. */
  static double error(float[] truth, float[] image) {
    return Math.pow(10, -Pictures.psnr(truth, image) / 20);
  }
}
