package sublabel.internal.alignment;

import java.util.Arrays;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Quantiles;

/**
 * The noise that each evened slice lacks to be as noisy as the noisiest. A gain raises the noise
 * too, which would pass for sharpness. Shot noise grows with the brightness, so it is measured in
 * the dark and in the bright blocks, and is taken to lie on the line through those.
 */
public final class MissingNoise {
  /** The share of the blocks at each end of the brightness. */
  private static final double END = 0.25;

  private final Plane brightness;
  private final int binning;
  private final double dark;
  private final double bright;

  /** The missing variance of each slice at those two levels of the reference slice. */
  private final double[] inDark;

  private final double[] inBright;

  public MissingNoise(AlignedStack stack, Thumbnails thumbnails, Gains gains) {
    brightness = thumbnails.planes[stack.reference];
    binning = thumbnails.binning;
    dark = thumbnails.grain(stack.reference).brightness(0, END);
    bright = thumbnails.grain(stack.reference).brightness(1 - END, 1);
    inDark = missing(stack, thumbnails, gains, 0, END);
    inBright = missing(stack, thumbnails, gains, 1 - END, 1);
  }

  /**
   * Adds it to a slice's map of the focus measure, in the reference's geometry. The measures of
   * independent signals add up in their squares.
   *
   * @param response the measure of noise that has a deviation of 1
   * @param side the pixels along a cell of the map
   */
  public void addTo(Plane map, int slice, double response, int side) {
    double rise = bright > dark ? (inBright[slice] - inDark[slice]) / (bright - dark) : 0;
    for (int y = 0, cell = 0; y < map.height; y++) {
      int row = Math.min(brightness.height - 1, (y * side + side / 2) / binning);
      for (int x = 0; x < map.width; x++, cell++) {
        int column = Math.min(brightness.width - 1, (x * side + side / 2) / binning);
        double variance =
            inDark[slice] + rise * (brightness.values[row * brightness.width + column] - dark);
        if (variance > 0) {
          double own = map.values[cell];
          map.values[cell] = (float) Math.sqrt(own * own + response * response * variance);
        }
      }
    }
  }

  /**
   * Detail can only add to what a slice shows of noise, so the noise is taken from under all
   * slices: the most shot noise and the most read noise that every one of them allows.
   */
  private static double[] missing(
      AlignedStack stack, Thumbnails thumbnails, Gains gains, double from, double to) {
    double[] variances = new double[stack.slices()];
    Arrays.setAll(
        variances,
        z ->
            stack.corrupt.get(z)
                ? Double.NaN
                : Math.pow(thumbnails.grain(z).deviation(from, to), 2));
    double read = Quantiles.of(variances, 0);
    Arrays.setAll(variances, z -> variances[z] * gains.of(z));
    double shot = Quantiles.of(variances, 0);
    Arrays.setAll(variances, z -> gains.of(z) * Math.max(shot, read * gains.of(z)));
    double greatest = Quantiles.of(variances, 1);
    return Arrays.stream(variances).map(own -> greatest - own).toArray();
  }
}
