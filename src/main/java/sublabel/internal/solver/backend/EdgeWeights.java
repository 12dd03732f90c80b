package sublabel.internal.solver.backend;

import java.util.Arrays;
import sublabel.model.Norm;

/**
 * The weight w of each forward difference, and what the dual step derives from it. A weight is 0
 * across the border. The dual variable is stored as q = w p, with p in the unit ball, so that the
 * divergence needs no weights.
 */
public final class EdgeWeights {
  /** With more runs of 0 than one in so many pixels, multiplying is quicker than filling. */
  private static final int PIXELS_PER_CUT = 32;

  private static final int[] MANY = {};

  private final Norm norm;
  private final float[][][] weights;
  private final float[][][] inverses;
  private final float[][][] gains;
  private final int[][][] cuts;
  private final float load;
  private final boolean even;
  private float largest;
  private boolean binary = true;

  /** Writes the weights of one direction and chunk. */
  @FunctionalInterface
  public interface Source {
    /** Fills {@code weights}, which has the chunk's length. */
    void fill(int direction, int chunk, float[] weights);

    /** Returns whether each direction has one weight everywhere but on the border. */
    default boolean isEven() {
      return false;
    }

    /** Returns whether a chunk is known to have the weights of the one before. */
    default boolean repeats(int chunk) {
      return false;
    }
  }

  /**
   * Reads the weights. Chunks that equal the one before share its arrays, so even weights take no
   * memory.
   */
  public EdgeWeights(ChunkLayout layout, Norm norm, Source source) {
    this.norm = norm;
    even = source.isEven();
    int directions = layout.directions();
    weights = new float[directions][layout.chunks()][];
    inverses = new float[directions][layout.chunks()][];
    gains = new float[directions][layout.chunks()][];
    cuts = new int[directions][layout.chunks()][];
    float[] largestGains = new float[directions];
    float[][] read = new float[directions][0];
    for (int chunk = 0; chunk < layout.chunks(); chunk++) {
      boolean repeats = chunk > 0;
      boolean known = repeats && source.repeats(chunk);
      for (int d = 0; !known && d < directions; d++) {
        if (read[d].length != layout.length(chunk)) {
          read[d] = new float[layout.length(chunk)];
        }
        source.fill(d, chunk, read[d]);
        repeats = repeats && Arrays.equals(read[d], weights[d][chunk - 1]);
      }
      for (int d = 0; d < directions; d++) {
        weights[d][chunk] = repeats ? weights[d][chunk - 1] : read[d].clone();
        inverses[d][chunk] = repeats ? inverses[d][chunk - 1] : invert(read[d]);
        gains[d][chunk] = repeats ? gains[d][chunk - 1] : deriveGains(read, d, largestGains);
        cuts[d][chunk] = repeats ? cuts[d][chunk - 1] : findCuts(read[d]);
      }
    }
    float sum = 0;
    for (float gain : largestGains) {
      sum += 2 * gain;
    }
    load = Math.max(2, sum);
  }

  /** Returns how a gradient is measured. */
  public Norm norm() {
    return norm;
  }

  /** Returns whether each direction has the first pixel's weight everywhere but on the border. */
  public boolean isEven() {
    return even;
  }

  /** Returns w. */
  public float[] weights(int direction, int chunk) {
    return weights[direction][chunk];
  }

  /** Returns 1 / w, or 0 where w is 0. */
  public float[] inverses(int direction, int chunk) {
    return inverses[direction][chunk];
  }

  /**
   * Returns the factor, at most 1, on the step of q. With the isotropic norm it is (w / the pixel's
   * largest w)<sup>2</sup>, which keeps the projection a plain scaling.
   */
  public float[] gains(int direction, int chunk) {
    return gains[direction][chunk];
  }

  /** Returns whether every weight is 0 or 1. */
  public boolean isBinary() {
    return binary;
  }

  /** Multiplies the values of a chunk by its weights, which must be binary. */
  public void mask(int direction, int chunk, float[] values) {
    int[] runs = cuts[direction][chunk];
    if (runs == MANY) {
      multiply(weights[direction][chunk], values);
    }
    for (int run = 0; run < runs.length; run += 2) {
      Arrays.fill(values, runs[run], runs[run + 1], 0);
    }
  }

  /** Returns a bound on the sum of the gains of the edges at one pixel, for the preconditioner. */
  public float load() {
    return load;
  }

  /** Returns the largest w. */
  public float largest() {
    return largest;
  }

  static void multiply(float[] factors, float[] values) {
    for (int i = 0; i < factors.length; i++) {
      values[i] *= factors[i];
    }
  }

  /** Returns the start and the end of each run of 0, and notes a weight that is not binary. */
  private int[] findCuts(float[] weights) {
    int[] found = new int[2 * (1 + weights.length / PIXELS_PER_CUT)];
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 1) {
        binary &= weights[i] == 0;
        if (i == 0 || weights[i - 1] == 1) {
          count += 2;
          found[Math.min(count, found.length) - 2] = i;
        }
        found[Math.min(count, found.length) - 1] = i + 1;
      }
    }
    return count > found.length ? MANY : Arrays.copyOf(found, count);
  }

  private static float[] invert(float[] weights) {
    float[] inverses = new float[weights.length];
    for (int i = 0; i < weights.length; i++) {
      inverses[i] = weights[i] >= Float.MIN_NORMAL ? 1 / weights[i] : 0;
    }
    return inverses;
  }

  private float[] deriveGains(float[][] weights, int direction, float[] largestGains) {
    float[] own = weights[direction];
    float[] gains = new float[own.length];
    float largestGain = largestGains[direction];
    boolean euclidean = Norms.isEuclidean(norm);
    for (int i = 0; i < own.length; i++) {
      largest = own[i] > largest ? own[i] : largest;
      float divisor = own[i];
      for (int d = 0; euclidean && d < weights.length; d++) {
        divisor = weights[d][i] > divisor ? weights[d][i] : divisor;
      }
      float ratio = own[i] >= Float.MIN_NORMAL ? own[i] / divisor : 0;
      gains[i] = ratio * ratio;
      largestGain = gains[i] > largestGain ? gains[i] : largestGain;
    }
    largestGains[direction] = largestGain;
    return gains;
  }
}
