package sublabel.internal.runtime;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Gets kernels compiled while a job still prepares its data. In a fresh JVM they first run at a
 * twentieth of their speed, and a job has too few iterations to make up for that. So a spare thread
 * calls them on a blank problem of a few pixels, once in the JVM's life. No result changes.
 */
public final class JitWarmup implements AutoCloseable {
  /** A set of kernels. It is remembered by its identity, so it should be a constant. */
  @FunctionalInterface
  public interface Kernels {
    /** Returns a round of work that calls each kernel about 20 times. */
    Runnable prepareRound();
  }

  /** So many rounds make the JIT queue the kernels, though many run before it profiles them. */
  private static final int BRISK_ROUNDS = 400;

  /** The rest are spread out: the JIT drops a method from its queue once that falls idle. */
  private static final int ROUNDS = 480;

  private static final long PAUSE_NANOSECONDS = 10_000_000;

  /** The rounds that have run in this JVM. */
  private static final Map<Kernels, Integer> DONE = new ConcurrentHashMap<>();

  /** The kernels that a thread is at. */
  private static final Set<Kernels> RUNNING = ConcurrentHashMap.newKeySet();

  private final @Nullable Thread thread;

  private JitWarmup(@Nullable Thread thread) {
    this.thread = thread;
  }

  /**
   * Warms the kernels up until it is closed, if the user allows a second thread and none is at
   * them.
   */
  public static JitWarmup start(Kernels kernels, int threads) {
    if (threads == 1 || isDone(kernels) || !RUNNING.add(kernels)) {
      return new JitWarmup(null);
    }
    Thread thread = new Thread(() -> run(kernels), "Sublabel-warm-up");
    thread.setDaemon(true);
    thread.start();
    return new JitWarmup(thread);
  }

  @Override
  public void close() {
    if (thread != null) {
      thread.interrupt();
    }
  }

  private static void run(Kernels kernels) {
    try {
      Runnable round = kernels.prepareRound();
      while (!Thread.currentThread().isInterrupted() && !isDone(kernels)) {
        round.run();
        if (DONE.merge(kernels, 1, Integer::sum) > BRISK_ROUNDS) {
          LockSupport.parkNanos(PAUSE_NANOSECONDS);
        }
      }
    } finally {
      RUNNING.remove(kernels);
    }
  }

  private static boolean isDone(Kernels kernels) {
    return DONE.getOrDefault(kernels, 0) >= ROUNDS;
  }
}
