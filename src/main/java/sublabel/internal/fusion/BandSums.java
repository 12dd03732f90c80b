package sublabel.internal.fusion;

import java.util.Arrays;
import sublabel.internal.filter.Plane;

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
  private final float[] least;

  private final float[] greatest;

  BandSums(int width, int height, int levels) {
    sums = new Pyramid(width, height, levels);
    weights = new Pyramid(width, height, levels);
    least = new float[width * height];
    greatest = new float[width * height];
  }

  /** Forgets all slices in some rows of a level. */
  void clear(int level, int from, int to) {
    int width = sums.levels[level].width;
    Arrays.fill(sums.levels[level].values, from * width, to * width, 0);
    Arrays.fill(weights.levels[level].values, from * width, to * width, 0);
    if (level == 0) {
      Arrays.fill(least, from * width, to * width, Float.POSITIVE_INFINITY);
      Arrays.fill(greatest, from * width, to * width, Float.NEGATIVE_INFINITY);
    }
  }

  /** Replaces some rows of a level by the image at that scale. The coarser level must be done. */
  void collapse(int level, int from, int to) {
    float[] coarse = new float[sums.levels[level].width];
    for (int y = from; y < to; y++) {
      sums.predict(level, y, coarse);
      addMean(coarse, weights.levels[level].values, sums.levels[level].values, y * coarse.length);
    }
  }

  /**
   * Writes the collapsed image times a factor. Each pixel is kept within its range over the slices,
   * so that nothing rings, and a background that is alike in all slices stays as it is.
   */
  void write(float factor, int from, int to, Plane target) {
    float[] values = sums.levels[0].values;
    for (int i = from * target.width; i < to * target.width; i++) {
      float value = values[i];
      target.values[i] =
          factor * (value < least[i] ? least[i] : value > greatest[i] ? greatest[i] : value);
    }
  }

  private static void widenRange(
      float[] pixels, float[] least, float[] greatest, int from, int to) {
    for (int i = from; i < to; i++) {
      least[i] = Math.min(least[i], pixels[i]);
      greatest[i] = Math.max(greatest[i], pixels[i]);
    }
  }

  private static void addMean(float[] coarse, float[] weights, float[] sums, int offset) {
    for (int x = 0; x < coarse.length; x++) {
      sums[offset + x] = coarse[x] + sums[offset + x] / weights[offset + x];
    }
  }

  /** Adds slices to one level. It holds scratch rows, so each thread needs its own. */
  final class Adder {
    private final int level;
    private final BandRows ownRows;
    private final BandRows guideRows;
    private final float[] votes;
    private final float[] sum;
    private final float[] weightSum;
    private float noise;

    Adder(int level) {
      this.level = level;
      ownRows = new BandRows(sums, level);
      guideRows = new BandRows(sums, level);
      votes = new float[sums.levels[level].width];
      sum = sums.levels[level].values;
      weightSum = weights.levels[level].values;
    }

    /**
     * Adds some rows of a slice.
     *
     * @param guide the pyramid whose energy counts, which may be the slice's own
     * @param noiseEnergy that of the guide at this level
     */
    void add(Pyramid slice, Pyramid guide, Enlarger voted, float noiseEnergy, int from, int to) {
      noise = NOISE * noiseEnergy;
      BandRows own = ownRows.of(slice);
      BandRows guiding = guide == slice ? own : guideRows.of(guide);
      for (int y = from; y < to; y++) {
        voted.read(y, votes);
        addRow(own.row(y), guiding, slice.levels[0].values, y);
      }
    }

    private void addRow(BandRows.Row row, BandRows guide, float[] pixels, int y) {
      int offset = y * votes.length;
      float[] above = guide.row(y - 1).squares;
      float[] here = guide.row(y).squares;
      float[] below = guide.row(y + 1).squares;
      for (int i = 0; i < row.boundCount; i += 2) {
        int from = row.bounds[i];
        int to = row.bounds[i + 1];
        if (level == sums.levels.length - 1) {
          addByVotes(row.band, offset, from, to);
        } else {
          addByEnergy(row.band, above, here, below, offset, from, to);
        }
        if (level == 0) {
          widenRange(pixels, least, greatest, offset + from, offset + to);
        }
      }
    }

    /**
     * The energy is the mean of three rows of squares over 3 x 3 pixels, with binomial weights. One
     * loop does all, since a fresh JVM takes long to compile a chain of vector loops.
     */
    private void addByEnergy(
        float[] band, float[] above, float[] here, float[] below, int offset, int from, int to) {
      int before = Math.max(0, from - 1);
      float left = above[before] + below[before] + 2 * here[before];
      float centre = above[from] + below[from] + 2 * here[from];
      for (int x = from; x < to; x++) {
        float right = above[x + 1] + below[x + 1] + 2 * here[x + 1];
        float mean = (left + right + 2 * centre) * 0.0625f + LEAST_ENERGY;
        float energy = mean < MOST_ENERGY ? mean : MOST_ENERGY;
        float own = energy * energy;
        float voted = (energy + noise) * (energy + noise);
        float weight = own * own + VOTE * votes[x] * (voted * voted);
        sum[offset + x] += weight * band[x];
        weightSum[offset + x] += weight;
        left = centre;
        centre = right;
      }
    }

    private void addByVotes(float[] band, int offset, int from, int to) {
      for (int x = from; x < to; x++) {
        float weight = Math.abs(votes[x]) + LEAST_VOTE;
        sum[offset + x] += weight * band[x];
        weightSum[offset + x] += weight;
      }
    }
  }
}
