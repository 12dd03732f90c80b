package sublabel.unwrap;

import java.util.Locale;
import sublabel.image.Canvas;
import sublabel.internal.blocks.Block;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.job.Result;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.model.TotalVariation;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * Unwraps the blocks of a plan in two passes. The first makes the estimates, which wait in the
 * result's image and settle the range and the band; the second solves around them.
 */
final class UnwrapRun {
  /** The share of the progress bar that the estimates take. */
  private static final double ESTIMATING = 0.35;

  private final UnwrapPlan plan;
  private final JobContext context;
  private final UnwrapSettings settings;
  private final PhaseSource source;
  private final Canvas canvas;
  private double detrendedEnergy;
  private long regions;
  private int mostSlabs;

  UnwrapRun(UnwrapPlan plan, JobContext context) {
    this.plan = plan;
    this.context = context;
    settings = plan.settings;
    source = plan.source;
    canvas = context.canvas(plan.input.image().floatShape());
  }

  Result run(Progress progress) {
    WorkerPool workers =
        context.workers(
            plan.requireMemory().plusPerThread(1, FringeFilter.scratchBytes(plan.smoothing)));
    GlobalEstimate estimator = new GlobalEstimate(plan.smoothing, workers);
    plan.blocks.forEach(
        progress.part(0, ESTIMATING), (block, part) -> estimate(block, estimator, part));
    LabelSpace labels = settleLabels();
    double band =
        context.resolve(
            UnwrapSettings.BAND,
            () -> UnwrapDefaults.band((labels.max() - labels.min()) / source.period()));
    boolean detrend =
        context.resolve(
            UnwrapSettings.DETREND,
            () ->
                plan.smoothing > 0 && plan.channels.stream().anyMatch(ChannelStatistics::flattens));
    LabelSpace radians =
        LabelSpace.of(
            source.toRadians(labels.min()), source.toRadians(labels.max()), labels.labels());
    Statistics statistics =
        plan.blocks.solve(
            progress.part(ESTIMATING, 1),
            (block, part) -> solve(block, radians, band, detrend, part));
    context.settle(UnwrapSettings.LAMBDAS, plan.perChannel(ChannelStatistics::lambda));
    context.reportLabels(labels);
    context.reportSolver(plan.solver);
    context.report().detail("regions", regions).detail("slabs", mostSlabs);
    if (detrend) {
      context.report().detail("detrendedEnergy", detrendedEnergy);
    }
    return context.finish(statistics);
  }

  /** Leaves a block's estimate on the canvas, in radians. */
  private void estimate(Block block, GlobalEstimate estimator, Progress progress) {
    double min = source.toRadians(settings.min().orElse(Double.NEGATIVE_INFINITY));
    double max = source.toRadians(settings.max().orElse(Double.POSITIVE_INFINITY));
    Grid grid = block.grid();
    PhaseField field = source.field(block);
    float[] estimate = new float[grid.size()];
    Slabs slabs =
        Slabs.of(
            grid,
            MemoryNeed.of("Unwrapping", MemoryNeed.CROP)
                .affordable(
                    grid.size(), GlobalEstimate.bytesPerPixel(grid), plan.solver.memoryLimit()));
    mostSlabs = Math.max(mostSlabs, slabs.count());
    regions += estimator.write(field, slabs, estimate, progress).place(min, max);
    plan.channels.get(block.channel()).estimates.add(field, estimate);
    block.write(estimate, canvas);
  }

  private LabelSpace settleLabels() {
    double low = source.fromRadians(-plan.most(channel -> -channel.estimates.low()));
    double high = source.fromRadians(plan.most(channel -> channel.estimates.high()));
    double period = source.period();
    LabelSpace labels = PhaseRange.around(low, high, period, settings);
    if (low < labels.min() - period / 2 || high > labels.max() + period / 2) {
      context
          .report()
          .warn(
              String.format(
                  Locale.ROOT,
                  "The phase seems to run from %.5g to %.5g, and was cut off at min and max.",
                  low,
                  high));
    }
    if (labels.spacing() > period && !plan.solver.refine()) {
      context
          .report()
          .warn("The labels are over a cycle apart, too far to follow the phase: raise labels.");
    }
    return labels;
  }

  /** Replaces a block's estimate on the canvas by its result. */
  private Statistics solve(
      Block block, LabelSpace labels, double band, boolean detrend, Progress progress) {
    TotalVariation variation =
        TotalVariation.of(plan.channels.get(block.channel()).lambda(), settings.tv())
            .withSpacing(plan.input.image().relativeSpacing());
    PhaseField field = source.field(block);
    BandSolve problem = new BandSolve(plan.solver, labels, band, field, variation);
    float[] phase = block.read(canvas);
    Statistics statistics;
    if (detrend) {
      statistics = problem.solveDetrended(phase, progress).withoutLowerBound();
      detrendedEnergy += statistics.energy();
    } else {
      statistics = problem.solve(phase, progress);
    }
    if (settings.output() == PhaseOutput.CONGRUENT) {
      block.write(toCongruent(phase, plan.input.values(block)), canvas);
      return statistics.withEnergy(problem.evaluate(phase));
    }
    if (detrend) {
      statistics = statistics.withEnergy(problem.evaluate(phase));
    }
    source.fromRadians(phase, field);
    block.write(phase, canvas);
    return statistics;
  }

  /** Adds whole periods to the input's values. The solution, in radians, is kept equal to them. */
  private float[] toCongruent(float[] solution, float[] values) {
    double period = source.period();
    for (int pixel = 0; pixel < values.length; pixel++) {
      if (!Float.isNaN(values[pixel])) {
        double rise = source.fromRadians(solution[pixel]) - values[pixel];
        values[pixel] = (float) (values[pixel] + period * Math.rint(rise / period));
        solution[pixel] = (float) source.toRadians(values[pixel]);
      }
    }
    return values;
  }
}
