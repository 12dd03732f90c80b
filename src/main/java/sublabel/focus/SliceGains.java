package sublabel.focus;

import sublabel.internal.alignment.AlignedStack;
import sublabel.internal.alignment.ExposureFit;
import sublabel.internal.alignment.Gains;
import sublabel.internal.alignment.MissingNoise;
import sublabel.internal.alignment.Thumbnails;
import sublabel.solver.Progress;

/** The factors that even out the exposure of a frame's slices; all 1 where it is left alone. */
final class SliceGains {
  /** Those of the measured channels. */
  final Gains measured;

  final MissingNoise missingNoise;

  /** Whether the exposure is evened out for the height. */
  private final boolean evened;

  private final AlignedStack stack;
  private final FocusSettings settings;

  SliceGains(AlignedStack stack, Thumbnails thumbnails, FocusSettings settings) {
    this.stack = stack;
    this.settings = settings;
    ExposureFit fit = stack.exposure(thumbnails);
    evened = applies(fit, settings.exposure());
    measured = evened ? fit.gains() : Gains.none(stack.slices());
    missingNoise = new MissingNoise(stack, thumbnails, measured);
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
  Gains[] ofChannels(Fusion fusion, Progress progress) {
    Gains[] gains = new Gains[stack.reader.stack.channels()];
    Exposure exposure = stack.reader.stack.isRgb() ? Exposure.TRUE : settings.exposure();
    for (int channel = 0; channel < gains.length; channel++) {
      if (!changesImages(fusion)) {
        gains[channel] = Gains.none(stack.slices());
      } else if (gains.length == 1 || channel + 1 == settings.channel()) {
        gains[channel] = measured;
      } else {
        ExposureFit fit = fit(channel, progress);
        gains[channel] = applies(fit, exposure) ? fit.gains() : Gains.none(stack.slices());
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
}
