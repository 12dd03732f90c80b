package sublabel.denoise;

import sublabel.internal.filter.MedianFilter;
import sublabel.internal.filter.Quantiles;

/** A first look at an image's outliers, and at the picture under them, through a median filter. */
final class Outliers {
  private static final double SIGMAS = 3.5;
  private static final double SIGMA_PER_MEDIAN_DEVIATION = 1.4826;

  /** A pixel within this part of the contrast is no outlier, however little noise there is. */
  private static final double LEAST_JUMP = 0.15;

  /** The part of the pixels at each end that does not count toward the contrast. */
  private static final double TAIL = 0.003;

  /** The part of the pixels whose step to a neighbour is higher than {@link #edge}. */
  private static final double STEEPEST = 0.01;

  /** Quantiles are taken from about so many pixels. */
  private static final int SAMPLES = 8000;

  private final float[] image;
  private final int width;
  private final int height;
  private final float[] cleaned;
  private final double contrast;
  private final double edge;
  private final double share;

  Outliers(Patches patches) {
    image = patches.values();
    width = patches.width();
    height = patches.height();
    float[] median = MedianFilter.apply(image, width, height);
    // A second pass removes most of the clusters that got through the first.
    float[] picture = MedianFilter.apply(median, width, height);
    int stride = image.length / SAMPLES | 1;
    float[] levels = new float[image.length / stride + 1];
    float[] deviations = new float[levels.length];
    float[] steps = new float[levels.length];
    int count = 0;
    for (int i = 0; i < image.length; i += stride) {
      if (!Float.isNaN(image[i])) {
        levels[count] = picture[i];
        steps[count] = step(picture, i);
        deviations[count++] = Math.abs(image[i] - median[i]);
      }
    }
    double noiseReach =
        SIGMAS * SIGMA_PER_MEDIAN_DEVIATION * Quantiles.select(deviations, count, 0.5);
    contrast =
        Math.max(
            noiseReach,
            Quantiles.select(levels, count, 1 - TAIL) - Quantiles.select(levels, count, TAIL));
    edge = Quantiles.select(steps, count, 1 - STEEPEST);
    cleaned = image.clone();
    int lone = clean(median, Math.max(noiseReach, LEAST_JUMP * contrast));
    share = lone / Math.max(1.0, (double) count * stride);
  }

  /** Returns the patches with each pixel that is far from the median replaced by it. */
  float[] cleaned() {
    return cleaned;
  }

  /** Returns the width of the range that the picture itself takes up. */
  double contrast() {
    return contrast;
  }

  /** Returns the height of the picture's sharp edges. */
  double edge() {
    return edge;
  }

  /** Returns the part of the pixels that are outliers and, unlike fine lines, stand alone. */
  double share() {
    return share;
  }

  private int clean(float[] median, double threshold) {
    int lone = 0;
    for (int i = 0; i < image.length; i++) {
      float jump = image[i] - median[i];
      if (Math.abs(jump) > threshold) {
        cleaned[i] = median[i];
        lone += standsAlone(i, jump) ? 1 : 0;
      }
    }
    return lone;
  }

  /** Returns whether at most one of a pixel's eight neighbours shares a third of its jump. */
  private boolean standsAlone(int i, float jump) {
    int x = i % width;
    int y = i / width % height;
    int alike = 0;
    for (int dy = y > 0 ? -1 : 0; dy <= (y < height - 1 ? 1 : 0); dy++) {
      for (int dx = x > 0 ? -1 : 0; dx <= (x < width - 1 ? 1 : 0); dx++) {
        alike += 3 * (image[i] - image[i + dy * width + dx]) / jump < 2 ? 1 : 0;
      }
    }
    return alike <= 2;
  }

  private float step(float[] picture, int i) {
    float right = i % width < width - 1 ? picture[i + 1] : picture[i];
    float below = i / width % height < height - 1 ? picture[i + width] : picture[i];
    return Math.max(Math.abs(right - picture[i]), Math.abs(below - picture[i]));
  }
}
