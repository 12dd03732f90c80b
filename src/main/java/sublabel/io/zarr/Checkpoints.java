package sublabel.io.zarr;

import java.io.Serializable;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * What a run has finished: its surveys, and the statistics of each block, which are written after
 * its pixels. A job asks for surveys and walks in the same order each time, so both go by number.
 */
final class Checkpoints {
  private static final String BLOCKS = "blocks";
  private static final int BLOCKS_IN_A_FOLDER = 1000;

  private final DraftFolder folder;
  private final Records records;
  private final Collection<ZarrSink> sinks;
  private int surveys;
  private boolean surveying;

  /** Takes the folder of the main result, and a view of the run's sinks. */
  Checkpoints(DraftFolder folder, Collection<ZarrSink> sinks) {
    this.folder = folder;
    this.sinks = sinks;
    records = new Records(folder);
  }

  /** Returns a number that differs between walks that cut an image differently. */
  static long signature(Walk walk) {
    long hash = walk.count();
    for (int index = 0; index < walk.count(); index++) {
      Block block = walk.block(index);
      for (Axis axis : Axis.values()) {
        hash = 1_000_003 * (1_000_003 * hash + block.start(axis)) + block.length(axis);
      }
    }
    return hash;
  }

  boolean hasFinishedBlocks() {
    return folder.has(BLOCKS);
  }

  /** A survey inside another gets no number, since it is not asked for once that one is kept. */
  <S extends Serializable> S survey(Class<S> type, Supplier<S> survey) {
    if (surveying) {
      return survey.get();
    }
    surveying = true;
    try {
      return records.keep("surveys/" + surveys++, type, survey);
    } finally {
      surveying = false;
    }
  }

  /** Forgets the blocks of a pass if they were cut otherwise, as another heap may make them. */
  void begin(int pass, Walk walk) {
    Long signature = signature(walk);
    if (!records.read("walks/" + pass, Long.class).equals(Optional.of(signature))) {
      folder.delete(BLOCKS + "/" + pass);
      records.write("walks/" + pass, signature);
    }
  }

  long countFinished(int pass, Walk walk) {
    return folder.has(BLOCKS + "/" + pass)
        ? IntStream.range(0, walk.count())
            .filter(i -> finished(pass, walk.block(i)).isPresent())
            .count()
        : 0;
  }

  /** Solves a block unless it is finished, and returns its statistics. */
  Statistics finish(int pass, Block block, Progress progress, Walk.Task task) {
    return finished(pass, block)
        .orElseGet(() -> records.write(name(pass, block), task.solve(block, progress)));
  }

  /** A block counts as finished only while its chunks are there. */
  private Optional<Statistics> finished(int pass, Block block) {
    return records
        .read(name(pass, block), Statistics.class)
        .filter(statistics -> sinks.stream().allMatch(sink -> sink.holds(block)));
  }

  private static String name(int pass, Block block) {
    return BLOCKS + "/" + pass + "/" + block.index() / BLOCKS_IN_A_FOLDER + "/" + block.index();
  }
}
