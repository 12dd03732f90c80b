package sublabel.unwrap;

import java.util.Arrays;
import sublabel.solver.Progress;

/**
 * Finds the cycles to add to each pixel by growing every region over its best pixels first. That is
 * exact where all paths agree, and a good start where they do not.
 */
final class BestPaths {
  private static final int NONE = -1;
  private static final int UNREACHED = -2;
  private static final int SETTLED = -3;
  private static final int BATCH = 256;

  /** The number of qualities: a quarter of a doubling of the links' weight lies between two. */
  private static final int QUALITIES = 4 * Short.SIZE;

  private final LinkCosts costs;
  private final Neighbours neighbours;
  private final int[] cycles;

  /**
   * The front waits in a linked queue for each quality, and one for all of pure noise. First come,
   * first served keeps the paths short, so that they do not drift many cycles apart in noise.
   */
  private final int[] next;

  private final int[] heads = new int[QUALITIES];
  private final int[] tails = new int[QUALITIES];

  /** No queue over this one holds a pixel. */
  private int level = NONE;

  private BestPaths(LinkCosts costs, int[] cycles) {
    this.costs = costs;
    this.cycles = cycles;
    neighbours = costs.neighbours;
    next = new int[cycles.length];
    Arrays.fill(next, UNREACHED);
    Arrays.fill(heads, NONE);
  }

  /** Writes the cycles of each pixel. */
  static void follow(LinkCosts costs, int[] cycles, Progress progress) {
    BestPaths paths = new BestPaths(costs, cycles);
    paths.enqueue(paths.bestPixel());
    int settled = 0;
    int seed = 0;
    while (settled < cycles.length) {
      if (paths.level == NONE) {
        while (paths.next[seed] != UNREACHED) {
          seed++;
        }
        paths.enqueue(seed);
      }
      settled += paths.settleSome();
      progress.checkCancelled();
    }
  }

  /** Returns often, so that the JIT soon compiles it. */
  private int settleSome() {
    int count = 0;
    for (; count < BATCH && level != NONE; count++) {
      int pixel = heads[level];
      heads[level] = next[pixel];
      settle(pixel);
      while (level != NONE && heads[level] == NONE) {
        level--;
      }
    }
    return count;
  }

  /**
   * Gives a pixel what its best settled neighbour says, or in noise the mean of them all, and
   * queues the unreached ones.
   */
  private void settle(int pixel) {
    float sum = 0;
    int weights = 0;
    int highest = 0;
    int best = 0;
    for (int direction = 0; direction < neighbours.directions(); direction++) {
      if (neighbours.has(pixel, direction)) {
        int other = neighbours.of(pixel, direction);
        if (next[other] == SETTLED) {
          int weight = costs.weight(pixel, direction);
          int said = cycles[other] - costs.step(pixel, direction);
          sum += weight * said;
          weights += weight;
          best = weight > highest ? said : best;
          highest = Math.max(highest, weight);
        } else if (next[other] == UNREACHED) {
          enqueue(other);
        }
      }
    }
    cycles[pixel] = highest < SlopeModel.TRUSTED && weights > 0 ? Math.round(sum / weights) : best;
    next[pixel] = SETTLED;
  }

  private int bestPixel() {
    int best = 0;
    int highest = 0;
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      int quality = quality(pixel);
      best = quality > highest ? pixel : best;
      highest = Math.max(highest, quality);
    }
    return best;
  }

  /** Returns about 4 log2 of the least penalty around a pixel, or 0 if that is not trusted. */
  private int quality(int pixel) {
    int least = Short.MAX_VALUE;
    for (int direction = 0; direction < neighbours.directions(); direction++) {
      if (neighbours.has(pixel, direction)) {
        least = Math.min(least, costs.penalty(pixel, direction));
      }
    }
    if (least < SlopeModel.TRUSTED || least == Short.MAX_VALUE) {
      return 0;
    }
    int doublings = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(least);
    return 4 * doublings + (least >> (doublings - 2) & 3);
  }

  private void enqueue(int pixel) {
    int queue = quality(pixel);
    if (heads[queue] == NONE) {
      heads[queue] = pixel;
    } else {
      next[tails[queue]] = pixel;
    }
    tails[queue] = pixel;
    next[pixel] = NONE;
    level = Math.max(level, queue);
  }
}
