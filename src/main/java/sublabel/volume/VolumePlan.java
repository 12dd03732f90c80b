package sublabel.volume;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.solver.SolverOptions;
import sublabel.job.Report;
import sublabel.model.InvalidInputException;
import sublabel.model.LabelSpace;
import sublabel.model.TotalVariation;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/**
 * The settings of a run with every {@code auto} resolved, and what a survey found in each stack.
 */
final class VolumePlan {
  private static final double TOLERANCE = 3e-3;
  private static final int ITERATIONS = 2000;

  /** Up to this many intervals, every slice is a label by default. */
  private static final int MAX_INTERVALS = 32;

  /** The automatic lambda, in units of {@link CostStatistics#penaltyOfAgreement}. */
  private static final double STRENGTH = 1.5;

  final LabelSpace labels;
  final CostReader costs;

  /** For each channel and frame, the slices that span the labels. */
  final Walk stacks;

  final TotalVariation variation;
  final SolverSettings solver;
  final VolumeSettings settings;

  /** The energy of each stack in which no pixel prefers any label, by the stack's number. */
  final Map<Integer, Double> blankEnergies = new HashMap<>();

  private long forbiddenPixels;

  VolumePlan(Hyperstack input, VolumeSettings settings, JobContext context, Progress progress) {
    requireCosts(input);
    this.settings = settings;
    labels = labels(input.slices(), settings);
    costs = new CostReader(input, settings.maximize());
    int first = (int) Math.floor(labels.min());
    stacks =
        Walk.planes(input, Axis.Z).only(Axis.Z, first, (int) Math.ceil(labels.max()) - first + 1);
    MemoryNeed.of("The cost volume", MemoryNeed.CROP)
        .plusImages(CostStatistics.IMAGES, input.planeGrid())
        .require();
    double[] penalties = new double[stacks.count()];
    stacks.forEach(
        progress.unreported(), (stack, part) -> penalties[stack.index()] = survey(stack, part));
    checkForbidden((long) input.planeGrid().size() * stacks.count(), context.report());
    // Where no two pixels disagree, any weight does the same.
    double penalty = Arrays.stream(penalties).filter(Double::isFinite).average().orElse(1);
    variation = TotalVariation.of(settings.lambda().orElse(STRENGTH * penalty), settings.tv());
    solver =
        settings.solver(TOLERANCE, ITERATIONS).toBuilder()
            .option(SolverOptions.FIXED_TILES.name(), true)
            .build();
    context.report().option("lambda", variation.lambda());
    context.reportLabels(labels);
    context.reportSolver(solver);
    context.assumeSquarePixels();
  }

  /** Returns a stack's penalty of agreement, which takes a second pass, if lambda needs it. */
  private double survey(Block stack, Progress progress) {
    CostStatistics statistics = new CostStatistics(costs, stack, progress);
    forbiddenPixels += statistics.forbiddenPixels();
    if (statistics.isBlank()) {
      blankEnergies.put(stack.index(), statistics.leastSum());
    }
    return settings.lambda().isPresent() ? Double.NaN : statistics.penaltyOfAgreement(progress);
  }

  private void checkForbidden(long pixels, Report.Builder report) {
    if (forbiddenPixels == pixels) {
      throw new InvalidInputException("Every cost is NaN or infinite, so no label is allowed.");
    }
    if (forbiddenPixels > 0) {
      report.warn(
          "Every label is forbidden at "
              + forbiddenPixels
              + " of the pixels; these follow their neighbours.");
    }
    if (!blankEnergies.isEmpty()) {
      report.warn("The stack is blank: all labels cost the same, so the result is flat.");
    }
  }

  private static void requireCosts(Hyperstack costs) {
    if (costs.isRgb()) {
      throw new InvalidInputException("Costs must be numbers, but this image is RGB.");
    }
    if (costs.slices() < 2) {
      throw new InvalidInputException(
          "A cost volume needs a slice for each of at least 2 labels, but this image has one slice"
              + (costs.channels() * costs.frames() > 1
                  ? "; if its channels or frames are the labels, make them slices."
                  : "."));
    }
  }

  private static LabelSpace labels(int slices, VolumeSettings settings) {
    double min = settings.min().orElse(0);
    double max = settings.max().orElse(slices - 1);
    if (min < 0 || max > slices - 1 || !(min < max)) {
      throw new InvalidInputException(
          String.format(
              "min must be under max, and both among the stack's labels, 0 to %s, but they are %s and %s.",
              slices - 1, min, max));
    }
    return LabelSpace.of(min, max, settings.labels().orElse(intervals(max - min) + 1));
  }

  /** Returns one interval a slice, or as few slices to an interval as the limit allows. */
  private static int intervals(double span) {
    return (int) Math.ceil(span / Math.ceil(span / MAX_INTERVALS));
  }
}
