package sublabel.denoise;

import java.util.Locale;
import java.util.Map;
import sublabel.internal.options.Key;
import sublabel.internal.options.PerChannel;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/**
 * Finds a given lambda that erases the picture. Lambda is relative to the range, so a value that
 * suits one image does that to the next if it has a single hot pixel.
 */
final class TypedLambda {
  /** A disc of radius r loses lambda / r of its height: at this many contrasts, spots are gone. */
  private static final double ERASING_CONTRASTS = 0.6;

  /** The multiple of the automatic weight from which a lambda counts as far from it. */
  private static final double FAR = 5;

  /** A first look takes so few pixels, since most lambdas pass it. */
  private static final int GLANCE_PIXELS = 14_000;

  private TypedLambda() {}

  /** Returns a warning for a channel, or an empty text. */
  static String warning(
      ChannelSampler channel,
      Denoiser denoiser,
      DenoiseSettings options,
      SolverSettings solver,
      Progress progress) {
    Map<Key<PerChannel>, Double> weights = denoiser.weights();
    double lambda = weights.getOrDefault(DenoiseSettings.LAMBDA, 0.0);
    double smoothing = 2 * lambda / weights.getOrDefault(DenoiseSettings.ALPHA, 2.0);
    if (!erases(smoothing, new Outliers(new Patches(channel, GLANCE_PIXELS, progress)))) {
      return "";
    }
    Patches patches = new Patches(channel, progress);
    Outliers outliers = new Outliers(patches);
    if (!erases(smoothing, outliers)) {
      return "";
    }
    float[] image =
        weights.containsKey(DenoiseSettings.ALPHA) ? outliers.cleaned() : patches.values();
    double automatic = new AutomaticWeight(patches, image, options.tv(), solver, progress).lambda();
    return smoothing <= FAR * automatic
        ? ""
        : String.format(
            Locale.ROOT,
            "lambda=%.3g erases most of the picture; the noise calls for about %.2g. It is relative"
                + " to the range, which one hot pixel widens: use strength, or set min and max.",
            lambda,
            lambda * automatic / smoothing);
  }

  /** A picture with no contrast has nothing to lose. */
  private static boolean erases(double smoothing, Outliers outliers) {
    return outliers.contrast() > 0 && smoothing > ERASING_CONTRASTS * outliers.contrast();
  }
}
