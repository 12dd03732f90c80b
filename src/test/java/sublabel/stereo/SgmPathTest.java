package sublabel.stereo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packed arithmetic of semi-global matching, against the same formulas on plain numbers. */
class SgmPathTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 9})
  void messagesFollowTheRecurrence(int words) {
    Random random = new Random(words);
    int count = words * Long.BYTES;
    SgmPath path = new SgmPath(words);
    int[] last = new int[count];
    for (int pixel = 0; pixel < 300; pixel++) {
      // The greatest cost beside a cheap one drives the lanes to their limit.
      int[] costs = random.ints(count, 0, 4 * SgmPath.MAX_COST).map(SgmPathTest::capped).toArray();
      boolean edge = random.nextInt(8) == 0;
      long[] sums = new long[words];
      path.advance(edge ? 0 : 1, pack(costs, words), sums, 0);
      int[] next = new int[count];
      for (int d = 0; d < count; d++) {
        int message = edge ? message(last, d, 7, 20) : message(last, d, 15, 80);
        assertEquals(message, (sums[d % words] >>> (Byte.SIZE * (d / words))) & 0xff);
        next[d] = message + costs[d];
      }
      last = next;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8, 9, 65})
  void theFirstLeastTotalWins(int count) {
    Random random = new Random(count);
    int words = (count + 7) / 8;
    Totals totals = new Totals(count, words);
    for (int trial = 0; trial < 300; trial++) {
      int[] costs = random.ints(count, 0, SgmPath.MAX_COST + 1).toArray();
      int[] vertical = random.ints(count, 0, 161).toArray();
      int[] horizontal = random.ints(count, 0, 161).toArray();
      int[] sums = new int[count];
      Arrays.setAll(sums, d -> costs[d] + vertical[d] + horizontal[d]);
      int best = 0;
      for (int d = 0; d < count; d++) {
        best = sums[d] < sums[best] ? d : best;
      }
      double expected = best;
      if (best > 0 && best < count - 1) {
        double slope = Math.max(sums[best - 1], sums[best + 1]) - sums[best];
        expected += (sums[best - 1] - sums[best + 1]) / (2 * slope);
      }
      float found =
          totals.best(
              pack(padded(costs, words, SgmPath.MAX_COST), words),
              pack(padded(vertical, words, 160), words),
              pack(padded(horizontal, words, 160), words),
              0);
      assertEquals(expected, found, 1e-4);
    }
  }

  private static int capped(int cost) {
    return Math.min(cost, SgmPath.MAX_COST);
  }

  private static int message(int[] last, int d, int step, int jump) {
    int best = Integer.MAX_VALUE;
    for (int from = 0; from < last.length; from++) {
      best = Math.min(best, last[from] + (from == d ? 0 : Math.abs(from - d) == 1 ? step : jump));
    }
    return best - Arrays.stream(last).min().orElseThrow();
  }

  private static int[] padded(int[] values, int words, int filler) {
    int[] padded = Arrays.copyOf(values, words * Long.BYTES);
    Arrays.fill(padded, values.length, padded.length, filler);
    return padded;
  }

  private static long[] pack(int[] values, int words) {
    long[] packed = new long[words];
    for (int d = 0; d < values.length; d++) {
      packed[d % words] |= (long) values[d] << (Byte.SIZE * (d / words));
    }
    return packed;
  }
}
