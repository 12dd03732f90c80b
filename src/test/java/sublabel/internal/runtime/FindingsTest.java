package sublabel.internal.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import sublabel.solver.Statistics;

class FindingsTest {
  @Test
  void findingsOfBlocksJoinWithTheirStatistics() {
    Statistics all = Statistics.exact(0);
    for (int block = 49; block >= 0; block--) {
      Findings own = Findings.NONE.add("count", 2).raise("peak", block).list("where", block / 2);
      all = all.plus(Statistics.exact(1).with(own));
    }
    Findings findings = all.withoutLowerBound().findings();
    assertEquals(100, findings.sum("count"));
    assertEquals(49, findings.max("peak"));
    assertEquals(
        LongStream.range(0, Findings.MOST_LISTED).boxed().toList(), findings.listed("where"));
    assertEquals(0, Findings.NONE.sum("count"));
  }
}
