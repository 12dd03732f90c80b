package sublabel.volume;

import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Block;

/** Reads the input as costs, in which a forbidden label costs +infinity. */
final class CostReader {
  final Hyperstack input;
  private final float sign;

  CostReader(Hyperstack input, boolean maximize) {
    this.input = input;
    sign = maximize ? -1 : 1;
  }

  /** Fills an array of a block's size, and returns it. */
  float[] read(Block block, float[] costs) {
    block.read(input, costs);
    for (int i = 0; i < costs.length; i++) {
      costs[i] = Float.isFinite(costs[i]) ? sign * costs[i] : Float.POSITIVE_INFINITY;
    }
    return costs;
  }
}
