package sublabel.stereo;

/**
 * How likely two pixels of a view lie on one surface, judged by their colours: floor + (1 - floor)
 * exp(-contrast / scale), which falls from 1 to the floor. The contrast is the greatest difference
 * in any colour.
 */
final class Affinity {
  private static final int LEVELS = 256;

  private final short[] red;
  private final short[] green;
  private final short[] blue;
  private final float[] byLevel = new float[LEVELS];

  /** Takes the scale in levels. */
  Affinity(StereoView view, double scale, double floor) {
    red = view.colour(0);
    green = view.colour(1);
    blue = view.colour(2);
    for (int level = 0; level < LEVELS; level++) {
      byLevel[level] = (float) (floor + (1 - floor) * StrictMath.exp(-level / scale));
    }
  }

  float between(int pixel, int other) {
    int contrast =
        Math.max(
            Math.abs(red[pixel] - red[other]),
            Math.max(Math.abs(green[pixel] - green[other]), Math.abs(blue[pixel] - blue[other])));
    return byLevel[Math.min(LEVELS - 1, contrast / StereoView.LEVEL)];
  }

  /** Returns each pixel's affinity to the one so far ahead in flat index; 0 past the end. */
  float[] toNext(int stride) {
    float[] affinities = new float[red.length];
    for (int pixel = 0; pixel < affinities.length - stride; pixel++) {
      affinities[pixel] = between(pixel, pixel + stride);
    }
    return affinities;
  }
}
