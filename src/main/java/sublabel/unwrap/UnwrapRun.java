package sublabel.unwrap;

import java.util.Locale;
import sublabel.image.Canvas;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.WorkerPool;
import sublabel.job.Result;
import sublabel.model.LabelSpace;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * Unwraps the blocks of a plan in three passes. The first makes the estimates, which wait in the
 * result's image. The second finds their range, and the third makes the results of them.
 */
final class UnwrapRun {
  /** The share of the progress bar that the estimates take. */
  private static final double ESTIMATING = 0.5;

  private final UnwrapPlan plan;
  private final JobContext context;
  private final UnwrapSettings settings;
  private final PhaseSource source;
  private final Canvas canvas;
  private final Diagnostics diagnostics;

  UnwrapRun(UnwrapPlan plan, JobContext context) {
    this.plan = plan;
    this.context = context;
    settings = plan.settings;
    source = plan.source;
    canvas = context.canvas(plan.input.image().floatShape());
    diagnostics = new Diagnostics(plan, context);
  }

  Result run(Progress progress) {
    WorkerPool workers = context.workers(plan.requireMemory());
    Estimates estimates = new Estimates(plan, canvas, workers);
    plan.blocks.forEach(
        progress.part(0, ESTIMATING),
        (block, part) -> {
          diagnostics.add(block, estimates.add(block, part));
          estimates.tieSlicesAfter(block, part);
        });
    plan.blocks.forEach(
        progress.unreported(),
        (block, part) ->
            plan.channels
                .get(block.channel())
                .estimates
                .add(source.field(block), block.read(canvas)));
    LabelSpace labels = settleLabels();
    Outputs outputs = new Outputs(plan, context, labels, workers);
    Statistics statistics =
        plan.blocks.solve(
            progress.part(ESTIMATING, 1), (block, part) -> outputs.replace(block, canvas, part));
    outputs.report();
    context.reportLabels(labels);
    context.reportSolver(plan.solver);
    diagnostics.report();
    context.report().detail("slabs", estimates.slabs());
    return context.finish(statistics);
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
}
