package sublabel.internal.runtime;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * A few threads that share numbered tasks with the thread that owns them. Handing out work costs so
 * little that it can be done inside an iteration. The owner waits only for tasks that have begun,
 * never for a thread to wake, so a busy computer or more threads than cores slow it little.
 */
public final class WorkerPool implements AutoCloseable {
  /**
   * How often a waiting thread yields before it sleeps. Waking one costs as much as a small
   * iteration.
   */
  private static final int YIELDS = 200;

  /** One of several tasks. */
  @FunctionalInterface
  public interface Task {
    /**
     * Does one task.
     *
     * @param worker which thread runs it, from 0 to {@link WorkerPool#threads} - 1: an index for
     *     scratch space
     */
    void run(int index, int worker);
  }

  private final Thread[] helpers;
  private volatile Round round = new Round(0, (index, worker) -> {});
  private volatile boolean closed;

  /** Starts the threads; the caller counts as one of them. */
  public WorkerPool(int threads) {
    helpers = new Thread[threads - 1];
    for (int i = 0; i < helpers.length; i++) {
      int worker = i + 1;
      helpers[i] = new Thread(() -> serve(worker), "Sublabel-" + worker);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  /** Returns the number of threads. */
  public int threads() {
    return helpers.length + 1;
  }

  /**
   * Runs the tasks 0 to {@code count} - 1 in any order, and returns when all are done. If one
   * throws, the rest are dropped and the exception is thrown here. A task must not call this
   * method.
   */
  public void forEach(int count, Task task) {
    if (count == 1) {
      task.run(0, 0);
      return;
    }
    Round started = new Round(count, task);
    round = started;
    wakeHelpers(Math.min(helpers.length, count - 1));
    started.drain(0);
    for (int waits = 0; started.unfinished.get() > 0; waits++) {
      pause(waits);
    }
    Throwable thrown = started.failure.get();
    if (thrown instanceof Error) {
      throw (Error) thrown;
    }
    if (thrown != null) {
      throw thrown instanceof RuntimeException
          ? (RuntimeException) thrown
          : new IllegalStateException(thrown);
    }
  }

  /**
   * Returns the sum of the terms 0 to {@code count} - 1, added in that order on any number of
   * threads.
   */
  public double sum(int count, Term term) {
    double[] terms = new double[count];
    forEach(count, (index, worker) -> terms[index] = term.value(index, worker));
    double sum = 0;
    for (double value : terms) {
      sum += value;
    }
    return sum;
  }

  /** One of the terms of a sum. */
  @FunctionalInterface
  public interface Term {
    /** Returns one term; the arguments are those of {@link Task#run}. */
    double value(int index, int worker);
  }

  @Override
  public void close() {
    closed = true;
    wakeHelpers(helpers.length);
  }

  private void wakeHelpers(int count) {
    for (int i = 0; i < count; i++) {
      LockSupport.unpark(helpers[i]);
    }
  }

  private void serve(int worker) {
    for (int waits = 0; !closed; waits++) {
      if (round.drain(worker)) {
        waits = 0;
      }
      pause(waits);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed rests on the yield.
  private static void pause(int waits) {
    if (waits < YIELDS) {
      Thread.yield();
    } else {
      LockSupport.park();
    }
  }

  /** The tasks of one call. A thread that comes late finds none left. */
  private static final class Round {
    final AtomicInteger unfinished;
    final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final AtomicInteger next = new AtomicInteger();
    private final Thread owner = Thread.currentThread();
    private final int count;
    private final Task task;

    Round(int count, Task task) {
      this.count = count;
      this.task = task;
      unfinished = new AtomicInteger(count);
    }

    /** Takes tasks until none is left, and returns whether it got any. */
    boolean drain(int worker) {
      if (next.get() >= count) {
        return false;
      }
      int taken = 0;
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        taken++;
        try {
          if (failure.get() == null) {
            task.run(index, worker);
          }
        } catch (Throwable thrown) {
          failure.compareAndSet(null, thrown);
        }
      }
      if (unfinished.addAndGet(-taken) == 0 && worker != 0) {
        LockSupport.unpark(owner);
      }
      return taken > 0;
    }
  }
}
