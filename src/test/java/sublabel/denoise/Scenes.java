package sublabel.denoise;

import java.util.Random;

/** Square fluorescence scenes in photons, and their noise. */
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
