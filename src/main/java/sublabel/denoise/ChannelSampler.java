package sublabel.denoise;

import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;

/** Reads any part of one channel on the scale of [0, 1], for the choice of its weights. */
final class ChannelSampler {
  final int index;

  /** The channel's planes, or with {@code dims=3} its volumes. */
  final Walk blocks;

  private final Hyperstack input;
  private final IntensityRange range;

  ChannelSampler(Hyperstack input, int index, int dims, IntensityRange range) {
    this.input = input;
    this.index = index;
    this.range = range;
    blocks = Walk.inDims(input, dims).only(Axis.C, index, 1);
  }

  /** Returns the length of a block along an axis. */
  int length(Axis axis) {
    return blocks.block(0).length(axis);
  }

  double[] spacing() {
    return input.relativeSpacing();
  }

  float[] read(Block block) {
    return range.toUnit(block.read(input));
  }
}
