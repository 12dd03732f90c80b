package sublabel.unwrap;

import static sublabel.unwrap.Angles.CYCLE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import sublabel.internal.runtime.WorkerPool;

/**
 * Fixes what an estimate leaves open: the whole cycles of each region, and of each object that pure
 * noise cuts off from the others. Only reliable pixels count, so that noise moves nothing.
 */
final class Placement {
  /** An object takes in the pixels this near to its reliable ones, since its rim is not. */
  private static final int RIM = 5;

  /** The least number of clear pixels in an object. */
  static final int LEAST_OBJECT = 30;

  /** Objects are looked for if more than this share of the pixels is unreliable. */
  private static final double SOME_NOISE = 0.05;

  final PhaseField field;
  final float[] estimate;
  final Reliability reliability;
  final Regions regions;
  final int reliablePixels;

  private final double min;
  private final double max;
  private final Regions objects;

  /**
   * Rates an estimate, which will be changed in place.
   *
   * @param min the lower end of the range, which may be infinite, as may the upper one
   */
  Placement(PhaseField field, float[] estimate, double min, double max, WorkerPool workers) {
    this.field = field;
    this.estimate = estimate;
    this.min = min;
    this.max = max;
    reliability = new Reliability(field, estimate, workers);
    reliablePixels = reliability.count();
    regions = new Regions(field.grid, field.valid);
    boolean noisy = reliablePixels < (1 - SOME_NOISE) * field.validPixels();
    objects = noisy ? new Regions(field.grid, nearReliable()) : regions;
  }

  /** Returns whether the estimate falls into parts that are placed apart. */
  boolean hasSeveralParts() {
    return regions.count() > 1 || objects.count() > 1;
  }

  /**
   * Puts each region where its mean is nearest to that of its wrapped phase. So it does with each
   * object if most of the field is noise; a band of noise is better crossed by the slope.
   */
  void placeByMeans() {
    shift(regions, towardMeans(regions));
    if (hasObjects() && 2 * reliablePixels < field.validPixels()) {
      shift(objects, withoutFaint(towardMeans(objects)));
    }
  }

  /**
   * Puts each region and object where the median of its distance to a reference is least.
   *
   * @param reference NaN where it does not count; a part that has no other pixel stays
   */
  void tieTo(float[] reference) {
    shift(regions, towardMedians(regions, reference));
    if (hasObjects()) {
      shift(objects, withoutFaint(towardMedians(objects, reference)));
    }
  }

  private boolean hasObjects() {
    return !objects.equals(regions) && objects.count() > 1;
  }

  private double[] towardMeans(Regions parts) {
    // A region with no reliable pixel goes by all of them.
    double[] sums = new double[parts.count()];
    double[] weights = new double[parts.count()];
    parts.forEach(
        (part, start, end) -> {
          double sum = 0;
          double total = 0;
          for (int pixel = start; pixel < end; pixel++) {
            double weight = reliability.isReliable(pixel) ? 1 : 1e-9;
            sum += weight * (field.phase[pixel] - estimate[pixel]);
            total += weight;
          }
          sums[part] += sum;
          weights[part] += total;
        });
    Arrays.setAll(sums, part -> Math.rint(sums[part] / weights[part] / CYCLE));
    return sums;
  }

  private double[] towardMedians(Regions parts, float[] reference) {
    Map<Integer, NavigableMap<Integer, Integer>> votes = new HashMap<>();
    parts.forEach(
        (part, start, end) -> {
          int cycles = 0;
          int run = 0;
          for (int pixel = start; pixel < end; pixel++) {
            if (reliability.isReliable(pixel) && !Float.isNaN(reference[pixel])) {
              int vote = (int) Angles.cycles(reference[pixel] - estimate[pixel]);
              if (vote != cycles) {
                count(votes, part, cycles, run);
                cycles = vote;
                run = 0;
              }
              run++;
            }
          }
          count(votes, part, cycles, run);
        });
    double[] medians = new double[parts.count()];
    votes.forEach((part, counts) -> medians[part] = median(counts));
    return medians;
  }

  private static void count(
      Map<Integer, NavigableMap<Integer, Integer>> votes, int part, int cycles, int pixels) {
    if (pixels > 0) {
      votes.computeIfAbsent(part, key -> new TreeMap<>()).merge(cycles, pixels, Integer::sum);
    }
  }

  private static int median(NavigableMap<Integer, Integer> counts) {
    long rest = counts.values().stream().mapToLong(Integer::longValue).sum() / 2;
    for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
      rest -= entry.getValue();
      if (rest < 0) {
        return entry.getKey();
      }
    }
    return counts.lastKey();
  }

  /** Takes back the shifts of the objects that may be no more than a lull in the noise. */
  private double[] withoutFaint(double[] cycles) {
    int[] clear = new int[cycles.length];
    objects.forEach(
        (object, start, end) -> {
          for (int pixel = start; pixel < end; pixel++) {
            clear[object] += reliability.isClear(pixel) ? 1 : 0;
          }
        });
    Arrays.setAll(cycles, object -> clear[object] < LEAST_OBJECT ? 0 : cycles[object]);
    return cycles;
  }

  /** Shifts each part by the cycles nearest to those wanted that fit the range, or else centre. */
  private void shift(Regions parts, double[] cycles) {
    if (Double.isFinite(min) || Double.isFinite(max)) {
      fitRange(parts, cycles);
    }
    parts.forEach(
        (part, start, end) -> {
          double shift = CYCLE * cycles[part];
          for (int pixel = start; shift != 0 && pixel < end; pixel++) {
            estimate[pixel] = (float) (estimate[pixel] + shift);
          }
        });
  }

  private void fitRange(Regions parts, double[] cycles) {
    float[] lows = new float[cycles.length];
    float[] highs = new float[cycles.length];
    Arrays.fill(lows, Float.POSITIVE_INFINITY);
    Arrays.fill(highs, Float.NEGATIVE_INFINITY);
    parts.forEach(
        (part, start, end) -> {
          for (int pixel = start; pixel < end; pixel++) {
            lows[part] = Math.min(lows[part], estimate[pixel]);
            highs[part] = Math.max(highs[part], estimate[pixel]);
          }
        });
    for (int part = 0; part < cycles.length; part++) {
      double least = Math.ceil((min - lows[part]) / CYCLE);
      double most = Math.floor((max - highs[part]) / CYCLE);
      cycles[part] =
          least <= most
              ? Math.max(least, Math.min(most, cycles[part]))
              : Math.rint((min + max - lows[part] - highs[part]) / (2 * CYCLE));
    }
  }

  /** Returns the valid pixels within a square of a reliable one in their plane. */
  private boolean[] nearReliable() {
    int width = field.grid.width();
    int height = field.grid.length(1);
    boolean[] near = new boolean[estimate.length];
    for (int row = 0; row < field.grid.rows(); row++) {
      int top = row - Math.min(RIM, row % height);
      int bottom = row + Math.min(RIM, height - 1 - row % height);
      for (int x = 0; x < width; x++) {
        int start = x;
        while (x < width && reliability.isReliable(row * width + x)) {
          x++;
        }
        for (int other = top; x > start && other <= bottom; other++) {
          int first = other * width;
          Arrays.fill(
              near, first + Math.max(0, start - RIM), first + Math.min(width, x + RIM), true);
        }
      }
    }
    for (int pixel = 0; pixel < near.length; pixel++) {
      near[pixel] &= field.valid[pixel];
    }
    return near;
  }
}
