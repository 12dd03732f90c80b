package sublabel.denoise;

import java.util.Arrays;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Source;
import sublabel.internal.runtime.Box;
import sublabel.internal.smoothing.Patch;
import sublabel.model.Grid;

/** Turns a block of a hyperstack into a patch for each of its channels. */
final class BlockChannels {
  private BlockChannels() {}

  /** Reads each channel, with NaN for infinities. */
  static Patch[] read(Block block, Source source) {
    Grid grid = Grid.of(Arrays.stream(RestorationPlan.AXES).mapToInt(block::length).toArray());
    Patch[] channels = new Patch[block.length(Axis.C)];
    for (int c = 0; c < channels.length; c++) {
      float[] values = channel(block, c).read(source);
      for (int i = 0; i < values.length; i++) {
        if (Float.isInfinite(values[i])) {
          values[i] = Float.NaN;
        }
      }
      channels[c] = new Patch(grid, values);
    }
    return channels;
  }

  /** Returns the block of one channel, counted from the block's first. */
  static Block channel(Block block, int channel) {
    return block.at(Axis.C, block.channel() + channel);
  }

  /** Returns where the block without its margins lies in a patch. */
  static Box core(Block block) {
    Block core = block.core();
    return new Box(
        Arrays.stream(RestorationPlan.AXES).mapToInt(a -> core.start(a) - block.start(a)).toArray(),
        Arrays.stream(RestorationPlan.AXES).mapToInt(core::length).toArray());
  }
}
