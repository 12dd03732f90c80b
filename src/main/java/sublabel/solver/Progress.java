package sublabel.solver;

import java.util.concurrent.CancellationException;

/** Hears how far a run has come, and can cancel it. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
  /** Ignores progress and never cancels. */
  Progress NONE = fraction -> {};

  /** Receives the part of the work that is done, from 0 to 1. */
  void update(double fraction);

  /** Returns whether the user wants the run to stop. */
  default boolean isCancelled() {
    return false;
  }

  /** Throws {@link CancellationException} if the run was cancelled or its thread interrupted. */
  default void checkCancelled() {
    if (isCancelled() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** Checks for cancellation, then reports the part that is done. */
  default void advance(double fraction) {
    checkCancelled();
    update(fraction);
  }

  /** Returns the progress of a stage that makes up the given stretch of this one. */
  default Progress part(double from, double to) {
    Progress whole = this;
    return new Progress() {
      @Override
      public void update(double fraction) {
        whole.update(from + fraction * (to - from));
      }

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }

  /** Returns the progress of one of so many equal steps, counted from 0. */
  default Progress step(int index, int count) {
    return part((double) index / count, (index + 1.0) / count);
  }

  /** Returns the progress of work too short or too unsure to show: it only cancels. */
  default Progress unreported() {
    Progress whole = this;
    return new Progress() {
      @Override
      public void update(double fraction) {}

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }
}
