package sublabel.stereo;

/**
 * One path of semi-global matching (Hirschmüller, 2008). It carries to each pixel the message
 *
 * <pre>
 * m(d) = min(l(d), l(d - 1) + step, l(d + 1) + step, min l + jump) - min l,
 * </pre>
 *
 * where l is the cost plus the message at the pixel before.
 *
 * <p>The values of a pixel are bytes in n words. Disparity d sits in lane d / n of word d % n, so
 * that its neighbours are in the same lane of the neighbouring words.
 */
final class SgmPath {
  /** The greatest cost. With the greatest message, which is a jump, it must fit a lane. */
  static final int MAX_COST = 32;

  // The penalties within a surface. Both are lower across an edge of the image.
  private static final int STEP = 15;
  private static final int STEP_AT_EDGE = 7;
  private static final int JUMP = 80;
  private static final int JUMP_AT_EDGE = 20;

  private static final long BEYOND = PackedLanes.MAX_BYTE;
  private static final int LAST_LANE = Long.SIZE - Byte.SIZE;

  private final int words;

  /** l at the last pixel, and one more word for the upper neighbours of the last word. */
  private final long[] totals;

  private int least;

  SgmPath(int words) {
    this.words = words;
    this.totals = new long[words + 1];
  }

  /**
   * Moves on to a pixel, and adds the message that it gets to its sums.
   *
   * @param affinity how much the pixel is like the one before, from 0 to 1
   * @param start where the pixel's words begin among the costs and the sums
   */
  void advance(float affinity, long[] costs, long[] sums, int start) {
    int step = STEP_AT_EDGE + (int) ((STEP - STEP_AT_EDGE) * affinity + 0.5f);
    int jump = JUMP_AT_EDGE + (int) ((JUMP - JUMP_AT_EDGE) * affinity + 0.5f);
    long steps = PackedLanes.bytes(step);
    long ceiling = PackedLanes.bytes(least + jump - step);
    long base = PackedLanes.bytes(least);
    long lowest = PackedLanes.bytes(PackedLanes.MAX_BYTE);
    long below = (totals[words - 1] << Byte.SIZE) | BEYOND;
    long here = totals[0];
    totals[words] = (here >>> Byte.SIZE) | (BEYOND << LAST_LANE);
    for (int word = 0; word < words; word++) {
      long above = totals[word + 1];
      long moved = PackedLanes.minBytes(PackedLanes.minBytes(below, above), ceiling) + steps;
      long message = PackedLanes.minBytes(here, moved) - base;
      long total = message + costs[start + word];
      sums[start + word] += message;
      totals[word] = total;
      lowest = PackedLanes.minBytes(lowest, total);
      below = here;
      here = above;
    }
    least = PackedLanes.leastByte(lowest);
  }
}
