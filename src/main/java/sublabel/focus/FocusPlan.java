package sublabel.focus;

import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Walk;
import sublabel.internal.filter.Plane;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.InvalidInputException;
import sublabel.model.LabelSpace;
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

  /** The planes of floats that a thread holds while it reads and measures a slice. */
  private static final int PLANES_PER_READER = 4;

  /** The maps of cells that are held beside those of the slices. */
  private static final int FURTHER_MAPS = 8;

  final SolverSettings solver;
  final Cells cells;

  /** The filter before its blur is adapted to noise. */
  final FocusMeasureFilter filter;

  /** The heights that are allowed, in slices. */
  final LabelSpace labels;

  final double lambda;

  /**
   * The standard deviation, in pixels, of the surroundings that a textureless cell takes its cost
   * from.
   */
  final double surroundings;

  /** Whether steps are placed to the pixel, for which every pixel's measure is kept. */
  final boolean edges;

  /** The number of slices that are read at once. */
  final int readers;

  /** One block for each frame, with all its channels and slices. */
  final Walk frames;

  final WorkerPool workers;

  FocusPlan(Hyperstack stack, FocusSettings settings, JobContext context) {
    frames = Walk.planes(stack, Axis.C, Axis.Z);
    labels = labels(stack, settings);
    double coarseness = Math.max(LEAST_COARSENESS, Math.sqrt(stack.planeGrid().size() / CELLS));
    // A larger image of a scene has larger features, and more slices cut its relief more finely.
    double featureSize = Math.sqrt(Math.min(LARGEST_CELL, coarseness));
    lambda = settings.lambda().orElse(STRENGTH * featureSize / (stack.slices() + 3));
    surroundings = 6 * featureSize;
    filter =
        new FocusMeasureFilter(
            settings.measure(),
            settings.blur().orElse(FocusMeasureFilter.BLUR),
            context.resolve(FocusSettings.WINDOW, () -> FocusMeasureFilter.WINDOW));

    boolean everyPixel = settings.labels().isPresent();
    int side =
        context.resolve(FocusSettings.CELL, () -> everyPixel ? 1 : fittingSide(stack, coarseness));
    cells = new Cells(stack.width(), stack.height(), side);
    solver =
        settings.solver(side == 1 ? TOLERANCE : TOLERANCE_ON_CELLS, ITERATIONS).toBuilder()
            .refinementSteps(REFINEMENT_STEPS)
            .build();
    MemoryNeed least = need(stack, side, 1).require();
    MemoryNeed withEdges =
        least.plus((long) stack.planeGrid().size() * stack.slices(), PixelMeasures.BYTES_PER_VOXEL);
    edges = context.settle(FocusSettings.EDGES, settings.edges() && withEdges.fits());
    if (settings.edges() && !edges && side > 1) {
      context
          .report()
          .warn("Memory is short, so steps in the height are placed to the cell, not the pixel.");
    }
    readers =
        (keepsPixels() ? withEdges : least)
            .affordableThreads(Math.min(solver.threads(), stack.slices()));
    workers =
        context.workers(
            MemoryNeed.of("Fusion", MemoryNeed.CROP)
                .plusPerThread(Fusion.ROWS_PER_THREAD * (long) stack.width(), Float.BYTES));
    context
        .report()
        .option("lambda", lambda)
        .option("min", settings.min().orElse(0))
        .option("max", settings.max().orElse((stack.slices() - 1) * stack.spacing(2)))
        .option("labels", labels.labels());
    context.reportSolver(solver);
  }

  /** Returns whether the measure of every pixel is kept; cells of one pixel have no need of it. */
  boolean keepsPixels() {
    return edges && cells.side > 1;
  }

  private static LabelSpace labels(Hyperstack stack, FocusSettings settings) {
    double step = stack.spacing(2);
    int last = stack.slices() - 1;
    double min = inSlices(settings.min().orElse(0), step);
    double max = inSlices(settings.max().orElse(last * step), step);
    if (min < 0 || max > last || !(min < max)) {
      throw new InvalidInputException(
          String.format(
              "min must be under max, and both among the stack's heights, 0 to %s, but they are %s and %s.",
              last * step, settings.min().orElse(0), settings.max().orElse(last * step)));
    }
    return LabelSpace.of(min, max, settings.labels().orElse(intervals(max - min) + 1));
  }

  /** More slices make a peak of sharpness wider, so the intervals need not keep pace with them. */
  private static int intervals(double span) {
    return (int) Math.ceil(Math.min(Math.min(span, 1.2 * Math.sqrt(span)), MOST_INTERVALS));
  }

  /** A height that misses a slice by rounding alone, as 0.9 / 0.3 does, is on that slice. */
  private static double inSlices(double height, double step) {
    double slices = height / step;
    return Math.abs(slices - Math.rint(slices)) < 1e-6 ? Math.rint(slices) : slices;
  }

  /** Returns the usual side of a cell, or a greater one that leaves the solver some memory. */
  private static int fittingSide(Hyperstack stack, double coarseness) {
    // The nearest power of two, so that JPEG's blocks leave the same trace in every cell.
    int side =
        Integer.highestOneBit((int) Math.max(1, Math.min(LARGEST_CELL, Math.sqrt(2) * coarseness)));
    while (side < FocusSettings.MAX_SIZE && !need(stack, side, 2).fits()) {
      side++;
    }
    return side;
  }

  /**
   * Returns the need of a frame with so many sets of maps, and of each thread that reads slices.
   */
  private static MemoryNeed need(Hyperstack stack, int side, int sets) {
    int pixels = stack.planeGrid().size();
    long cells = (long) Plane.blocks(stack.width(), side) * Plane.blocks(stack.height(), side);
    long mapped = cells * (stack.slices() + FURTHER_MAPS);
    return MemoryNeed.of(
            "Depth from focus",
            mapped > (long) PLANES_PER_READER * pixels ? "raise cell" : MemoryNeed.CROP)
        .plus(sets * mapped, Float.BYTES)
        .plus(1, Alignment.bytes(pixels, stack.slices()))
        .plusPerThread((long) PLANES_PER_READER * pixels, Float.BYTES);
  }
}
