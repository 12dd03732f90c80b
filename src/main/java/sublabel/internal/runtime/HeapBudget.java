package sublabel.internal.runtime;

import java.util.Optional;
import sublabel.model.InvalidInputException;

/** Tells how much of the Java heap may be taken, and words the refusal where that is too little. */
public final class HeapBudget {
  private static final long MEGABYTE = 1 << 20;

  /** The part of the heap that is left to the garbage collector and to small objects. */
  private static final double RESERVE = 0.12;

  private HeapBudget() {}

  /**
   * Returns the bytes that can be taken. Garbage is collected first if they seem fewer than wanted.
   * A task in a {@link Lane} has that lane's share.
   */
  public static long available(long wanted) {
    Optional<Lane> lane = Lane.current();
    if (lane.isPresent()) {
      return lane.get().bytes();
    }
    if (free() < wanted) {
      System.gc();
    }
    return free();
  }

  /**
   * Returns the refusal of work that does not fit.
   *
   * @param subject the work, as the subject of a sentence: "The result"
   * @param remedy what lowers the need, as an order: "use dims=2"
   */
  public static InvalidInputException refusal(
      long bytes, long available, String subject, String remedy) {
    return new InvalidInputException(
        subject
            + " needs "
            + (bytes / MEGABYTE + 1)
            + " MB of memory, but "
            + available / MEGABYTE
            + " MB are free: "
            + remedy
            + ", or give Java more memory (-Xmx; in ImageJ, Edit > Options > Memory & Threads).");
  }

  private static long free() {
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    return Math.max(0, (long) (runtime.maxMemory() * (1 - RESERVE)) - used);
  }
}
