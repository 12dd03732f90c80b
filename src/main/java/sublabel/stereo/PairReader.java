package sublabel.stereo;

import org.jspecify.annotations.Nullable;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.InvalidInputException;

/**
 * Reads the pair at a slice and frame of two stacks. It holds the last one, which a survey and the
 * run both ask for.
 */
final class PairReader {
  final Hyperstack left;

  /** One block for each pair. */
  final Walk pairs;

  private final Hyperstack right;
  private @Nullable StereoPair held;
  private int heldIndex;

  /** Refuses stacks of different sizes. */
  PairReader(Hyperstack left, Hyperstack right) {
    if (!size(left).equals(size(right))) {
      throw new InvalidInputException(
          "The views must have the same size, but the left is "
              + size(left)
              + " and the right is "
              + size(right)
              + ".");
    }
    this.left = left;
    this.right = right;
    pairs = Walk.planes(left, Axis.C);
  }

  /** Returns whether colours are compared, which needs the same channels in both views. */
  boolean inColour() {
    return left.channels() > 1 && left.channels() == right.channels();
  }

  StereoPair get(Block block, WorkerPool workers) {
    if (held == null || heldIndex != block.index()) {
      held = null;
      held =
          StereoPair.of(
              side ->
                  Exposure.read(side == 0 ? left : right, block.slice(), block.frame(), inColour()),
              workers);
      heldIndex = block.index();
    }
    return held;
  }

  /** Returns a pair, and holds it no longer. */
  StereoPair take(Block block, WorkerPool workers) {
    StereoPair pair = get(block, workers);
    held = null;
    return pair;
  }

  private static String size(Hyperstack stack) {
    return stack.planeGrid()
        + (stack.slices() > 1 ? " with " + stack.slices() + " slices" : "")
        + (stack.frames() > 1 ? " in " + stack.frames() + " frames" : "");
  }
}
