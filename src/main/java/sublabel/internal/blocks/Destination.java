package sublabel.internal.blocks;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Supplier;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * What a host decides about a run: where the results go, and which blocks are solved here. By
 * default the results go to the heap, and all is done at once.
 */
public interface Destination {
  /** The default. */
  Destination HEAP = new Destination() {};

  /** The name of a job's main result. */
  String MAIN = "";

  /**
   * Returns the sink for a result, by {@link #MAIN} or its own name; nothing puts it on the heap.
   */
  default Optional<Sink> open(String name, ImageShape shape) {
    return Optional.empty();
  }

  /** Returns whether blocks are resumed or dealt out, so that a large volume should be cut. */
  default boolean dealsOutBlocks() {
    return false;
  }

  /**
   * Returns what a job learns from the whole image. A host may keep it, or hand it to other
   * processes.
   */
  default <S extends Serializable> S survey(Class<S> type, Supplier<S> survey) {
    return survey.get();
  }

  /** Returns a summary of all blocks, inside a survey. A host may deal the blocks out. */
  default <S extends Serializable> S gather(Walk walk, Progress progress, Summary<S> summary) {
    return summary.over(walk, 0, walk.count(), progress);
  }

  /**
   * Solves blocks that do not depend on each other. A host may skip finished ones, or deal them
   * out.
   */
  default Statistics solve(Walk walk, Progress progress, Walk.Task task) {
    return walk.solve(progress, task);
  }
}
