package sublabel.internal.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.BlockSize;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Walk;
import sublabel.internal.options.Key;
import sublabel.internal.options.OptionValues;
import sublabel.internal.runtime.JitWarmup;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.SolverKernels;
import sublabel.job.JobSettings;
import sublabel.job.Report;
import sublabel.job.Result;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/**
 * What the runtime gives a job for one run: the report, threads, the JIT's warm-up, and canvases
 * wherever the host wants them. A job's front class opens it, and hands it to the plan and the run.
 */
public final class JobContext implements AutoCloseable {
  private final Report.Builder report = Report.start();
  private final JobSettings settings;
  private final Hyperstack input;
  private final SolverSettings solver;
  private final Map<String, Canvas> canvases = new LinkedHashMap<>();
  private final Set<String> settled = new HashSet<>();
  private final List<Runnable> closers = new ArrayList<>();

  /** Starts the clock of a run on a main input, whose spacing the results get. */
  public JobContext(Hyperstack input, JobSettings settings) {
    this.input = input;
    this.settings = settings;
    solver = settings.solver(0, 1);
  }

  /** Has the JIT compile some kernels beside the job's preparations. */
  public void warmUp(JitWarmup.Kernels kernels) {
    JitWarmup.Kernels used =
        kernels instanceof SolverKernels
            ? ((SolverKernels) kernels).under(solver.relaxation())
            : kernels;
    closers.add(JitWarmup.start(used, solver.threads())::close);
  }

  /** Returns the report, for details and warnings. */
  public Report.Builder report() {
    return report;
  }

  /**
   * Returns the user's threads, or as many as have room for their scratch. They end with the run.
   */
  public WorkerPool workers(MemoryNeed need) {
    WorkerPool workers = new WorkerPool(need.affordableThreads(solver.threads()));
    closers.add(workers::close);
    return workers;
  }

  /** Returns an option's given value or else the automatic one, and reports it. */
  public <T> T resolve(Key<T> key, Supplier<T> automatic) {
    return settle(key, settings.values().find(key).orElseGet(automatic));
  }

  /** Reports the value that an option ended up with, and returns it. */
  public <T> T settle(Key<T> key, T value) {
    settled.add(key.name());
    report.option(key.name(), value);
    return value;
  }

  /** Keeps options that this job does not have out of the report, and warns of any given one. */
  public void omit(Key<?>... keys) {
    for (Key<?> key : keys) {
      settled.add(key.name());
      if (settings.values().isGiven(key)) {
        report.warn(key.name() + " is no option of this job, and had no effect.");
      }
    }
  }

  /** Reports the range and the number of the labels. */
  public void reportLabels(LabelSpace labels) {
    report
        .option("min", labels.min())
        .option("max", labels.max())
        .option("labels", labels.labels());
  }

  /** Reports the kind of total variation and the solver's settings. */
  public void reportSolver(SolverSettings used) {
    report.options(settings, used);
  }

  /** Returns the canvas of the main result. */
  public Canvas canvas(ImageShape shape) {
    return canvas(Destination.MAIN, shape);
  }

  /** Returns the canvas of a further result. */
  public Canvas canvas(String name, ImageShape shape) {
    Canvas canvas = Canvas.open(settings.destination(), name, shape, input);
    canvases.put(name, canvas);
    return canvas;
  }

  /** Runs {@link Destination#survey}. */
  public <S extends Serializable> S survey(Class<S> type, Supplier<S> survey) {
    return settings.destination().survey(type, survey);
  }

  /**
   * Returns a walk over planes or volumes, cut into overlapping blocks where they do not fit the
   * heap or the host wants blocks. Ask after the canvases are open, since they may take heap.
   */
  public Walk cutToFit(Walk whole, Function<Grid, MemoryNeed> need) {
    double zStep = input.relativeSpacing()[2];
    boolean dealtOut = settings.destination().dealsOutBlocks();
    BlockSize size =
        survey(
            BlockSize.class,
            () -> BlockSize.choose(whole, zStep, dealtOut, grid -> need.apply(grid).fits()));
    Walk blocks = size.cut(whole, zStep);
    need.apply(Grid.of(blocks.largestBlock())).require();
    if (blocks.count() > whole.count()) {
      report.detail("blocks", blocks.count() / whole.count());
    }
    return blocks;
  }

  /** Runs {@link Destination#solve}. */
  public Statistics solve(Walk walk, Progress progress, Walk.Task task) {
    return settings.destination().solve(walk, progress, task);
  }

  /** Ends the report. The job's own options that were not settled stand as they were given. */
  public Report finishReport(Statistics statistics) {
    OptionValues values = settings.values();
    for (Key<?> key : values.keys().ownKeys()) {
      if (!settled.contains(key.name())) {
        values.find(key).ifPresent(value -> report.option(key.name(), value));
      }
    }
    return report.finish(statistics);
  }

  /** Returns the canvases with the report. */
  public Result finish(Statistics statistics) {
    Result result =
        Result.of(Objects.requireNonNull(canvases.get(Destination.MAIN)), finishReport(statistics));
    for (Map.Entry<String, Canvas> entry : canvases.entrySet()) {
      result =
          entry.getKey().equals(Destination.MAIN)
              ? result
              : result.with(entry.getKey(), entry.getValue());
    }
    return result;
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
  }
}
