package sublabel.io.zarr;

import ij.ImagePlus;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sublabel.command.ImageOutput;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Sink;
import sublabel.internal.blocks.Summary;
import sublabel.internal.blocks.Walk;
import sublabel.io.Failures;
import sublabel.io.FileShape;
import sublabel.io.ImageSink;
import sublabel.io.OutputFiles;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * The OME-Zarr results of one run. Their drafts outlive a run that is interrupted, and the same run
 * goes on from their finished blocks. A host claims them, starts, opens the sinks, and tells.
 */
public final class ZarrResults {
  private final OutputFiles files;
  private final List<Path> inputs;
  private final Optional<Cluster> cluster;
  private final int threads;

  /** These three go by the names of the job's outputs, the main one first. */
  private final Map<String, ZarrDraft> drafts = new LinkedHashMap<>();

  private final Map<String, DraftFolder> folders = new LinkedHashMap<>();
  private final Map<String, Path> places = new LinkedHashMap<>();
  private final List<ZarrSink> sinks = new ArrayList<>();
  private long resumed;
  private @Nullable String inputStamp;
  private volatile @Nullable Checkpoints checkpoints;

  /**
   * Starts with no result.
   *
   * @param inputs what the run reads
   * @param threads how many make the pyramids, without a cluster
   */
  public ZarrResults(OutputFiles files, List<Path> inputs, Optional<Cluster> cluster, int threads) {
    this.files = files;
    this.inputs = inputs;
    this.cluster = cluster;
    this.threads = threads;
  }

  /** Claims the place of an output, so that one which must not be written is refused at once. */
  public void claim(ImageOutput output, Path file) {
    try {
      Path place = files.claimFolder(file);
      ZarrDraft draft = new ZarrDraft(file, place, this::isWorthKeeping);
      files.add(file, draft);
      drafts.put(output.name(), draft);
      places.put(output.name(), place);
    } catch (IOException e) {
      throw Failures.ofWriting(file, e);
    }
  }

  /**
   * Opens the claimed drafts, and returns the destination of the run.
   *
   * @param settings all beside the inputs' files that the results depend on; nothing if the run has
   *     results in other formats too, so that it cannot be resumed
   * @param local the destination that opens the sinks
   */
  public Destination start(Optional<String> settings, Destination local) {
    if (!settings.isPresent()) {
      open(UUID.randomUUID().toString());
      return local;
    }
    inputStamp = Fingerprint.ofFiles(inputs);
    String version = ZarrResults.class.getPackage().getImplementationVersion();
    open(Fingerprint.of(version + " " + settings.get() + " " + places + " " + inputStamp));
    Checkpoints kept = new Checkpoints(folders.values().iterator().next(), sinks);
    checkpoints = kept;
    return new Resuming(local, kept);
  }

  /** Returns the sink of a claimed output, given the metadata of the main input. */
  public ImageSink sink(ImageOutput output, FileShape shape, ImagePlus source) {
    DraftFolder folder = Objects.requireNonNull(folders.get(output.name()));
    boolean averaged = output.values() != ImageOutput.Values.MASK;
    ZarrSink sink = new ZarrSink(folder, shape, source, averaged, this::run);
    sinks.add(sink);
    return sink;
  }

  /** Tells what a user should know of a run whose drafts are complete. */
  public void tell(Consumer<String> notes, Consumer<String> warnings) {
    if (resumed > 0) {
      notes.accept("Resumed an interrupted run, which had finished " + resumed + " of the blocks.");
    }
    if (inputStamp != null && !inputStamp.equals(Fingerprint.ofFiles(inputs))) {
      warnings.accept("The input changed during the run, so the result may mix its two states.");
    }
  }

  private void open(String fingerprint) {
    drafts.forEach(
        (name, draft) -> {
          try {
            folders.put(name, draft.open(fingerprint));
          } catch (IOException e) {
            throw Failures.ofWriting(Objects.requireNonNull(places.get(name)), e);
          }
        });
  }

  private void run(Tasks tasks) {
    unlessDamaged(
        () -> {
          if (cluster.isPresent()) {
            cluster.get().run(tasks);
          } else {
            tasks.run(0, tasks.count(), threads);
          }
          return tasks;
        });
  }

  /** Finished blocks are of no use after a damaged chunk: mending it makes the run another. */
  private <T> T unlessDamaged(Supplier<T> work) {
    try {
      return work.get();
    } catch (DamagedChunkException e) {
      checkpoints = null;
      throw e;
    }
  }

  private boolean isWorthKeeping() {
    Checkpoints kept = checkpoints;
    return kept != null && kept.hasFinishedBlocks();
  }

  private final class Resuming implements Destination {
    private final Destination local;
    private final Checkpoints kept;

    Resuming(Destination local, Checkpoints kept) {
      this.local = local;
      this.kept = kept;
    }

    @Override
    public Optional<Sink> open(String name, ImageShape shape) {
      return local.open(name, shape);
    }

    @Override
    public boolean dealsOutBlocks() {
      return true;
    }

    @Override
    public <S extends Serializable> S survey(Class<S> type, Supplier<S> survey) {
      return kept.survey(type, survey);
    }

    @Override
    public <S extends Serializable> S gather(Walk walk, Progress progress, Summary<S> summary) {
      if (!cluster.isPresent()) {
        return local.gather(walk, progress, summary);
      }
      String name = kept.nextSummary();
      cluster.get().solve(new SharedWalk(folders, name, walk));
      return kept.gather(name, walk, progress, summary);
    }

    @Override
    public Statistics solve(Walk walk, Progress progress, Walk.Task task) {
      return unlessDamaged(() -> solve(kept.nextPass(), walk, progress, task));
    }

    /** After a cluster, every block is found finished, and their statistics add up in order. */
    private Statistics solve(String pass, Walk walk, Progress progress, Walk.Task task) {
      boolean apart = true;
      for (ZarrSink sink : sinks) {
        apart &= sink.alignTo(walk);
      }
      kept.begin(pass, walk);
      resumed += kept.countFinished(pass, walk);
      if (cluster.isPresent()) {
        if (!apart) {
          throw new IllegalStateException("Blocks that share a chunk cannot be dealt out.");
        }
        cluster.get().solve(new SharedWalk(folders, pass, walk));
      }
      return local.solve(walk, progress, (block, part) -> kept.finish(pass, block, part, task));
    }
  }
}
