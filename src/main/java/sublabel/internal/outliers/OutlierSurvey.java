package sublabel.internal.outliers;

import java.util.ArrayList;
import java.util.List;
import sublabel.internal.filter.MedianFilter;
import sublabel.internal.filter.Quantiles;
import sublabel.internal.filter.Vectors;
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

  /** From this share of jumps on, too many outliers touch for the test for hot pixels. */
  private static final double DENSE = 0.008;

  /** They are salt and pepper if this share of the jumps ends at an extreme value. */
  private static final double EXTREME = 0.9;

  /** The share of the pixels at each end that does not count toward the contrast. */
  private static final double TAIL = 0.01;

  /** A share of hot pixels from which the noise is measured again without them. */
  private static final double MANY_HOT = 0.002;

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
      add(sample, PIXELS / samples.size());
    }
  }

  /** Returns the finder that suits a channel. The samples are not changed. */
  public static OutlierFinder finder(List<Patch> samples) {
    OutlierSurvey survey = new OutlierSurvey(samples);
    if (survey.count == 0) {
      return hotPixels(samples);
    }
    double sigma = survey.sigma();
    double span = (double) survey.extremes[1] - survey.extremes[0];
    double jump = Math.max(JUMP * span, JUMP_SIGMAS * sigma);
    int jumps = 0;
    int[] atExtreme = new int[2];
    for (int i = 0; i < survey.count; i++) {
      if (survey.lone[i] && Math.abs(survey.values[i] - survey.medians[i]) > jump) {
        jumps++;
        for (int end = 0; end < 2; end++) {
          atExtreme[end] += survey.values[i] == survey.extremes[end] ? 1 : 0;
        }
      }
    }
    if (jumps < DENSE * survey.count || survey.isSparse()) {
      return hotPixels(samples);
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
    for (int i = width + 1; i < part.length - width - 1; i++) {
      if (!Float.isNaN(part[i]) && i % width > 0 && i % width < width - 1) {
        lone[count] = isLone(part, i, width, median[i]);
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

  private double sigma() {
    float[] deviations = new float[count];
    for (int i = 0; i < count; i++) {
      deviations[i] = Math.abs(values[i] - medians[i]);
    }
    return SIGMA_PER_DEVIATION * Quantiles.select(deviations, count, 0.5);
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

  private static OutlierFinder hotPixels(List<Patch> samples) {
    HotPixels first = new HotPixels(NoiseModel.measureWhite(samples).level());
    List<Patch> cleaned = new ArrayList<>();
    int removed = 0;
    int size = 0;
    for (Patch sample : samples) {
      Patch copy = new Patch(sample.grid(), sample.values().clone());
      copy.changePlanes(plane -> first.remove(plane, sample.grid().width()));
      removed += copy.missing() - sample.missing();
      size += sample.values().length;
      cleaned.add(copy);
    }
    return removed > MANY_HOT * size
        ? new HotPixels(NoiseModel.measureWhite(cleaned).level())
        : first;
  }
}
