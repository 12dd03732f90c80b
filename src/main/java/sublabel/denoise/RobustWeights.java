package sublabel.denoise;

import java.io.Serializable;
import java.util.OptionalDouble;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.internal.filter.MedianFilter;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/**
 * The weights of the truncated quadratic model for one channel; those that are not given come from
 * the data.
 *
 * <p>Two ratios fix the model's behaviour. The <i>smoothing</i> 2 lambda / alpha is the ROF weight
 * that acts on good pixels. The <i>penalty</i> alpha nu / (2 lambda) is the total variation that
 * giving up a pixel must save: a lone spike has 3.4 times its height, and a line of width w has 2 /
 * w times its height at each pixel. So a low penalty removes fainter outliers, and finer detail
 * too.
 */
final class RobustWeights implements Serializable {
  private static final long serialVersionUID = 1;

  /** Only ratios to alpha matter, so it keeps the paper's value. */
  private static final double ALPHA = 25;

  /** The least smoothing, in contrasts; a narrower dip would need ever more labels. */
  private static final double LEAST_SMOOTHING = 0.004;

  /** The contrast assumed where the picture is flat but for its outliers. */
  private static final double FLAT_CONTRAST = 0.1;

  /** The penalty, in contrasts, among rare outliers: it keeps spots of a few pixels. */
  private static final double RARE_PENALTY = 1.2;

  /**
   * The penalty among dense outliers, in heights of the picture's edges, and its limits in
   * contrasts.
   */
  private static final double DENSE_PENALTY = 2.5;

  private static final double LEAST_DENSE_PENALTY = 0.25;
  private static final double GREATEST_DENSE_PENALTY = 0.5;

  /** The share of outliers at which the penalty is most of the way from rare to dense. */
  private static final double DENSE_SHARE = 0.035;

  /**
   * An outlier too faint to be given up stays as a speck. Where they are crowded, the smoothing is
   * at least this many penalties, which flattens such a speck.
   */
  private static final double CROWDED_SMOOTHING = 0.23;

  private static final double CROWDED_SHARE = 0.12;

  /** A smoothing of so many sigmas is about as good as the best, which spares the search. */
  private static final double AMPLE_SMOOTHING = 1.7;

  /** A camera's whole frame. */
  private static final int CONTRAST_SIDE = 2560;

  /** That frame is read in bands of so many rows, which fit a small heap. */
  private static final int CONTRAST_ROWS = 128;

  final double lambda;
  final double alpha;
  final double nu;

  /** The standard deviation of the noise, or NaN if no weight needed it. */
  final double sigma;

  private RobustWeights(double lambda, double alpha, double nu, double sigma) {
    this.lambda = lambda;
    this.alpha = alpha;
    this.nu = nu;
    this.sigma = sigma;
  }

  static RobustWeights of(
      ChannelSampler channel, DenoiseSettings options, SolverSettings settings, Progress progress) {
    double alpha = options.values().number(DenoiseSettings.ALPHA, channel.index).orElse(ALPHA);
    OptionalDouble givenLambda = options.values().number(DenoiseSettings.LAMBDA, channel.index);
    OptionalDouble givenNu = options.values().number(DenoiseSettings.NU, channel.index);
    if (givenLambda.isPresent() && givenNu.isPresent()) {
      return new RobustWeights(givenLambda.getAsDouble(), alpha, givenNu.getAsDouble(), Double.NaN);
    }
    Patches patches = new Patches(channel, progress);
    Outliers outliers = new Outliers(patches);
    double contrast = outliers.contrast() > 0 ? outliers.contrast() : FLAT_CONTRAST;
    double penalty = penalty(channel, outliers, contrast);
    double density = Math.min(1, Math.pow(outliers.share() / CROWDED_SHARE, 2));
    double leastLambda =
        0.5 * alpha * Math.max(LEAST_SMOOTHING * contrast, density * CROWDED_SMOOTHING * penalty);
    double lambda = givenLambda.orElse(0);
    double sigma = Double.NaN;
    if (!givenLambda.isPresent()) {
      AutomaticWeight weight =
          new AutomaticWeight(patches, outliers.cleaned(), options.tv(), settings, progress);
      sigma = weight.sigma();
      boolean enough = leastLambda > 0.5 * alpha * AMPLE_SMOOTHING * sigma;
      lambda =
          Denoising.toThreeDigits(
              options.strength()
                  * (enough ? leastLambda : Math.max(leastLambda, 0.5 * alpha * weight.lambda())));
      // The strength leaves the penalty, and so the choice of outliers, as it is.
      leastLambda =
          Math.max(0.5 * alpha * LEAST_SMOOTHING * contrast, options.strength() * leastLambda);
    }
    if (givenNu.isPresent()) {
      return new RobustWeights(lambda, alpha, givenNu.getAsDouble(), sigma);
    }
    double nu = 2 * Math.max(leastLambda, lambda) / alpha * penalty;
    return new RobustWeights(lambda, alpha, Denoising.toThreeDigits(nu), sigma);
  }

  private static double penalty(ChannelSampler channel, Outliers outliers, double contrast) {
    double rarity = Math.exp(-outliers.share() / DENSE_SHARE);
    double dense =
        Math.max(
            LEAST_DENSE_PENALTY * contrast,
            Math.min(GREATEST_DENSE_PENALTY * contrast, DENSE_PENALTY * outliers.edge()));
    double rare =
        RARE_PENALTY * (rarity < 0.1 ? contrast : Math.max(contrast, fullContrast(channel)));
    return (rarity * rare + (1 - rarity) * dense) * depthFactor(channel);
  }

  /**
   * Returns the contrast of the middle plane, whose few bright spots the patches may have missed.
   * Of a plane that is too large to hold, the middle is taken.
   */
  private static double fullContrast(ChannelSampler channel) {
    Block block = channel.blocks.block(channel.blocks.count() / 2);
    for (Axis axis : new Axis[] {Axis.X, Axis.Y}) {
      int side = Math.min(CONTRAST_SIDE, block.length(axis));
      block = block.at(axis, (block.length(axis) - side) / 2, side);
    }
    Walk bands =
        block
            .at(Axis.Z, block.slice() + block.length(Axis.Z) / 2)
            .planes()
            .cutEvery(Axis.Y, CONTRAST_ROWS, 1);
    float least = Float.POSITIVE_INFINITY;
    float greatest = Float.NEGATIVE_INFINITY;
    for (int index = 0; index < bands.count(); index++) {
      Block band = bands.block(index);
      float[] padded = channel.read(band);
      float[] median =
          band.crop(MedianFilter.apply(padded, band.length(Axis.X), band.length(Axis.Y)));
      float[] values = band.crop(padded);
      for (int i = 0; i < values.length; i++) {
        if (!Float.isNaN(values[i])) {
          least = median[i] < least ? median[i] : least;
          greatest = median[i] > greatest ? median[i] : greatest;
        }
      }
    }
    return greatest - least;
  }

  /** Returns the total variation of a lone spike, as a multiple of what it is in a plane. */
  private static double depthFactor(ChannelSampler channel) {
    double sum = 0;
    double squares = 0;
    Axis[] axes = {Axis.X, Axis.Y, Axis.Z};
    for (int axis = 0; axis < axes.length; axis++) {
      double weight = channel.length(axes[axis]) > 1 ? 1 / channel.spacing()[axis] : 0;
      sum += weight;
      squares += weight * weight;
    }
    return sum == 0 ? 1 : (sum + Math.sqrt(squares)) / (2 + Math.sqrt(2));
  }
}
