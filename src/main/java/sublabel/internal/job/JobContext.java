package sublabel.internal.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import net.imglib2.type.numeric.real.FloatType;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.BlockSize;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Summary;
import sublabel.internal.blocks.Walk;
import sublabel.internal.options.Key;
import sublabel.internal.options.NoDataChoice;
import sublabel.internal.options.OptionValues;
import sublabel.internal.runtime.JitWarmup;
import sublabel.internal.runtime.Lane;
import sublabel.internal.runtime.Lanes;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.Backends;
import sublabel.internal.solver.SolverKernels;
import sublabel.internal.solver.cuda.Cuda;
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
  /** Calibrations are rounded, so pixels count as square within this share. */
  private static final double SQUARE_WITHIN = 0.01;

  private final Report.Builder report = Report.start();
  private final JobSettings settings;
  private final FillValues fillValues;
  private final Hyperstack input;
  private final SolverSettings solver;
  private final Map<String, Canvas> canvases = new LinkedHashMap<>();
  private final Map<String, FillingSink> fillingSinks = new HashMap<>();
  private final Set<String> settled = new HashSet<>();
  private final List<Runnable> closers = new ArrayList<>();
  private boolean keepsFillValue = true;

  /** Starts the clock of a run on a main input, whose spacing the results get. */
  public JobContext(Hyperstack input, JobSettings settings) {
    fillValues = new FillValues(input, settings.noDataChoice());
    this.input = fillValues.data();
    this.settings = settings;
    solver = settings.solver(0, 1);
    closers.add(Cuda.keepBuffers());
  }

  /**
   * Returns the main input with NaN in place of its fill values. The job reads this one; the main
   * result and the 32-bit ones get the gaps back as they are written.
   */
  public Hyperstack input() {
    return input;
  }

  /** Returns whether the main input declares a fill value, or one has been read from it. */
  public boolean hasGaps() {
    return fillValues.value().isPresent();
  }

  /** Returns a second image of the same kind as the main input, with NaN for its fill values. */
  public Hyperstack secondInput(Hyperstack image) {
    return new FillValues(image, settings.noDataChoice()).data();
  }

  /** Returns a mask or weights with NaN for the fill values that the image itself declares. */
  public Hyperstack auxiliaryInput(Hyperstack image) {
    return new FillValues(image, Optional.empty()).data();
  }

  /** Marks gaps with NaN in a main result of the input's shape that is not in the input's unit. */
  public void markGapsWithNan() {
    keepsFillValue = false;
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
    omit(Arrays.stream(keys).map(Key::name).toArray(String[]::new));
  }

  /** Does the same by name, for the options that every job's settings inherit. */
  public void omit(String... names) {
    for (String name : names) {
      settled.add(name);
      if (settings.values().given().containsKey(name)) {
        report.warn(name + " is no option of this job, and had no effect.");
      }
    }
  }

  /** Warns that the spacing along X and Y has no effect, if they differ. */
  public void assumeSquarePixels() {
    if (Math.abs(input.relativeSpacing()[1] - 1) > SQUARE_WITHIN) {
      report.warn(
          "The spacing differs between x and y, to no effect: this job takes pixels as square.");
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
    boolean main = name.equals(Destination.MAIN);
    if (fillValues.isActive()
        && (main || shape.type() instanceof FloatType)
        && hasLengths(shape, Axis.X, Axis.Y)) {
      FillingSink sink =
          new FillingSink(
              fillValues, canvas, main && keepsFillValue && hasLengths(shape, Axis.values()));
      fillingSinks.put(name, sink);
      canvas = canvas.through(sink);
    }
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

  /** Runs {@link Destination#gather}. */
  public <S extends Serializable> S gather(Walk walk, Progress progress, Summary<S> summary) {
    return settings.destination().gather(walk, progress, summary);
  }

  /**
   * Returns a walk that solves as many blocks at once as there are threads and the heap holds. Each
   * block's task then runs in a {@link Lane}, and must be safe beside the others.
   *
   * @param held what the job itself holds for a block on a grid
   * @param solverBytes the heap with which the solver works on it as it would with any more
   */
  public Walk sideBySide(
      Walk walk, Function<Grid, MemoryNeed> held, ToLongFunction<Grid> solverBytes) {
    long own = 0;
    long solving = 0;
    for (Grid grid : walk.grids()) {
      own = Math.max(own, held.apply(grid).bytes());
      solving = Math.max(solving, solverBytes.applyAsLong(grid));
    }
    int most =
        Backends.mayUseGpu(solver.backend(), (double) solving * walk.count()) ? 1 : walk.count();
    if (solving > 0) {
      most = (int) Math.min(most, solver.memoryLimit() / solving);
    }
    return walk.in(Lanes.of(solver.threads(), most, own + solving, own));
  }

  /** Runs {@link Destination#solve}. */
  public Statistics solve(Walk walk, Progress progress, Walk.Task task) {
    Statistics statistics =
        settings
            .destination()
            .solve(
                walk,
                progress,
                (block, part) -> task.solve(block, part).with(fillValues.findings()));
    fillValues.note(statistics.findings());
    return statistics;
  }

  /**
   * Warns if much of the finished main result lies at a given min or max, unless that is a limit
   * that the result has anyway.
   */
  public void checkLimits(double naturalMin, double naturalMax) {
    Canvas main = Objects.requireNonNull(canvases.get(Destination.MAIN));
    if (settings.min().orElse(naturalMin) != naturalMin) {
      SampledChecks.checkLimit(main, "min", settings.min().getAsDouble(), report::warn);
    }
    if (settings.max().orElse(naturalMax) != naturalMax) {
      SampledChecks.checkLimit(main, "max", settings.max().getAsDouble(), report::warn);
    }
  }

  /** Ends the report. The job's own options that were not settled stand as they were given. */
  public Report finishReport(Statistics statistics) {
    OptionValues values = settings.values();
    for (Key<?> key : values.keys().ownKeys()) {
      if (!settled.contains(key.name())) {
        values.find(key).ifPresent(value -> report.option(key.name(), value));
      }
    }
    report.option("nodata", settings.noDataChoice().map(NoDataChoice::reported).orElse("auto"));
    return report.finish(statistics);
  }

  /** Returns the canvases with the report. */
  public Result finish(Statistics statistics) {
    SampledChecks.checkPrecision(fillValues, report::warn);
    if (!settings.noDataChoice().isPresent()) {
      SampledChecks.checkFill(input, report::warn);
    }
    fillingSinks.forEach(
        (name, sink) ->
            sink.mark()
                .ifPresent(
                    mark ->
                        canvases.computeIfPresent(name, (key, canvas) -> canvas.withNoData(mark))));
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

  private boolean hasLengths(ImageShape shape, Axis... axes) {
    return Arrays.stream(axes).allMatch(axis -> shape.length(axis) == input.length(axis));
  }
}
