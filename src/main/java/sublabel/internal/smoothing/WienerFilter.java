package sublabel.internal.smoothing;

import java.util.Arrays;
import sublabel.internal.filter.Vectors;
import sublabel.model.Grid;

/**
 * An empirical Wiener filter on overlapping blocks. Each cosine coefficient of a block is
 * multiplied by p<sup>2</sup> / (p<sup>2</sup> + n), where p is that coefficient of a pilot
 * estimate and n the power of the noise at that frequency and brightness. This gives back the
 * contrast that the regulariser took from what is clearly there. An instance is for one thread.
 */
final class WienerFilter {
  /** So many blocks are transformed at a time: as many as the cache holds, within limits. */
  private static final int BATCH_VALUES = 1 << 16;

  private static final int LEAST_BATCH = 64;
  private static final int GREATEST_BATCH = 512;

  /** The blocks tile the image several times, each moved by these steps of a length / shifts. */
  private static final int[] LATTICE = {1, 3, 5, 7};

  private static final float TINY = 1e-30f;

  private final Grid grid;
  private final Grid block;
  private final int[] offsets;
  private final int shifts;
  private final float[] normalisation;
  private final float[] power;
  private final float[] window;
  private final BlockSpectra data;
  private final BlockSpectra guide;
  private final float[] noise;
  private final float[] weights;

  /** Where the last image started within a block of the lattice, and its blocks' first pixels. */
  private int[] phase;

  private int[] origins;

  /** Prepares for images on a grid. A block is cut to fit it. */
  WienerFilter(Grid grid, int[] blockLengths, int shifts, NoiseSpectrum spectrum) {
    this.grid = grid;
    int[] lengths = blockLengths.clone();
    for (int axis = 0; axis < lengths.length; axis++) {
      lengths[axis] = Math.min(lengths[axis], grid.length(axis));
    }
    block = Grid.of(lengths);
    offsets = BlockSpectra.offsets(block, grid);
    this.shifts = shifts;
    phase = new int[lengths.length];
    origins = origins(grid, block, shifts, phase);
    normalisation = new float[block.size()];
    power = spectrum.on(block);
    window = new float[block.size()];
    for (int k = 0; k < block.size(); k++) {
      normalisation[k] = BlockSpectra.normalisation(block, k);
      power[k] /= normalisation[k];
      window[k] = 1;
      for (int axis = 0; axis < lengths.length; axis++) {
        window[k] *=
            (float)
                Math.sqrt(Math.sin(Math.PI * (block.coordinate(k, axis) + 0.5) / lengths[axis]));
      }
    }
    // The mean of a block is kept, and with it the sum of the intensities.
    power[0] = 0;
    int most = Math.max(LEAST_BATCH, Math.min(GREATEST_BATCH, BATCH_VALUES / block.size()));
    int batches = (origins.length + most - 1) / most;
    noise = new float[(origins.length + batches - 1) / batches];
    weights = new float[noise.length];
    data = new BlockSpectra(block, noise.length);
    guide = new BlockSpectra(block, noise.length);
  }

  /**
   * Anchors the blocks in a larger image, in which this one starts at a position. Overlapping tiles
   * then have the same blocks, and agree where they meet.
   */
  void moveTo(int[] position) {
    int[] wanted = new int[phase.length];
    Arrays.setAll(wanted, axis -> Math.floorMod(position[axis], block.length(axis)));
    if (!Arrays.equals(wanted, phase)) {
      phase = wanted;
      origins = origins(grid, block, shifts, phase);
    }
  }

  /** Returns the filtered image, for noise of {@code factor} times the given variance. */
  float[] apply(float[] image, float[] pilot, float[] variance, float factor) {
    float[] sum = new float[grid.size()];
    float[] total = new float[grid.size()];
    for (int first = 0; first < origins.length; first += noise.length) {
      int[] batch = Arrays.copyOfRange(origins, first, first + noise.length);
      data.read(image, batch, offsets);
      guide.read(pilot, batch, offsets);
      data.forward();
      guide.forward();
      measureNoise(variance, batch, factor);
      attenuate();
      data.transpose();
      spread(batch, Math.min(noise.length, origins.length - first), sum, total);
    }
    Vectors.divide(total, sum, sum.length);
    return sum;
  }

  private void attenuate() {
    Arrays.fill(weights, 0);
    for (int k = 0; k < offsets.length; k++) {
      gain(power[k], noise, guide.values[k]);
      multiply(normalisation[k], guide.values[k], data.values[k], weights);
    }
  }

  /** A block that keeps few coefficients keeps little noise, and counts for more. */
  private void spread(int[] batch, int count, float[] sum, float[] total) {
    for (int b = 0; b < count; b++) {
      weights[b] = 1 / Math.max(1, weights[b]);
    }
    for (int k = 0; k < offsets.length; k++) {
      scatter(data.values[k], window[k], batch, count, offsets[k], sum, total);
    }
  }

  /** Takes each block's mean variance from a few of its pixels, since the variance is smooth. */
  private void measureNoise(float[] variance, int[] batch, float factor) {
    Arrays.fill(noise, 0);
    int samples = 13;
    for (int j = 0; j < samples; j++) {
      int offset = offsets[(2 * j + 1) * offsets.length / (2 * samples)];
      for (int b = 0; b < noise.length; b++) {
        noise[b] += factor / samples * variance[batch[b] + offset];
      }
    }
  }

  private void scatter(
      float[] values, float taper, int[] batch, int count, int offset, float[] sum, float[] total) {
    for (int b = 0; b < count; b++) {
      float weight = taper * weights[b];
      sum[batch[b] + offset] += weight * values[b];
      total[batch[b] + offset] += weight;
    }
  }

  /** Returns the first pixel of every block. One that would cross a border is moved inside. */
  private static int[] origins(Grid grid, Grid block, int shifts, int[] phase) {
    int[] all = {};
    for (int shift = 0; shift < shifts; shift++) {
      int[] tiling = {0};
      for (int axis = 0; axis < grid.axes(); axis++) {
        int length = block.length(axis);
        int last = grid.length(axis) - length;
        int start =
            last == 0 ? 0 : -((shift * LATTICE[axis] * length / shifts + phase[axis]) % length);
        int count = (last - start + length - 1) / length + 1;
        int[] wider = new int[tiling.length * count];
        for (int j = 0; j < count; j++) {
          int position = Math.max(0, Math.min(last, start + j * length)) * grid.stride(axis);
          for (int i = 0; i < tiling.length; i++) {
            wider[j * tiling.length + i] = tiling[i] + position;
          }
        }
        tiling = wider;
      }
      all = Arrays.copyOf(all, all.length + tiling.length);
      System.arraycopy(tiling, 0, all, all.length - tiling.length, tiling.length);
    }
    Arrays.sort(all);
    int count = 0;
    for (int origin : all) {
      if (count == 0 || origin != all[count - 1]) {
        all[count++] = origin;
      }
    }
    return Arrays.copyOf(all, count);
  }

  private static void multiply(float factor, float[] gain, float[] values, float[] kept) {
    for (int b = 0; b < values.length; b++) {
      values[b] *= factor * gain[b];
      kept[b] += gain[b] * gain[b];
    }
  }

  private static void gain(float power, float[] noise, float[] pilot) {
    for (int b = 0; b < pilot.length; b++) {
      float signal = pilot[b] * pilot[b] + TINY;
      pilot[b] = signal / (signal + power * noise[b]);
    }
  }
}
