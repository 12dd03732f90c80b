package sublabel.internal.solver.cpu;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.junit.jupiter.api.Test;
import sublabel.internal.solver.backend.Pieces;

class WarmupProblemsTest {
  /** They run on a thread that nobody joins, where a failure would go unseen. */
  @Test
  void everyRoundRunsToItsEnd() {
    assertDoesNotThrow(new WarmupProblems().direct()::run);
    for (Pieces pieces : Pieces.values()) {
      assertDoesNotThrow(new WarmupProblems().lifted(pieces)::run);
    }
  }
}
