package sublabel.cli;

import java.util.Optional;
import sublabel.io.zarr.Cluster;

/** What another main class, such as a cluster's, changes about a run of the command line. */
public interface Launcher {
  /** Solves every block in this process. */
  Launcher LOCAL = new Launcher() {};

  /** Refuses a request that it cannot run, before any file is touched. */
  default void check(Request request) {}

  /** Returns the processes that share the work of a run. */
  default Optional<Cluster> cluster(Request request) {
    return Optional.empty();
  }
}
