package sublabel.solver;

import sublabel.internal.runtime.WorkerPool;

/** A few threads that share numbered tasks with the thread that owns them, as the solver's do. */
public final class Workers implements AutoCloseable {
  /** One of several tasks. */
  @FunctionalInterface
  public interface Task {
    /**
     * Does one task.
     *
     * @param worker which thread runs it, from 0 to {@link Workers#threads} - 1: an index for
     *     scratch space
     */
    void run(int index, int worker);
  }

  /** One of the terms of a sum. */
  @FunctionalInterface
  public interface Term {
    /** Returns one term; the arguments are those of {@link Task#run}. */
    double value(int index, int worker);
  }

  private final WorkerPool pool;

  /** Starts the threads; the caller counts as one of them. */
  public Workers(int threads) {
    pool = new WorkerPool(threads);
  }

  /** Returns the number of threads. */
  public int threads() {
    return pool.threads();
  }

  /**
   * Runs the tasks 0 to {@code count} - 1 in any order, and returns when all are done. If one
   * throws, the rest are dropped and the exception is thrown here. A task must not call this
   * method.
   */
  public void forEach(int count, Task task) {
    pool.forEach(count, task::run);
  }

  /**
   * Returns the sum of the terms 0 to {@code count} - 1, added in that order on any number of
   * threads.
   */
  public double sum(int count, Term term) {
    return pool.sum(count, term::value);
  }

  @Override
  public void close() {
    pool.close();
  }
}
