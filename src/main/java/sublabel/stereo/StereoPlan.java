package sublabel.stereo;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;
import sublabel.model.InvalidInputException;
import sublabel.model.LabelSpace;
import sublabel.model.Relaxation;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/** The settings of a run with every {@code auto} resolved. One plan serves all pairs of a stack. */
final class StereoPlan {
  /** The intervals that are lifted around the estimate. Each is one of its pixels long. */
  private static final int BAND = 2;

  /** The most automatic intervals when the whole range is lifted. */
  private static final int MOST_INTERVALS = 32;

  // When to stop. A band starts from the estimate, and its result settles long before its gap.
  private static final double BAND_TOLERANCE = 0.4;
  private static final double TOLERANCE = 0.01;
  private static final int ITERATIONS = 1000;
  private static final int REFINEMENT_STEPS = 4;

  // Lambda for each cost. Views have a standard exposure, so one value suits all pairs.
  private static final double CENSUS_LAMBDA = 0.8;
  private static final double GRADIENT_LAMBDA = 0.3;

  /** The factor on lambda if edges do not lighten the total variation. */
  private static final double WITHOUT_EDGES = 0.5;

  /** The noise, in levels, that matching withstands with no blur. */
  private static final double BEARABLE_NOISE = 4;

  // The blur at that noise, and what each doubling of the noise adds to it, in pixels.
  private static final double LEAST_SMOOTHING = 0.6;
  private static final double SMOOTHING_PER_DOUBLING = 0.2;

  // The most bytes that a pixel of one pair takes beside the solver's state.
  private static final int GREY_BYTES = 28;
  private static final int COLOUR_BYTES = 40;

  final StereoSettings settings;
  final PairReader reader;
  final WorkerPool workers;
  final double smoothing;
  final LabelSpace labels;
  final double lambda;
  final SolverSettings solver;

  /** The intervals that are lifted around the estimate, or 0 for the whole range. */
  final int band;

  /** Looks at the pairs as far as the settings leave something open. */
  StereoPlan(PairReader reader, StereoSettings settings, JobContext context, Progress progress) {
    this.reader = reader;
    this.settings = settings;
    Grid plane = reader.left.planeGrid();
    requireDisparities(settings, plane.width());
    workers =
        context.workers(
            MemoryNeed.of("A pair of " + plane, "select fewer rows or scale the views down")
                .plus(plane.size(), reader.inColour() ? COLOUR_BYTES : GREY_BYTES)
                .plusPerThread(plane.width(), RowDescriptorCache.THREAD_BYTES_PER_COLUMN)
                .require());
    progress.advance(0);
    smoothing =
        context.resolve(StereoSettings.SMOOTHING, () -> smoothingFor(progress.unreported()));
    band = context.resolve(StereoSettings.BAND, () -> asksForPaper(settings) ? 0 : BAND);
    labels = findLabels(progress);
    double weight = settings.cost() == MatchingCost.CENSUS ? CENSUS_LAMBDA : GRADIENT_LAMBDA;
    lambda = settings.lambda().orElse(settings.edges() ? weight : WITHOUT_EDGES * weight);
    SolverSettings given = settings.solver(band > 0 ? BAND_TOLERANCE : TOLERANCE, ITERATIONS);
    solver =
        band > 0 ? given.toBuilder().bandMoves(0).refinementSteps(REFINEMENT_STEPS).build() : given;
    context.report().option("lambda", lambda);
    context.reportLabels(labels);
    context.reportSolver(solver);
    context.assumeSquarePixels();
  }

  /** Returns whether anything calls for the estimate. */
  boolean needsEstimate() {
    return band > 0 || settings.check() || settings.mask();
  }

  private static boolean asksForPaper(StereoSettings settings) {
    SolverSettings solver = settings.solver(TOLERANCE, ITERATIONS);
    return settings.labels().isPresent()
        || solver.relaxation() == Relaxation.BASELINE
        || !solver.refine();
  }

  private static void requireDisparities(StereoSettings settings, int width) {
    double min = settings.min().orElse(Double.NEGATIVE_INFINITY);
    double max = settings.max().orElse(Double.POSITIVE_INFINITY);
    if (min > width - 1 || max < 1 - width) {
      throw new InvalidInputException(
          "The range holds no disparity: views that are "
              + width
              + " pixels wide do not overlap at "
              + (min > width - 1 ? "min = " + min : "max = " + max)
              + ".");
    }
  }

  private double smoothingFor(Progress progress) {
    double[] noise = {0};
    reader.pairs.forEach(
        progress,
        (block, part) -> {
          StereoPair pair = reader.get(block, workers);
          noise[0] +=
              Math.max(NoiseEstimate.of(pair.left()), NoiseEstimate.of(pair.right()))
                  / reader.pairs.count();
        });
    double doublings = Math.log(noise[0] / BEARABLE_NOISE) / Math.log(2);
    double sigma = doublings < 0 ? 0 : LEAST_SMOOTHING + SMOOTHING_PER_DOUBLING * doublings;
    return Math.rint(10 * sigma) / 10;
  }

  /** A given end of the range is cut to the width, past which the views do not overlap. */
  private LabelSpace findLabels(Progress progress) {
    int width = reader.left.width();
    double min = Math.max(-width, settings.min().orElse(0));
    double max = Math.min(width, settings.max().orElse(0));
    if (!settings.min().isPresent() || !settings.max().isPresent()) {
      DisparityRange search =
          DisparityRange.covering(
              settings.min().isPresent() ? min : Math.max(-width, Math.min(0, max) - width / 2.0),
              settings.max().isPresent() ? max : Math.min(width, Math.max(0, min) + width / 2.0));
      DisparityRange found = findRange(search, progress).orElse(DisparityRange.covering(0, 1));
      min = settings.min().isPresent() ? min : Math.max(-width, found.first());
      max = settings.max().isPresent() ? max : Math.min(width, Math.max(min + 1, found.last()));
      min = settings.min().isPresent() ? min : Math.max(-width, Math.min(min, max - 1));
    }
    return LabelSpace.of(min, max, settings.labels().orElse(1 + intervalsFor(min, max, width)));
  }

  private int intervalsFor(double min, double max, int width) {
    int intervals =
        (int)
            Math.ceil(
                (max - min) / DisparityEstimate.scale(width, DisparityRange.covering(min, max)));
    return band > 0 ? intervals : Math.min(intervals, MOST_INTERVALS);
  }

  private Optional<DisparityRange> findRange(DisparityRange search, Progress progress) {
    List<DisparityRange> found = new ArrayList<>();
    reader.pairs.forEach(
        progress,
        (block, part) -> {
          StereoPair pair = reader.get(block, workers);
          if (!pair.isBlank()) {
            RangeFinder.find(pair, search, workers, part).ifPresent(found::add);
          }
        });
    return found.stream().reduce(DisparityRange::union);
  }
}
