package sublabel.internal.fusion;

import java.util.Arrays;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
import sublabel.internal.filter.Vectors;

/**
 * The weighted means over the slices of each band of a Laplacian pyramid. With e a band's local
 * energy in one slice, n that of noise and v the slice's vote, the weight is
 *
 * <pre>e^4 + 64 v (e + 2 n)^4.</pre>
 *
 * <p>The voted slice therefore leads unless another has 2.8 times its energy and clearly more than
 * noise. The coarsest level is no band, and goes by the votes alone. The constants are the best of
 * a few tried on simulated hairs, spots and opaque scenes. A vote of 8 gains 0.2 to 0.8 dB on
 * hairs, but leaves a real circuit board with 2% less gradient.
 */
final class BandSums {
  private static final float VOTE = 64;
  private static final float NOISE = 2;

  /** These bounds keep the fourth power of an energy a normal float. */
  private static final float LEAST_ENERGY = 1e-7f;

  private static final float MOST_ENERGY = 1e7f;

  /** The weight at the coarsest level of a slice with no vote, for where the voted has no data. */
  private static final float LEAST_VOTE = 1e-9f;

  private final Pyramid sums;
  private final Pyramid weights;

  /** The range of each pixel over the slices. */
  private final float[][] least;

  private final float[][] greatest;

  BandSums(int width, int height, int levels) {
    sums = new Pyramid(width, height, levels);
    weights = new Pyramid(width, height, levels);
    least = new float[height][width];
    greatest = new float[height][width];
  }

  /** Forgets all slices in some rows of a level. */
  void clear(int level, int from, int to) {
    for (int y = from; y < to; y++) {
      Arrays.fill(sums.levels[level][y], 0);
      Arrays.fill(weights.levels[level][y], 0);
      if (level == 0) {
        Arrays.fill(least[y], Float.POSITIVE_INFINITY);
        Arrays.fill(greatest[y], Float.NEGATIVE_INFINITY);
      }
    }
  }

  /**
   * Adds some rows of one level of a slice.
   *
   * @param guide the pyramid whose energy counts, which may be the slice's own
   * @param noise the energy of the guide's noise at this level
   */
  void add(Pyramid slice, Pyramid guide, Enlarger votes, float noise, int level, int from, int to) {
    int width = slice.levels[level][0].length;
    boolean coarsest = level == slice.levels.length - 1;
    BandRows own = new BandRows(slice, level);
    BandRows guiding = guide == slice ? own : new BandRows(guide, level);
    float[] weight = new float[width];
    float[] energy = new float[width];
    for (int y = from; y < to; y++) {
      votes.read(y, weight);
      if (coarsest) {
        raise(LEAST_VOTE, weight);
      } else {
        guiding.energy(y, energy);
        bound(LEAST_ENERGY, MOST_ENERGY, energy);
        weigh(energy, NOISE * noise, weight);
      }
      BandRows.Row row = own.row(y);
      row.fillGaps(weight, 0);
      Vectors.addProduct(weight, row.band, sums.levels[level][y], sums.levels[level][y].length);
      Rows.addScaled(weight, 1, weights.levels[level][y]);
      if (level == 0) {
        widenRange(row, slice.levels[0][y], energy, y);
      }
    }
  }

  /** Replaces some rows of a level by the image at that scale. The coarser level must be done. */
  void collapse(int level, int from, int to) {
    float[] coarse = new float[sums.levels[level][0].length];
    Enlarger enlarger =
        level + 1 < sums.levels.length
            ? new Enlarger(sums.levels[level + 1], 2, coarse.length)
            : null;
    for (int y = from; y < to; y++) {
      if (enlarger != null) {
        enlarger.read(y, coarse);
      }
      addMean(coarse, weights.levels[level][y], sums.levels[level][y]);
    }
  }

  /**
   * Writes the collapsed image times a factor. Each pixel is kept within its range over the slices,
   * so that nothing rings, and a background that is alike in all slices stays as it is.
   */
  void write(float factor, int from, int to, Plane target) {
    for (int y = from; y < to; y++) {
      float[] row = sums.levels[0][y];
      Vectors.min(greatest[y], row, row.length);
      Vectors.max(least[y], row, row.length);
      Rows.scale(row, factor, row);
      System.arraycopy(row, 0, target.values, y * target.width, target.width);
    }
  }

  private void widenRange(BandRows.Row row, float[] values, float[] scratch, int y) {
    System.arraycopy(values, 0, scratch, 0, values.length);
    row.fillGaps(scratch, Float.POSITIVE_INFINITY);
    Vectors.min(scratch, least[y], least[y].length);
    row.fillGaps(scratch, Float.NEGATIVE_INFINITY);
    Vectors.max(scratch, greatest[y], greatest[y].length);
  }

  /** Turns votes into weights. */
  private static void weigh(float[] energy, float noise, float[] votes) {
    for (int x = 0; x < votes.length; x++) {
      float own = energy[x] * energy[x];
      float voted = (energy[x] + noise) * (energy[x] + noise);
      votes[x] = own * own + VOTE * votes[x] * (voted * voted);
    }
  }

  private static void addMean(float[] coarse, float[] weights, float[] sums) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] = coarse[x] + sums[x] / weights[x];
    }
  }

  private static void bound(float least, float most, float[] values) {
    for (int x = 0; x < values.length; x++) {
      values[x] = Math.min(most, values[x] + least);
    }
  }

  private static void raise(float amount, float[] values) {
    for (int x = 0; x < values.length; x++) {
      values[x] = Math.abs(values[x]) + amount;
    }
  }
}
