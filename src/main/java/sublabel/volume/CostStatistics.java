package sublabel.volume;

import java.util.Arrays;
import java.util.function.IntConsumer;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.solver.Progress;

/** What each pixel's cheapest label tells about a stack of costs. It holds one slice at a time. */
final class CostStatistics {
  /** The planes of floats and integers that it holds. */
  static final int IMAGES = 6;

  private final CostReader reader;
  private final Block stack;
  private final int width;
  private final float[] costs;
  private final float[] least;
  private final int[] best;
  private boolean blank = true;
  private long forbiddenPixels;
  private double leastSum;

  CostStatistics(CostReader reader, Block stack, Progress progress) {
    this.reader = reader;
    this.stack = stack;
    width = stack.length(Axis.X);
    costs = new float[width * stack.length(Axis.Y)];
    least = new float[costs.length];
    best = new int[costs.length];
    forEachSlice(progress, this::include);
    for (float cost : least) {
      if (Float.isFinite(cost)) {
        leastSum += cost;
      } else {
        forbiddenPixels++;
      }
    }
  }

  /** Returns whether no pixel prefers any label. */
  boolean isBlank() {
    return blank;
  }

  /** Returns the number of pixels at which every label is forbidden. */
  long forbiddenPixels() {
    return forbiddenPixels;
  }

  /** Returns the sum of the pixels' least costs. */
  double leastSum() {
    return leastSum;
  }

  /**
   * Returns the median penalty, for each label of the way, that a pixel would pay for taking the
   * cheapest label of the next pixel; NaN if no two pixels disagree. A weight of that size settles
   * most disagreements. It scales with the costs, and an offset at any pixel leaves it as it is.
   */
  double penaltyOfAgreement(Progress progress) {
    float[] penalties = new float[2 * costs.length];
    int[] count = {0};
    forEachSlice(progress, slice -> count[0] = collectPenalties(slice, penalties, count[0]));
    Arrays.sort(penalties, 0, count[0]);
    return count[0] == 0 ? Double.NaN : penalties[count[0] / 2];
  }

  private void forEachSlice(Progress progress, IntConsumer action) {
    stack
        .planes()
        .forEach(
            progress,
            (plane, part) -> {
              reader.read(plane, costs);
              action.accept(plane.slice());
            });
  }

  private void include(int slice) {
    boolean first = slice == stack.slice();
    for (int pixel = 0; pixel < costs.length; pixel++) {
      blank &= first || costs[pixel] == least[pixel];
      if (first || costs[pixel] < least[pixel]) {
        least[pixel] = costs[pixel];
        best[pixel] = slice;
      }
    }
  }

  /** Adds the penalties of the pixels before and above each pixel whose cheapest label this is. */
  private int collectPenalties(int slice, float[] penalties, int start) {
    int count = start;
    for (int pixel = 0; pixel < costs.length; pixel++) {
      if (best[pixel] == slice && Float.isFinite(least[pixel])) {
        if (pixel % width > 0) {
          count = addPenalty(pixel - 1, slice, penalties, count);
        }
        if (pixel >= width) {
          count = addPenalty(pixel - width, slice, penalties, count);
        }
      }
    }
    return count;
  }

  private int addPenalty(int pixel, int slice, float[] penalties, int count) {
    float regret = costs[pixel] - least[pixel];
    if (!(regret > 0) || Float.isInfinite(regret)) {
      return count;
    }
    penalties[count] = regret / Math.abs(slice - best[pixel]);
    return count + 1;
  }
}
