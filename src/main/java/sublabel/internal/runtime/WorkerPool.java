package sublabel.internal.runtime;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * A few threads that share numbered tasks with the thread that owns them. Unlike an executor it
 * allocates nothing to hand out work, so it can be used inside an iteration.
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
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger busy = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final AtomicInteger round = new AtomicInteger();
  private volatile boolean closed;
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
    next.set(0);
    busy.set(helpers.length);
    round.incrementAndGet();
    wakeHelpers();
    drain(0);
    for (int waits = 0; busy.get() > 0; waits++) {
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
    wakeHelpers();
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void serve(int worker) {
    for (int served = 0; ; served++) {
      for (int waits = 0; round.get() == served; waits++) {
        if (closed) {
          return;
        }
        pause(waits);
      }
      drain(worker);
      Thread waiting = owner;
      if (busy.decrementAndGet() == 0) {
        LockSupport.unpark(waiting);
      }
    }
  }

  private void drain(int worker) {
    try {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        task.run(index, worker);
      }
    } catch (Throwable thrown) {
      failure.compareAndSet(null, thrown);
      next.set(count);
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
}
