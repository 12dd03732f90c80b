package sublabel.io.zarr;

import ij.ImagePlus;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Sink;
import sublabel.internal.blocks.Summary;
import sublabel.internal.blocks.Walk;
import sublabel.io.FileNames;
import sublabel.io.ResultFiles;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * A walk whose blocks other processes solve. Each starts the same job, gets its surveys from the
 * draft, solves its share of this walk into the drafts, and stops there.
 */
public final class SharedWalk implements Serializable {
  private static final long serialVersionUID = 1L;

  /** By the names of the job's outputs, the main one first. */
  private final LinkedHashMap<String, DraftFolder> folders;

  /** The pass or the summary, as {@link Checkpoints} names it. */
  private final String step;

  private final long signature;
  private final int count;
  private final int largestBlock;

  SharedWalk(Map<String, DraftFolder> folders, String step, Walk walk) {
    this.folders = new LinkedHashMap<>(folders);
    this.step = step;
    signature = Checkpoints.signature(walk);
    count = walk.count();
    largestBlock = walk.largestBlock();
  }

  /** Returns the number of blocks. */
  public int count() {
    return count;
  }

  /** Returns the most values that a block has. */
  public int largestBlock() {
    return largestBlock;
  }

  /** Refuses to go on in a process that does not see the drafts. */
  public void requireVisible() {
    for (DraftFolder folder : folders.values()) {
      if (!Files.isDirectory(folder.root())) {
        throw FileNames.refusal(
            folder.result(),
            "An executor does not see its draft; the file system must be a shared one.");
      }
    }
  }

  /**
   * Returns this process's share: the blocks from {@code start} up to but not including {@code
   * end}.
   */
  public Share share(int start, int end) {
    return new Share(start, end);
  }

  /** Some of the blocks, in the process that solves them. */
  public final class Share {
    private final int start;
    private final int end;
    private final List<ZarrSink> sinks = new ArrayList<>();
    private final Checkpoints checkpoints =
        new Checkpoints(folders.values().iterator().next(), sinks);

    private Share(int start, int end) {
      this.start = start;
      this.end = end;
    }

    /** Returns the drafts of the results, given the metadata of the main input. */
    public ResultFiles.Places places(ImagePlus source) {
      return (output, shape) ->
          Optional.ofNullable(folders.get(output.name()))
              .map(
                  folder -> {
                    // Only the driver finishes a result, so no pyramid is made here.
                    ZarrSink sink = new ZarrSink(folder, shape, source, true, pyramid -> {});
                    sinks.add(sink);
                    return sink;
                  });
    }

    /** Runs a job into drafts that {@link #places} opens, until these blocks are finished. */
    public void solve(Destination drafts, Consumer<Destination> job) {
      try {
        job.accept(new Replay(drafts));
      } catch (Finished expected) {
        return;
      }
      throw new IllegalStateException("The job ended before the walk that the driver reached.");
    }

    private final class Replay implements Destination {
      private final Destination drafts;

      Replay(Destination drafts) {
        this.drafts = drafts;
      }

      @Override
      public Optional<Sink> open(String name, ImageShape shape) {
        return drafts.open(name, shape);
      }

      @Override
      public boolean dealsOutBlocks() {
        return true;
      }

      @Override
      public <S extends Serializable> S survey(Class<S> type, Supplier<S> survey) {
        return checkpoints.survey(type, survey);
      }

      @Override
      public <S extends Serializable> S gather(Walk walk, Progress progress, Summary<S> summary) {
        String name = checkpoints.nextSummary();
        if (!isShared(name, walk)) {
          return checkpoints.gather(name, walk, progress, summary);
        }
        checkpoints.gatherPart(name, walk, start, end, progress, summary);
        throw new Finished();
      }

      @Override
      public Statistics solve(Walk walk, Progress progress, Walk.Task task) {
        String pass = checkpoints.nextPass();
        if (!isShared(pass, walk)) {
          return walk.solve(progress, (block, part) -> checkpoints.finish(pass, block, part, task));
        }
        for (int index = start; index < end; index++) {
          checkpoints.finish(
              pass, walk.block(index), progress.step(index - start, end - start), task);
        }
        throw new Finished();
      }

      private boolean isShared(String name, Walk walk) {
        if (name.equals(step) && Checkpoints.signature(walk) != signature) {
          throw new InvalidInputException(
              "An executor cuts the image otherwise than the driver; give both the same memory.");
        }
        return name.equals(step);
      }
    }
  }

  /** Ends a job whose rest is the driver's work. */
  private static final class Finished extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
