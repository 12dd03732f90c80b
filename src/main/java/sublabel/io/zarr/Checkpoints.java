package sublabel.io.zarr;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Summary;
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
  private int passes;
  private int surveys;
  private int summaries;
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
    // All cuts along an axis are alike but for the last, so the two corners tell them.
    for (Block block : Arrays.asList(walk.block(0), walk.block(walk.count() - 1))) {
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
    summaries = 0;
    try {
      return records.keep("surveys/" + surveys++, type, survey);
    } finally {
      surveying = false;
    }
  }

  /** Returns the name of the next summary of the current survey. */
  String nextSummary() {
    return "summaries/" + surveys + "-" + summaries++;
  }

  /** Summarises the blocks from {@code start} up to but not including {@code end}. */
  <S extends Serializable> void gatherPart(
      String name, Walk walk, int start, int end, Progress progress, Summary<S> summary) {
    records.write(name + "/" + start, new Part(end, summary.over(walk, start, end, progress)));
  }

  /** Joins the parts of a summary, and makes here those that are missing. */
  <S extends Serializable> S gather(String name, Walk walk, Progress progress, Summary<S> summary) {
    Part all = records.keep(name + "/all", Part.class, () -> join(name, walk, progress, summary));
    return summary.type().cast(all.value);
  }

  private <S extends Serializable> Part join(
      String name, Walk walk, Progress progress, Summary<S> summary) {
    Part all = part(name, walk, 0, progress, summary);
    while (all.end < walk.count()) {
      Part next = part(name, walk, all.end, progress, summary);
      Class<S> type = summary.type();
      all = new Part(next.end, summary.merge(type.cast(all.value), type.cast(next.value)));
    }
    return all;
  }

  private <S extends Serializable> Part part(
      String name, Walk walk, int start, Progress progress, Summary<S> summary) {
    Progress step = progress.step(start, walk.count());
    return records
        .read(name + "/" + start, Part.class)
        .orElseGet(() -> new Part(start + 1, summary.over(walk, start, start + 1, step)));
  }

  /** Returns the name of the next pass that solves blocks. */
  String nextPass() {
    return BLOCKS + "/" + passes++;
  }

  /** Forgets the blocks of a pass if they were cut otherwise, as another heap may make them. */
  void begin(String pass, Walk walk) {
    Long signature = signature(walk);
    if (!records.read("signatures/" + pass, Long.class).equals(Optional.of(signature))) {
      folder.delete(pass);
      records.write("signatures/" + pass, signature);
    }
  }

  long countFinished(String pass, Walk walk) {
    return folder.has(pass)
        ? IntStream.range(0, walk.count())
            .filter(i -> finished(pass, walk.block(i)).isPresent())
            .count()
        : 0;
  }

  /** Solves a block unless it is finished, and returns its statistics. */
  Statistics finish(String pass, Block block, Progress progress, Walk.Task task) {
    return finished(pass, block)
        .orElseGet(() -> records.write(name(pass, block), task.solve(block, progress)));
  }

  /** A block counts as finished only while its chunks are there. */
  private Optional<Statistics> finished(String pass, Block block) {
    return records
        .read(name(pass, block), Statistics.class)
        .filter(statistics -> sinks.stream().allMatch(sink -> sink.holds(block)));
  }

  private static String name(String pass, Block block) {
    return pass + "/" + block.index() / BLOCKS_IN_A_FOLDER + "/" + block.index();
  }

  /** The summary of the blocks up to one. */
  private static final class Part implements Serializable {
    private static final long serialVersionUID = 1L;

    final int end;
    final Serializable value;

    Part(int end, Serializable value) {
      this.end = end;
      this.value = value;
    }
  }
}
