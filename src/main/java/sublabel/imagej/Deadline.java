package sublabel.imagej;

import sublabel.solver.Progress;

/** Cancels with a task, or when its time is up. It reports nothing. */
final class Deadline implements Progress {
  private final Progress task;
  private final long end;

  Deadline(Progress task, long nanoseconds) {
    this.task = task;
    end = System.nanoTime() + nanoseconds;
  }

  @Override
  public void update(double fraction) {}

  @Override
  public boolean isCancelled() {
    return task.isCancelled() || System.nanoTime() - end > 0;
  }
}
