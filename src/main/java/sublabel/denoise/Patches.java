package sublabel.denoise;

import java.util.Arrays;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.model.Grid;
import sublabel.model.Norm;
import sublabel.model.TotalVariation;
import sublabel.solver.Progress;

/**
 * Patches from all over a channel, joined along their last axis into one small image. Automatic
 * settings are found on it, so their cost does not grow with the data.
 */
final class Patches {
  private static final int PIXELS = 80_000;
  private static final int SIDE = 48;
  private static final int DEPTH = 12;
  private static final int MOST_BLOCKS = 16;

  private final int[] size;
  private final double[] spacing;
  private final Grid grid;
  private final float[] values;

  Patches(ChannelSampler channel, Progress progress) {
    this(channel, PIXELS, progress);
  }

  Patches(ChannelSampler channel, int pixels, Progress progress) {
    spacing = channel.spacing();
    int[] block = {channel.length(Axis.X), channel.length(Axis.Y), channel.length(Axis.Z)};
    int blocks = Math.min(MOST_BLOCKS, channel.blocks.count());
    int depth = Math.min(DEPTH, block[2]);
    boolean whole = (double) block[0] * block[1] * block[2] * blocks <= pixels;
    int side = depth > 1 ? SIDE / 2 : SIDE;
    size = whole ? block : new int[] {Math.min(side, block[0]), Math.min(side, block[1]), depth};
    int volume = size[0] * size[1] * size[2];
    int count = whole ? blocks : pixels / volume;
    grid =
        depth > 1 ? Grid.of(size[0], size[1], size[2] * count) : Grid.of(size[0], size[1] * count);
    values = new float[grid.size()];
    int slabs = block[2] / size[2];
    long available = (long) channel.blocks.count() * slabs;
    int sources = (int) Math.min(Math.min(MOST_BLOCKS, count), available);
    for (int source = 0; source < sources; source++) {
      long place = (2L * source + 1) * available / (2L * sources);
      Block from = channel.blocks.block((int) (place / slabs));
      Block slab = from.at(Axis.Z, from.slice() + (int) (place % slabs) * size[2], size[2]);
      for (int patch = source; patch < count; patch += sources) {
        progress.checkCancelled();
        System.arraycopy(
            channel.read(locate(slab, patch, count)), 0, values, patch * volume, volume);
      }
    }
  }

  Grid grid() {
    return grid;
  }

  float[] values() {
    return values;
  }

  /** Returns the width of a patch, which is that of the joined image. */
  int width() {
    return size[0];
  }

  /** Returns the height of a patch. The joined image is a column of planes of this height. */
  int height() {
    return size[1];
  }

  /** Returns a total variation that charges nothing between patches. */
  TotalVariation variation(double lambda, Norm norm) {
    float[][] weights = new float[grid.axes()][values.length];
    for (float[] axis : weights) {
      Arrays.fill(axis, 1);
    }
    int last = grid.axes() - 1;
    int volume = size[0] * size[1] * size[2];
    for (int end = volume; end <= values.length; end += volume) {
      Arrays.fill(weights[last], end - grid.stride(last), end, 0);
    }
    return TotalVariation.of(lambda, norm).withSpacing(spacing).withEdgeWeights(weights);
  }

  /**
   * Returns a patch at its point of a golden-ratio lattice, which spreads any number of them
   * evenly.
   */
  private Block locate(Block slab, int patch, int count) {
    int left = (int) ((patch + 0.5) * 0.6180339887 % 1 * (slab.length(Axis.X) - size[0] + 1));
    int top = (int) ((patch + 0.5) / count * (slab.length(Axis.Y) - size[1] + 1));
    return slab.at(Axis.X, left, size[0]).at(Axis.Y, top, size[1]);
  }
}
