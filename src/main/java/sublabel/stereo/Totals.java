package sublabel.stereo;

/** The sum of a pixel's cost and messages for each disparity. It needs lanes of two bytes. */
final class Totals {
  private static final int SHORTS = Long.BYTES / Short.BYTES;

  private final int count;
  private final int words;

  /** For each word of a {@link SgmPath}, its even lanes and then its odd ones. */
  private final long[] totals;

  Totals(int count, int words) {
    this.count = count;
    this.words = words;
    this.totals = new long[2 * words];
  }

  /**
   * Returns the index of the first disparity with the least total. Its fraction is the tip of a V
   * through that total and its two neighbours.
   *
   * @param start where the pixel's words begin in the three arrays
   */
  float best(long[] costs, long[] vertical, long[] horizontal, int start) {
    int least = add(costs, vertical, horizontal, start);
    int best = count - 1;
    for (int i = 0; i < totals.length; i++) {
      int lane = PackedLanes.firstShortAtMost(totals[i], least);
      if (lane < SHORTS) {
        best = Math.min(best, (2 * lane + i % 2) * words + i / 2);
      }
    }
    int before = total(Math.max(0, best - 1)) - least;
    int after = total(Math.min(count - 1, best + 1)) - least;
    // 0 at either end of the range. A branch would be so rare that the JIT had to compile twice.
    int inside = Math.min(1, Math.min(best, count - 1 - best));
    return best + 0.5f * inside * (before - after) / Math.max(1, Math.max(before, after));
  }

  /** Adds up the totals, and returns the least. */
  private int add(long[] costs, long[] vertical, long[] horizontal, int start) {
    long lowest = PackedLanes.MAX_SHORTS;
    for (int word = 0; word < words; word++) {
      // A cost and two messages still fit the eight bits of a lane.
      long first = costs[start + word] + vertical[start + word];
      long second = horizontal[start + word];
      long even = PackedLanes.widened(first, 0) + PackedLanes.widened(second, 0);
      long odd = PackedLanes.widened(first, 1) + PackedLanes.widened(second, 1);
      totals[2 * word] = even;
      totals[2 * word + 1] = odd;
      lowest = PackedLanes.minShorts(lowest, PackedLanes.minShorts(even, odd));
    }
    return PackedLanes.leastShort(lowest);
  }

  private int total(int index) {
    int lane = index / words;
    return (short) (totals[2 * (index % words) + lane % 2] >>> (lane / 2 * Short.SIZE));
  }
}
