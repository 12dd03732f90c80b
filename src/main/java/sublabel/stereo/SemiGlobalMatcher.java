package sublabel.stereo;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/** Matches both views of a pair at whole disparities, and checks them against each other. */
final class SemiGlobalMatcher {
  private final StereoPair pair;
  private final DisparityRange range;
  private final SgmAggregation left;
  private final SgmAggregation right;

  /** The bytes of one pixel's costs, and where among them a {@link SgmPath} has each disparity. */
  private final int stride;

  private final int[] slots;

  /** A row's costs before any comparison. Lanes past the range hold a cost that never wins. */
  private final byte[] emptyRow;

  private SemiGlobalMatcher(StereoPair pair, DisparityRange range) {
    this.pair = pair;
    this.range = range;
    left = new SgmAggregation(pair.left(), range);
    right = new SgmAggregation(pair.right(), range);
    int words = SgmAggregation.words(range);
    stride = words * Long.BYTES;
    slots = new int[range.count()];
    Arrays.setAll(slots, index -> index % words * Long.BYTES + index / words);
    emptyRow = new byte[pair.width() * stride];
    Arrays.fill(emptyRow, (byte) SgmPath.MAX_COST);
    for (int start = 0; start < emptyRow.length; start += stride) {
      for (int slot : slots) {
        emptyRow[start + slot] = (byte) (Textures.UNKNOWN + Colours.UNKNOWN);
      }
    }
  }

  /**
   * Returns the left view's disparities; those that the right view does not confirm are invalid.
   */
  static DisparityEstimate match(
      StereoPair pair, DisparityRange range, WorkerPool workers, Progress progress) {
    MemoryNeed.of("Matching " + range.count() + " disparities", "narrow the range from min to max")
        .plus(2, SgmAggregation.bytes(pair.left(), range, workers.threads()))
        .require();
    return new SemiGlobalMatcher(pair, range).match(workers, progress);
  }

  private DisparityEstimate match(WorkerPool workers, Progress progress) {
    byte[][] scratch = new byte[2 * workers.threads()][emptyRow.length];
    int height = pair.height();
    int ready = 0;
    for (int top = 0; top < height; top += SgmAggregation.STRIP) {
      progress.step(top, height).advance(0);
      int first = ready;
      ready = Math.min(height, top + SgmAggregation.HELD_ROWS);
      workers.forEach(
          ready - first,
          (row, worker) -> compareRow(first + row, scratch[2 * worker], scratch[2 * worker + 1]));
      left.decideStrip(top, workers);
      right.decideStrip(top, workers);
    }
    return DisparityEstimate.checked(pair, left.disparities(), right.disparities());
  }

  private void compareRow(int y, byte[] leftCosts, byte[] rightCosts) {
    System.arraycopy(emptyRow, 0, leftCosts, 0, emptyRow.length);
    System.arraycopy(emptyRow, 0, rightCosts, 0, emptyRow.length);
    new Comparison(y, leftCosts, rightCosts).run();
    pack(leftCosts, left.costs(y));
    pack(rightCosts, right.costs(y));
  }

  private static void pack(byte[] bytes, long[] words) {
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words);
  }

  /** Compares the pixels of one row. One comparison serves both views. */
  private final class Comparison {
    private final Textures leftTextures;
    private final Textures rightTextures;
    private final Colours leftColours;
    private final Colours rightColours;
    private final byte[] leftCosts;
    private final byte[] rightCosts;

    Comparison(int y, byte[] leftCosts, byte[] rightCosts) {
      leftTextures = new Textures(pair.left(), y, 0);
      rightTextures = new Textures(pair.right(), y, 0);
      leftColours = new Colours(pair.left(), y);
      rightColours = new Colours(pair.right(), y);
      this.leftCosts = leftCosts;
      this.rightCosts = rightCosts;
    }

    void run() {
      for (int x = 0; x < pair.width(); x++) {
        compare(x, leftTextures.at(x), leftColours.at(x));
      }
    }

    private void compare(int x, long texture, long colour) {
      int firstMatch = x - range.first();
      int end = Math.min(slots.length, firstMatch + 1);
      for (int index = Math.max(0, firstMatch - pair.width() + 1); index < end; index++) {
        int match = firstMatch - index;
        int cost =
            Textures.distance(texture, rightTextures.at(match))
                + Colours.distance(colour, rightColours.at(match));
        leftCosts[x * stride + slots[index]] = (byte) cost;
        rightCosts[match * stride + slots[index]] = (byte) cost;
      }
    }
  }
}
