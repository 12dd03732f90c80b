package sublabel.focus;

import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.zstack.Cells;
import sublabel.internal.zstack.SliceReader;
import sublabel.internal.zstack.ZStacks;
import sublabel.job.Report;
import sublabel.model.LabelSpace;
import sublabel.model.TotalVariation;
import sublabel.solver.SolverSettings;

/** The options that follow from the size of a stack and of the heap. All frames share them. */
final class FocusPlan {
  /** Pixels are joined into about this many cells, of up to {@link #LARGEST_CELL} pixels a side. */
  private static final double CELLS = 256 * 256;

  private static final int LARGEST_CELL = 8;

  /** Lambda falls with the size of the image, down to this part of the side of {@link #CELLS}. */
  private static final double LEAST_COARSENESS = 0.25;

  /** Lambda for {@link #CELLS} pixels, times about the number of slices. */
  private static final double STRENGTH = 8;

  private static final int MOST_INTERVALS = 16;

  private static final double TOLERANCE = 0.02;

  /** Cells average out noise, so their heights settle while the lower bound is still far off. */
  private static final double TOLERANCE_ON_CELLS = 0.15;

  private static final int ITERATIONS = 1000;
  private static final int REFINEMENT_STEPS = 20;

  /** The rows of scratch that a thread holds while it fuses. */
  private static final int ROWS_PER_THREAD = 24;

  final Hyperstack stack;
  final FocusSettings settings;
  final FocusFootprint footprint;

  /** The channel that is measured, counted from 0, or {@link SliceReader#ALL_CHANNELS}. */
  final int channel;

  final SolverSettings solver;
  final Cells cells;

  /** The filter before its blur is adapted to noise. */
  final FocusMeasureFilter filter;

  /** The heights that are allowed, in slices. */
  final LabelSpace labels;

  final TotalVariation variation;

  /** Whether the total variation is weaker amid texture. */
  final boolean adaptive;

  /**
   * The standard deviation, in pixels, of the surroundings that a textureless cell takes its cost
   * from.
   */
  final double surroundings;

  /** The number of slices that are read at once. */
  private final int readers;

  /** One block for each frame, with all its channels and slices. */
  final Walk frames;

  final WorkerPool workers;

  FocusPlan(Hyperstack stack, FocusSettings settings, JobContext context) {
    this.stack = stack;
    this.settings = settings;
    channel = settings.channel() - 1;
    frames = Walk.planes(stack, Axis.C, Axis.Z);
    labels = labels(stack, settings);
    double coarseness = Math.max(LEAST_COARSENESS, Math.sqrt(stack.planeGrid().size() / CELLS));
    // A larger image of a scene has larger features, and more slices cut its relief more finely.
    double featureSize = Math.sqrt(Math.min(LARGEST_CELL, coarseness));
    double lambda = settings.lambda().orElse(STRENGTH * featureSize / (stack.slices() + 3));
    surroundings = 6 * featureSize;
    adaptive =
        context.resolve(
            FocusSettings.ADAPTIVE,
            () ->
                !settings.lambda().isPresent()
                    && !settings.labels().isPresent()
                    && settings.normalize());
    filter =
        new FocusMeasureFilter(
            settings.measure(),
            settings.blur().orElse(FocusMeasureFilter.BLUR),
            context.resolve(FocusSettings.WINDOW, () -> FocusMeasureFilter.WINDOW));

    // The nearest power of two, so that JPEG's blocks leave the same trace in every cell.
    int usualSide =
        Integer.highestOneBit((int) Math.max(1, Math.min(LARGEST_CELL, Math.sqrt(2) * coarseness)));
    footprint =
        context.survey(FocusFootprint.class, () -> new FocusFootprint(stack, settings, usualSide));
    int side = footprint.side;
    variation =
        TotalVariation.of(lambda * side, settings.tv()).withSpacing(1, stack.relativeSpacing()[1]);
    cells = new Cells(stack.width(), stack.height(), side);
    solver =
        settings.solver(side == 1 ? TOLERANCE : TOLERANCE_ON_CELLS, ITERATIONS).toBuilder()
            .refinementSteps(REFINEMENT_STEPS)
            .build();
    readers = footprint.readers(stack, settings, Math.min(solver.threads(), stack.slices()));
    workers =
        context.workers(
            MemoryNeed.of("Fusion", MemoryNeed.CROP)
                .plusPerThread(ROWS_PER_THREAD * (long) stack.width(), Float.BYTES));
    context.report().option("lambda", lambda).option("labels", labels.labels());
    report(context);
  }

  /** Returns a reader of one of the {@link #frames}. */
  SliceReader reader(Block frame) {
    return new SliceReader(stack, frame, workers, readers);
  }

  private void report(JobContext context) {
    Report.Builder report = context.report();
    ZStacks.reportZ(stack, settings, FocusSettings.Z_STEP, context);
    context.settle(FocusSettings.CELL, footprint.side);
    context.settle(FocusSettings.EDGES, footprint.edges);
    context.settle(FocusSettings.FUSION, footprint.fusion);

    context.reportSolver(solver);
    if (settings.edges() && !footprint.edges && footprint.side > 1) {
      report.warn("Memory is short, so steps in the height are placed to the cell, not the pixel.");
    }
    if (footprint.fusion != settings.fusion()) {
      report.warn("Memory is short, so fusion is by slices, which can lose thin parts.");
    }
  }

  private static LabelSpace labels(Hyperstack stack, FocusSettings settings) {
    double[] range = ZStacks.range(stack, settings);
    return LabelSpace.of(
        range[0], range[1], settings.labels().orElse(intervals(range[1] - range[0]) + 1));
  }

  /** More slices make a peak of sharpness wider, so the intervals need not keep pace with them. */
  private static int intervals(double span) {
    return (int) Math.ceil(Math.min(Math.min(span, 1.2 * Math.sqrt(span)), MOST_INTERVALS));
  }
}
