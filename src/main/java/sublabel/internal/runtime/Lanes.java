package sublabel.internal.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * Solves independent problems, such as planes or tiles, side by side. A thread takes a whole
 * problem, so there is no barrier until the last is done. Where problems are fewer than threads, or
 * the heap holds fewer, each gets several threads. Lanes may be nested. Immutable.
 */
public final class Lanes {
  /** Solves one problem. Its result must not depend on {@link Lane#threads}. */
  @FunctionalInterface
  public interface Task {
    /** Solves a problem, whose share of the whole is {@code progress}. */
    Statistics solve(int index, Progress progress);
  }

  private final int threads;
  private final int width;
  private final long bytesEach;
  private final long held;

  private Lanes(int threads, int width, long bytesEach, long held) {
    this.held = held;
    this.threads = threads;
    this.width = width;
    this.bytesEach = bytesEach;
  }

  /**
   * Shares out threads and the free heap.
   *
   * @param most how many problems may be solved at once
   * @param need what a problem takes if the heap is ample; if it is not, they run one at a time
   * @param held the part of that which a problem holds without asking its {@link Lane}
   */
  public static Lanes of(int threads, int most, long need, long held) {
    int own = Math.min(threads, Lane.current().map(Lane::threads).orElse(threads));
    int wanted = Math.min(own, most);
    long heap = HeapBudget.available((long) ((double) wanted * need));
    int width = (int) Math.max(1, Math.min(wanted, heap / Math.max(1, need)));
    return new Lanes(own, width, Math.max(0, heap / width - held), held);
  }

  /**
   * Solves the problems 0 to {@code count} - 1, and returns their statistics, added in that order.
   * If one fails, the others are cancelled and its exception is thrown here.
   */
  public Statistics solve(int count, Progress progress, Task task) {
    Pass pass = new Pass(count, progress, task);
    Optional<ArrayPool> own = Lane.current().map(Lane::arrays);
    try (WorkerPool workers = new WorkerPool(pass.done.length)) {
      workers.forEach(
          workers.threads(),
          (lane, worker) ->
              pass.run(lane, own.filter(pool -> lane == 0).orElseGet(ArrayPool::new)));
    }
    Throwable failure = pass.failure.get();
    if (failure instanceof Error) {
      throw (Error) failure;
    }
    if (failure != null) {
      throw (RuntimeException) failure;
    }
    pass.runPostponed();
    progress.advance(1);
    return pass.sum;
  }

  /** The state of one call of {@link #solve}. */
  private final class Pass {
    private final int count;
    private final Progress progress;
    private final Task task;
    private final Thread owner = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    /** How many problems each lane has done, with the part of its current one. */
    private final double[] done;

    /** The statistics of problems that ended before an earlier one. */
    private final Map<Integer, Statistics> waiting = new HashMap<>();

    private final Set<Integer> postponed = new ConcurrentSkipListSet<>();
    private Statistics sum = Statistics.exact(0);
    private int summed;

    Pass(int count, Progress progress, Task task) {
      this.count = count;
      this.progress = progress;
      this.task = task;
      done = new double[Math.max(1, Math.min(width, count))];
    }

    void run(int lane, ArrayPool arrays) {
      try {
        int solved = 0;
        for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
          int taken = index;
          Progress part = part(lane, solved++);
          part.advance(0);
          Lane share = new Lane(threadsOf(index), bytesEach, arrays, false);
          try {
            add(index, share.run(() -> task.solve(taken, part)));
          } catch (Lane.Postponed e) {
            postponed.add(index);
          }
          part.update(1);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }

    void runPostponed() {
      for (int index : postponed) {
        long bytes = Math.max(0, HeapBudget.available(Long.MAX_VALUE) - held);
        Lane all = new Lane(threads, bytes, new ArrayPool(), true);
        add(index, all.run(() -> task.solve(index, progress.unreported())));
      }
    }

    /** The problems of a last, short round take over the threads of the lanes that fall idle. */
    private int threadsOf(int index) {
      int rest = count % done.length;
      return threads / (index >= count - rest ? rest : done.length);
    }

    private synchronized void add(int index, Statistics statistics) {
      waiting.put(index, statistics);
      for (Statistics due = waiting.remove(summed); due != null; due = waiting.remove(++summed)) {
        sum = sum.plus(due);
      }
    }

    private synchronized void report(int lane, double problems) {
      done[lane] = Math.max(done[lane], problems);
      double all = 0;
      for (double inLane : done) {
        all += inLane;
      }
      progress.update(all / count);
    }

    private Progress part(int lane, int solved) {
      return new Progress() {
        @Override
        public void update(double fraction) {
          report(lane, solved + fraction);
        }

        @Override
        public boolean isCancelled() {
          return progress.isCancelled() || failure.get() != null || owner.isInterrupted();
        }
      };
    }
  }
}
