package sublabel.focus;

import java.util.Arrays;
import sublabel.internal.alignment.AlignedStack;
import sublabel.internal.alignment.ExposureFit;
import sublabel.internal.alignment.Thumbnails;
import sublabel.internal.filter.Quantiles;
import sublabel.solver.Progress;

/** The factors that even out the exposure of a frame's slices; all 1 where it is left alone. */
final class SliceGains {
  /** The factor on each slice of the measured channels. */
  final double[] measured;

  /**
   * The deviation of the noise that each evened slice lacks to be as noisy as the noisiest. A gain
   * raises the noise too, which would pass for sharpness.
   */
  final double[] missingNoise;

  /** Whether the exposure is evened out for the height. */
  private final boolean evened;

  private final AlignedStack stack;
  private final FocusSettings settings;

  SliceGains(AlignedStack stack, Thumbnails thumbnails, FocusSettings settings) {
    this.stack = stack;
    this.settings = settings;
    ExposureFit fit = stack.exposure(thumbnails);
    evened = applies(fit, settings.exposure());
    measured = evened ? fit.gains() : ones();
    missingNoise = evened ? missingNoise(thumbnails) : new double[measured.length];
  }

  /**
   * Detail can only add to what a slice shows of noise, so the noise is taken from under all
   * slices: the most shot noise and the most read noise that every one of them allows.
   */
  private double[] missingNoise(Thumbnails thumbnails) {
    double[] variances = new double[measured.length];
    Arrays.setAll(
        variances, z -> stack.corrupt.get(z) ? Double.NaN : Math.pow(thumbnails.noise(z), 2));
    double read = Quantiles.of(variances, 0);
    Arrays.setAll(variances, z -> variances[z] * measured[z]);
    double shot = Quantiles.of(variances, 0);
    Arrays.setAll(variances, z -> measured[z] * Math.max(shot, read * measured[z]));
    double greatest = Quantiles.of(variances, 1);
    return Arrays.stream(variances).map(own -> Math.sqrt(greatest - own)).toArray();
  }

  /** Returns the greatest factor over the least. */
  double ratio() {
    return Quantiles.of(measured, 1) / Quantiles.of(measured, 0);
  }

  /** Returns whether the exposure is evened out in the images too. */
  private boolean changesImages(Fusion fusion) {
    return evened && (fusion == Fusion.DETAIL || settings.exposure() == Exposure.TRUE);
  }

  /**
   * Returns the factors on each channel's slices. The colours of RGB are evened out together, each
   * by its own factors; other channels may be bright field beside fluorescence, and are judged one
   * by one.
   */
  double[][] ofChannels(Fusion fusion, Progress progress) {
    double[][] gains = new double[stack.reader.stack.channels()][];
    Exposure exposure = stack.reader.stack.isRgb() ? Exposure.TRUE : settings.exposure();
    for (int channel = 0; channel < gains.length; channel++) {
      if (!changesImages(fusion)) {
        gains[channel] = ones();
      } else if (gains.length == 1 || channel + 1 == settings.channel()) {
        gains[channel] = measured;
      } else {
        ExposureFit fit = fit(channel, progress);
        gains[channel] = applies(fit, exposure) ? fit.gains() : ones();
      }
    }
    return gains;
  }

  private ExposureFit fit(int channel, Progress progress) {
    Thumbnails thumbnails = new Thumbnails(stack.width, stack.height, stack.slices());
    stack.reader.forEachSlice(
        channel,
        progress,
        (plane, slice) -> {
          stack.eraseMargins(slice, plane);
          thumbnails.add(slice, plane);
        });
    return stack.exposure(thumbnails);
  }

  private static boolean applies(ExposureFit fit, Exposure exposure) {
    return exposure != Exposure.FALSE
        && fit.hasLight()
        && (exposure == Exposure.TRUE || fit.isExposure());
  }

  private double[] ones() {
    double[] ones = new double[stack.slices()];
    Arrays.fill(ones, 1);
    return ones;
  }
}
