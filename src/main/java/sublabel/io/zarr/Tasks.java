package sublabel.io.zarr;

import java.io.Serializable;

/** Numbered pieces of work that may run in any order, in any process, and more than once. */
public interface Tasks extends Serializable {
  /** Returns how many there are. */
  long count();

  /** Returns about how many pixels one works on. */
  long pixels();

  /** Runs those from {@code start} up to but not including {@code end}, on so many threads. */
  void run(long start, long end, int threads);
}
