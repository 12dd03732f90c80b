package sublabel.internal.alignment;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import sublabel.internal.filter.DetailMask;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Quantiles;

/**
 * The finest detail of a slice in 8 x 8 blocks: the mean size of its response to a mask. A lens
 * passes little of it, so it shows noise, and noise or stripes that have replaced a picture.
 */
final class BlockNoise {
  private static final int BLOCKS_A_SIDE = 8;
  private static final int BLOCKS = BLOCKS_A_SIDE * BLOCKS_A_SIDE;

  /** The samples along a block's side, at the most. */
  private static final int SAMPLES = 10;

  /** Damage has so many times the finest detail of any block in any other slice. */
  private static final double EXCESS = 3;

  /** The most that white noise responds to the mask at twice its size, with the sampling error. */
  private static final double WHITE = 1.3;

  /** A block is clearly in focus where it has so many times the detail. */
  private static final double SHARPER = 1.5;

  /** The least share of the suspect blocks that are in focus elsewhere. */
  private static final double LEAST_CONTRADICTED = 0.25;

  /** The response of each block to the mask, and to the mask with its taps 2 pixels apart. */
  private final double[] finest = new double[BLOCKS];

  private final double[] fine = new double[BLOCKS];

  private final double[] means = new double[BLOCKS];

  BlockNoise(Plane plane, DetailMask mask) {
    for (int block = 0; block < BLOCKS; block++) {
      finest[block] = mean(plane, block, 1, i -> mask.response(plane, i, 1));
      fine[block] = mean(plane, block, 2, i -> mask.response(plane, i, 2));
      means[block] = mean(plane, block, 1, i -> plane.values[i]);
    }
  }

  /**
   * Returns the standard deviation of white noise that responds like the blocks between two
   * quantiles of brightness.
   */
  double deviation(double from, double to) {
    return Math.sqrt(Math.PI / 2) * medianAmong(finest, from, to);
  }

  /** Returns the brightness of those blocks. */
  double brightness(double from, double to) {
    return medianAmong(means, from, to);
  }

  private double medianAmong(double[] figures, double from, double to) {
    double least = Quantiles.of(means, from);
    double greatest = Quantiles.of(means, to);
    double[] chosen = new double[BLOCKS];
    Arrays.setAll(chosen, b -> means[b] >= least && means[b] <= greatest ? figures[b] : Double.NaN);
    return Quantiles.median(chosen);
  }

  /**
   * Returns the slice of which a part or all is drowned in noise, or -1. The one sharp slice of a
   * flat specimen also stands out, but then its blocks are not in focus elsewhere.
   */
  static int findDamaged(BlockNoise[] slices, BitSet corrupt) {
    double[] greatest = new double[slices.length];
    int suspect = 0;
    for (int z = 0; z < slices.length; z++) {
      greatest[z] = corrupt.get(z) ? 0 : Quantiles.of(slices[z].finest, 1);
      suspect = greatest[z] > greatest[suspect] ? z : suspect;
    }
    greatest[suspect] = 0;
    double limit = EXCESS * Quantiles.of(greatest, 1);
    double finest = 0;
    double fine = 0;
    int blocks = 0;
    int contradicted = 0;
    for (int block = 0; block < BLOCKS; block++) {
      if (slices[suspect].finest[block] > limit) {
        finest += slices[suspect].finest[block];
        fine += slices[suspect].fine[block];
        blocks++;
        contradicted += isSharpElsewhere(slices, corrupt, suspect, block) ? 1 : 0;
      }
    }
    return fine < WHITE * finest && contradicted >= Math.max(2, LEAST_CONTRADICTED * blocks)
        ? suspect
        : -1;
  }

  private static boolean isSharpElsewhere(
      BlockNoise[] slices, BitSet corrupt, int suspect, int block) {
    double beside = 0;
    double elsewhere = 0;
    for (int z = corrupt.nextClearBit(0); z < slices.length; z = corrupt.nextClearBit(z + 1)) {
      int distance = Math.abs(z - suspect);
      beside = distance == 1 ? Math.max(beside, slices[z].fine[block]) : beside;
      elsewhere = distance > 1 ? Math.max(elsewhere, slices[z].fine[block]) : elsewhere;
    }
    return beside > 0 && elsewhere > SHARPER * beside;
  }

  /** Returns NaN for a block with no data. The stride is odd, so as not to follow JPEG's blocks. */
  private static double mean(Plane plane, int block, int reach, IntToDoubleFunction figure) {
    int column = block % BLOCKS_A_SIDE;
    int row = block / BLOCKS_A_SIDE;
    int left = Math.max(reach, column * plane.width / BLOCKS_A_SIDE);
    int right = Math.min(plane.width - reach, (column + 1) * plane.width / BLOCKS_A_SIDE);
    int top = Math.max(reach, row * plane.height / BLOCKS_A_SIDE);
    int bottom = Math.min(plane.height - reach, (row + 1) * plane.height / BLOCKS_A_SIDE);
    double sum = 0;
    int count = 0;
    for (int y = top; y < bottom; y += (bottom - top) / SAMPLES | 1) {
      for (int x = left; x < right; x += (right - left) / SAMPLES | 1) {
        double value = figure.applyAsDouble(y * plane.width + x);
        if (Double.isFinite(value)) {
          sum += value;
          count++;
        }
      }
    }
    return sum / count;
  }
}
