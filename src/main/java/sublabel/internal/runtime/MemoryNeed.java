package sublabel.internal.runtime;

import sublabel.model.Grid;

/**
 * What a piece of work is about to take from the heap. The work declares its arrays, and asks how
 * many threads or how large a tile the rest affords. Immutable.
 */
public final class MemoryNeed {
  /** The remedy where no option lowers the need. */
  public static final String CROP = "work on a part of the image";

  private final String subject;
  private final String remedy;
  private final long shared;
  private final long perThread;

  private MemoryNeed(String subject, String remedy, long shared, long perThread) {
    this.subject = subject;
    this.remedy = remedy;
    this.shared = shared;
    this.perThread = perThread;
  }

  /** Returns a need of no bytes, with the words for {@link HeapBudget#refusal}. */
  public static MemoryNeed of(String subject, String remedy) {
    return new MemoryNeed(subject, remedy, 0, 0);
  }

  /** Adds so many items of a size. */
  public MemoryNeed plus(long count, long bytesEach) {
    return new MemoryNeed(subject, remedy, add(shared, count, bytesEach), perThread);
  }

  /** Adds so many float images on a grid. */
  public MemoryNeed plusImages(int count, Grid grid) {
    return plus((long) count * grid.size(), Float.BYTES);
  }

  /** Adds scratch space that each thread has for itself. */
  public MemoryNeed plusPerThread(long count, long bytesEach) {
    return new MemoryNeed(subject, remedy, shared, add(perThread, count, bytesEach));
  }

  /** Returns the bytes that the work takes on one thread. */
  public long bytes() {
    return add(shared, 1, perThread);
  }

  /** Returns whether the work fits on one thread. */
  public boolean fits() {
    return bytes() <= HeapBudget.available(bytes());
  }

  /** Refuses the work unless it fits on one thread. */
  public MemoryNeed require() {
    long available = HeapBudget.available(bytes());
    if (bytes() > available) {
      throw HeapBudget.refusal(bytes(), available, subject, remedy);
    }
    return this;
  }

  /** Returns how many of the wanted threads have room for their scratch; at least 1. */
  public int affordableThreads(int wanted) {
    return perThread == 0 ? wanted : 1 + (int) affordable(wanted - 1, perThread, Long.MAX_VALUE);
  }

  /**
   * Returns how many of the wanted further items fit beside the work.
   *
   * @param limit the most bytes that the items may take, however large the heap
   */
  public long affordable(long wanted, long bytesEach, long limit) {
    long allowed = Math.min(wanted, limit / bytesEach);
    long spare = HeapBudget.available(add(bytes(), allowed, bytesEach)) - bytes();
    return Math.max(0, Math.min(allowed, spare / bytesEach));
  }

  /** Saturates, so that an absurd need is refused like any other that is too large. */
  private static long add(long sum, long count, long bytesEach) {
    return (long) (sum + (double) count * bytesEach);
  }
}
