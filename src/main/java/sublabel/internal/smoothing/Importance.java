package sublabel.internal.smoothing;

import java.util.Arrays;
import java.util.List;

/**
 * Chooses the few samples on which estimates are tried. One with much contrast is more likely to be
 * chosen, and then counts for less, so that a few cells on an empty field are not missed.
 */
final class Importance {
  /** The chosen samples have about so many pixels. */
  private static final int PIXELS = 3 << 15;

  /** Contrast is that between the means of runs of so many pixels, which have little noise. */
  private static final int RUN = 8;

  private Importance() {}

  /** Returns a weight for each sample, which is 0 if it is not chosen, and about 1 on average. */
  static double[] weights(List<Patch> samples, NoiseLevel level) {
    double[] scores = new double[samples.size()];
    Integer[] order = new Integer[scores.length];
    double total = 0;
    int usable = 0;
    for (int index = 0; index < scores.length; index++) {
      order[index] = index;
      scores[index] = Math.sqrt(contrast(samples.get(index).values()) / level.sigma());
      total += scores[index];
      usable += scores[index] > 0 ? 1 : 0;
    }
    Arrays.sort(order, (a, b) -> Double.compare(scores[b], scores[a]));
    int wanted = Math.min(usable, PIXELS / samples.get(0).values().length);
    // Systematic sampling: a sample is chosen where the sum of the chances passes a half.
    double[] weights = new double[scores.length];
    double left = wanted;
    double sum = 0;
    for (int rank = 0; rank < usable; rank++) {
      int index = order[rank];
      double chance = Math.min(1, left * scores[index] / Math.max(total, scores[index]));
      if (Math.round(sum + chance) > Math.round(sum)) {
        weights[index] = wanted / (usable * chance);
      }
      sum += chance;
      left -= chance;
      total -= scores[index];
    }
    return weights;
  }

  /** Returns the standard deviation of the runs' means; 0 for a constant or missing patch. */
  private static double contrast(float[] values) {
    double mean = 0;
    double squares = 0;
    int runs = 0;
    for (int start = 0; start + RUN <= values.length; start += RUN) {
      double run = mean(values, start);
      if (!Double.isNaN(run)) {
        double step = run - mean;
        mean += step / ++runs;
        squares += step * (run - mean);
      }
    }
    return Math.sqrt(squares / Math.max(1, runs));
  }

  private static double mean(float[] values, int start) {
    double sum = 0;
    int count = 0;
    for (int i = start; i < start + RUN; i++) {
      if (!Float.isNaN(values[i])) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }
}
