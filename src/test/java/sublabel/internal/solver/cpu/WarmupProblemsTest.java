package sublabel.internal.solver.cpu;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.junit.jupiter.api.Test;
import sublabel.internal.solver.backend.Pieces;

class WarmupProblemsTest {
  /** They run on a thread that nobody joins, where a failure would go unseen. */
  @Test
  void everyRoundRunsToItsEnd() {
    assertRuns(WarmupProblems.direct());
    for (Pieces pieces : Pieces.values()) {
      assertRuns(WarmupProblems.lifted(pieces));
    }
  }

  /** The first round has pixels, and the second has none. */
  private static void assertRuns(Runnable round) {
    assertDoesNotThrow(round::run);
    assertDoesNotThrow(round::run);
  }
}
