package sublabel.stereo;

import java.util.Arrays;

/** Estimates the noise of a view from the finest detail in its barest blocks. */
final class NoiseEstimate {
  private static final int BLOCK = 8;
  private static final int MOST_BLOCKS = 256;

  /** The part of the blocks that is taken to hold noise and no texture. */
  private static final double BARE = 0.15;

  /**
   * The mean size of N(0, 1) under the second difference along both axes, 6 sqrt(2 / pi), in a
   * block that ranks at {@link #BARE}.
   */
  private static final double RESPONSE = 4.0;

  private NoiseEstimate() {}

  /** Returns the standard deviation of the grey plane's noise, in levels. */
  static double of(StereoView view) {
    int columns = (view.width() - 2) / BLOCK;
    int blocks = columns * ((view.height() - 2) / BLOCK);
    int[] details = new int[Math.min(blocks, MOST_BLOCKS)];
    int count = 0;
    for (int i = 0; i < details.length; i++) {
      int block = Exposure.spread(i, details.length, blocks);
      int corner = (1 + block / columns * BLOCK) * view.width() + 1 + block % columns * BLOCK;
      details[count] = detail(view.grey(), corner, view.width());
      // A flat block is saturated or missing, and says nothing of the rest.
      count += details[count] > 0 ? 1 : 0;
    }
    Arrays.sort(details, 0, count);
    return count == 0
        ? 0
        : details[(int) (BARE * count)] / (RESPONSE * BLOCK * BLOCK * StereoView.LEVEL);
  }

  private static int detail(short[] grey, int corner, int width) {
    int sum = 0;
    for (int row = corner; row < corner + BLOCK * width; row += width) {
      for (int at = row; at < row + BLOCK; at++) {
        sum += Math.abs(bend(grey, at - width) - 2 * bend(grey, at) + bend(grey, at + width));
      }
    }
    return sum;
  }

  private static int bend(short[] grey, int pixel) {
    return grey[pixel - 1] - 2 * grey[pixel] + grey[pixel + 1];
  }
}
