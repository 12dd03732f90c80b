package sublabel.cli;

import sublabel.internal.blocks.Destination;

/** What another main class, such as a cluster's, changes about a run of the command line. */
public interface Launcher {
  /** Solves every block in this process. */
  Launcher LOCAL = new Launcher() {};

  /** Refuses a request that it cannot run, before any file is touched. */
  default void check(Request request) {}

  /** Returns the destination of a run, given the one that writes its results in this process. */
  default Destination destination(Request request, Destination local) {
    return local;
  }
}
