package sublabel.internal.runtime;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * A few threads that share numbered tasks with the thread that owns them. Unlike an executor it
 * allocates nothing to hand out work, so it can be used inside an iteration. The owner waits only
 * for tasks that have begun, never for a thread to wake, so a busy computer slows it little.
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
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private volatile boolean closed;

  // A helper reads these only while it holds a task, and so while the owner waits.
  private Thread owner = Thread.currentThread();
  private Task task = (index, worker) -> {};
  private int count;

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
    this.task = task;
    this.count = count;
    owner = Thread.currentThread();
    unfinished.set(count);
    unclaimed.set(count);
    wakeHelpers(Math.min(helpers.length, count - 1));
    drain(0);
    for (int waits = 0; unfinished.get() > 0; waits++) {
      pause(waits);
    }
    Throwable thrown = failure.getAndSet(null);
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
      if (drain(worker)) {
        waits = 0;
      }
      pause(waits);
    }
  }

  /** Takes tasks until none is left, and returns whether it got any. */
  private boolean drain(int worker) {
    int taken = 0;
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        taken++;
        try {
          if (failure.get() == null) {
            task.run(count - left, worker);
          }
        } catch (Throwable thrown) {
          failure.compareAndSet(null, thrown);
        }
      }
    }
    if (taken == 0) {
      return false;
    }
    Thread waiting = owner;
    if (unfinished.addAndGet(-taken) == 0 && worker != 0) {
      LockSupport.unpark(waiting);
    }
    return true;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed rests on the yield.
  private static void pause(int waits) {
    if (waits < YIELDS) {
      Thread.yield();
    } else {
      LockSupport.park();
    }
  }
}
