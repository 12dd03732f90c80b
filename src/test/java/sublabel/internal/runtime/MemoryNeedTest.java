package sublabel.internal.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import sublabel.model.InvalidInputException;

class MemoryNeedTest {
  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private final MemoryNeed nothing = MemoryNeed.of("The work", "do less");

  @Test
  void scratchLimitsTheThreads() {
    assertEquals(64, nothing.plusPerThread(1, 1000).affordableThreads(64));
    int threads = nothing.plusPerThread(1, HEAP / 10).affordableThreads(64);
    assertTrue(threads >= 2 && threads <= 8, threads + " threads");
    assertEquals(1, nothing.plusPerThread(1, HEAP).affordableThreads(64));
  }

  @Test
  void aNeedThatOverflowsIsRefusedWithItsRemedy() {
    MemoryNeed absurd = nothing.plus(Long.MAX_VALUE, 8).plusPerThread(Long.MAX_VALUE, 8);
    String message = assertThrows(InvalidInputException.class, absurd::require).getMessage();
    assertTrue(message.startsWith("The work needs") && message.contains("do less"), message);
  }
}
