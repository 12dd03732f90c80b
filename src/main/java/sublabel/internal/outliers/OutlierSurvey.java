package sublabel.internal.outliers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sublabel.internal.filter.MedianFilter;
import sublabel.internal.filter.Quantiles;
import sublabel.internal.filter.Vectors;
import sublabel.internal.smoothing.NoiseLevel;
import sublabel.internal.smoothing.NoiseModel;
import sublabel.internal.smoothing.Patch;

/**
 * Tells from samples of a channel which outliers it has. It counts the pixels that jump from their
 * 3 x 3 median by much of the whole range, which neither noise nor a picture often does.
 */
public final class OutlierSurvey {
  /** So many pixels are looked at, which shows a share of 0.5% to within a fifth. */
  private static final int PIXELS = 1 << 15;

  /** A jump is this share of the range, and so many sigmas. Sparse photons stay under both. */
  private static final double JUMP = 0.35;

  private static final double JUMP_SIGMAS = 4;

  /** The standard deviation of noise over its median distance from a 3 x 3 median. */
  private static final double SIGMA_PER_DEVIATION = 1.6;

  /** The noise is measured in so many classes of brightness, where they have so many pixels. */
  private static final int CLASSES = 4;

  private static final int LEAST_IN_CLASS = 200;

  /** From this share of jumps on, too many outliers touch for the test for hot pixels. */
  private static final double DENSE = 0.008;

  /** In a tiny image a few jumps are chance. */
  private static final int LEAST_JUMPS = 8;

  /** They are salt and pepper if this share of the jumps ends at an extreme value. */
  private static final double EXTREME = 0.9;

  /** The share of the pixels at each end that does not count toward the contrast. */
  private static final double TAIL = 0.01;

  /** A share of hot pixels from which the noise is measured again without them. */
  private static final double MANY_HOT = 0.002;

  private static final int ROUNDS = 2;

  /** The share of the pixels that are the brightest areas. */
  private static final double BRIGHT = 0.03;

  /** The contrast that they need, in their sigmas. Noise alone gives the median one of 2. */
  private static final double LIT_SIGMAS = 3;

  private final float[] extremes = {Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY};
  private final float[] values = new float[PIXELS];
  private final float[] medians = new float[PIXELS];
  private final boolean[] lone = new boolean[PIXELS];
  private int count;

  private OutlierSurvey(List<Patch> samples) {
    for (Patch sample : samples) {
      float[] range = Vectors.range(sample.values());
      extremes[0] = Math.min(extremes[0], range[0]);
      extremes[1] = Math.max(extremes[1], range[1]);
    }
    for (Patch sample : samples) {
      add(sample, PIXELS / samples.size());
    }
  }

  /** Returns the finder that suits a channel. The samples are not changed. */
  public static OutlierFinder finder(List<Patch> samples) {
    OutlierSurvey survey = new OutlierSurvey(samples);
    if (survey.count == 0) {
      return new HotPixels(NoiseLevel.constant(0), false);
    }
    double sigma = survey.sigma(i -> true);
    double span = (double) survey.extremes[1] - survey.extremes[0];
    double[] sigmas = survey.sigmasByClass(sigma);
    int jumps = 0;
    int[] atExtreme = new int[2];
    for (int i = 0; i < survey.count; i++) {
      double jump = Math.max(JUMP * span, JUMP_SIGMAS * sigmas[survey.classOf(i)]);
      if (survey.lone[i] && Math.abs(survey.values[i] - survey.medians[i]) > jump) {
        jumps++;
        for (int end = 0; end < 2; end++) {
          atExtreme[end] += survey.values[i] == survey.extremes[end] ? 1 : 0;
        }
      }
    }
    if (jumps < Math.max(LEAST_JUMPS, DENSE * survey.count) || survey.isSparse()) {
      return survey.hotPixels(samples);
    }
    return atExtreme[0] + atExtreme[1] >= EXTREME * jumps
        ? survey.saltAndPepper(atExtreme)
        : new DenseOutliers(sigma, Math.max(survey.contrast(), TAIL * span));
  }

  /** Adds the first rows of a sample's middle plane. */
  private void add(Patch sample, int most) {
    int width = sample.grid().width();
    int size = sample.grid().stride(2);
    int rows = Math.min(size, most) / width;
    if (Math.min(width, rows) < 3) {
      return;
    }
    float[] part = new float[rows * width];
    System.arraycopy(sample.values(), sample.grid().size() / size / 2 * size, part, 0, part.length);
    float[] median = MedianFilter.apply(part, width, rows);
    Neighbours neighbours = new Neighbours(part, width);
    double jump = JUMP * ((double) extremes[1] - extremes[0]);
    for (int i = width + 1; i < part.length - width - 1; i++) {
      if (!Float.isNaN(part[i]) && i % width > 0 && i % width < width - 1) {
        lone[count] =
            Math.abs(part[i] - median[i]) > jump
                && isLone(part, i, width, median[i])
                && !isSpot(neighbours, i, part[i], median[i]);
        values[count] = part[i];
        medians[count++] = median[i];
      }
    }
  }

  /** Returns whether at most one neighbour shares a fifth of a pixel's jump, unlike on a line. */
  private static boolean isLone(float[] part, int pixel, int width, float median) {
    int alike = 0;
    for (int j = 0; j < 9; j++) {
      float other = part[pixel + (j / 3 - 1) * width + j % 3 - 1];
      alike += (other - median) / (part[pixel] - median) > 0.2f ? 1 : 0;
    }
    return alike <= 2;
  }

  private static boolean isSpot(Neighbours neighbours, int pixel, float value, float median) {
    float sign = Math.signum(value - median);
    neighbours.read(pixel, Neighbours.OUTER, sign);
    return HotPixels.hasRaisedNeighbours(
        neighbours, pixel, sign, sign * value, neighbours.median());
  }

  private int classOf(int sample) {
    double position =
        ((double) medians[sample] - extremes[0]) / ((double) extremes[1] - extremes[0]);
    return (int) Math.min(CLASSES - 1, CLASSES * position);
  }

  /**
   * Returns the noise in each class of brightness: that of all pixels, or more. Shot noise on a
   * dark background would otherwise pass for jumps. Saturation hides a class's noise, so the one
   * under it counts too.
   */
  private double[] sigmasByClass(double overall) {
    double[] sigmas = new double[CLASSES];
    double under = 0;
    for (int c = 0; c < CLASSES; c++) {
      int wanted = c;
      IntPredicate member = i -> classOf(i) == wanted;
      double own =
          IntStream.range(0, count).filter(member).count() < LEAST_IN_CLASS ? 0 : sigma(member);
      sigmas[c] = Math.max(overall, Math.max(own, under));
      under = own;
    }
    return sigmas;
  }

  /** Returns the noise of some samples, in a way that outliers do not sway. */
  private double sigma(IntPredicate chosen) {
    float[] deviations = new float[count];
    int taken = 0;
    for (int i = 0; i < count; i++) {
      if (chosen.test(i)) {
        deviations[taken++] = Math.abs(values[i] - medians[i]);
      }
    }
    return SIGMA_PER_DEVIATION * Quantiles.select(deviations, taken, 0.5);
  }

  private double contrast() {
    float[] levels = medians.clone();
    return (double) Quantiles.select(levels, count, 1 - TAIL)
        - Quantiles.select(levels, count, TAIL);
  }

  /** Returns whether the spikes are the picture: most of it is empty, and the median loses it. */
  private boolean isSparse() {
    int empty = 0;
    for (int i = 0; i < count; i++) {
      empty += values[i] == extremes[0] ? 1 : 0;
    }
    return 2 * empty > count && contrast() < 0.5 * ((double) extremes[1] - extremes[0]);
  }

  /** An extreme value's share is taken where the median is not at it. */
  private OutlierFinder saltAndPepper(int[] jumps) {
    float[] found = new float[2];
    double[] shares = new double[2];
    for (int end = 0; end < 2; end++) {
      int set = 0;
      int others = 0;
      for (int i = 0; i < count; i++) {
        if (medians[i] != extremes[end]) {
          others++;
          set += values[i] == extremes[end] ? 1 : 0;
        }
      }
      // Dark pictures show few jumps to pepper, so there its frequency alone has to tell.
      shares[end] = (double) set / Math.max(1, others);
      found[end] = jumps[end] > 0 || shares[end] > DENSE ? extremes[end] : Float.NaN;
    }
    return new SaltAndPepper(found, shares);
  }

  /**
   * Hot pixels raise the noise that they are tested against, so the first test takes that of the
   * brightest areas. Without such areas the spikes may be single photons, and count as noise.
   */
  private OutlierFinder hotPixels(List<Patch> samples) {
    float bright = Quantiles.select(medians.clone(), count, 1 - BRIGHT);
    double brightSigma = sigma(i -> medians[i] >= bright);
    boolean lit = brightSigma > 0 && contrast() > LIT_SIGMAS * brightSigma;
    NoiseLevel level =
        lit ? NoiseLevel.constant(brightSigma) : NoiseModel.measureWhite(samples).level();
    boolean crowded = false;
    for (int round = 0; round < ROUNDS; round++) {
      HotPixels finder = new HotPixels(level, crowded);
      List<Patch> cleaned = new ArrayList<>();
      double share = 0;
      for (Patch sample : samples) {
        Patch copy = sample.copy();
        copy.changePlanes(plane -> finder.remove(plane, sample.grid().width()));
        share += (double) (copy.missing() - sample.missing()) / copy.values().length;
        cleaned.add(copy);
      }
      crowded = share > MANY_HOT * samples.size();
      if (crowded || lit) {
        level = NoiseModel.measureWhite(cleaned).level();
      }
      if (!crowded) {
        break;
      }
    }
    return new HotPixels(level, crowded);
  }
}
