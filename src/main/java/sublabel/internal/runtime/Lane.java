package sublabel.internal.runtime;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The share of the computer that a task of {@link Lanes} runs with: threads, heap, and the arrays
 * that earlier tasks on its thread have used. Work finds it through its thread, so that tasks that
 * run side by side do not each plan with the whole heap.
 */
public final class Lane {
  private static final ThreadLocal<@Nullable Lane> CURRENT = new ThreadLocal<>();

  private final int threads;
  private final long bytes;
  private final ArrayPool arrays;
  private final boolean alone;

  Lane(int threads, long bytes, ArrayPool arrays, boolean alone) {
    this.alone = alone;
    this.threads = threads;
    this.bytes = bytes;
    this.arrays = arrays;
  }

  /** Returns the lane of the task that this thread is running, if there is one. */
  public static Optional<Lane> current() {
    return Optional.ofNullable(CURRENT.get());
  }

  /** Returns how many threads the task may use, its own among them. */
  public int threads() {
    return threads;
  }

  /** Returns the bytes that the task may take, the arrays of the pool among them. */
  public long bytes() {
    return bytes;
  }

  /** Returns the pool of the task's thread. */
  public ArrayPool arrays() {
    return arrays;
  }

  /**
   * Returns if the task has so many bytes, or all that there are. Otherwise the task ends here, and
   * is run again after the others, with the whole heap.
   */
  public void require(long wanted) {
    if (bytes < wanted && !alone) {
      throw new Postponed();
    }
  }

  /** Ends a task that needs more than its share. */
  static final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  <T> T run(Supplier<T> task) {
    Lane outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return task.get();
    } finally {
      if (outer == null) {
        CURRENT.remove();
      } else {
        CURRENT.set(outer);
      }
    }
  }
}
