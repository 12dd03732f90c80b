package sublabel.solver;

import sublabel.internal.runtime.HeapBudget;
import sublabel.internal.runtime.MemoryNeed;

/**
 * Tells how much of the Java heap a job may take, so that it is refused or tiled before it runs
 * out.
 */
public final class Heap {
  private Heap() {}

  /**
   * Returns the bytes that can be taken. Garbage is collected first if they seem fewer than wanted.
   */
  public static long available(long wanted) {
    return HeapBudget.available(wanted);
  }

  /**
   * Refuses work that needs more bytes than can be taken.
   *
   * @param what the work, as the subject of a sentence: "The result"
   * @param remedy what lowers the need, as an order: "use dims=2"
   */
  public static void require(long bytes, String what, String remedy) {
    MemoryNeed.of(what, remedy).plus(1, bytes).require();
  }
}
