package sublabel.denoise;

import sublabel.image.Canvas;
import sublabel.internal.blocks.Block;
import sublabel.internal.job.JobContext;
import sublabel.job.Result;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Statistics;

/** Denoises each plane or volume of a plan. */
final class DenoiseRun {
  private final DenoisePlan plan;
  private final JobContext context;
  private final Canvas canvas;

  DenoiseRun(DenoisePlan plan, JobContext context) {
    this.plan = plan;
    this.context = context;
    canvas =
        context.canvas(
            plan.settings.output() == OutputType.SAME
                ? plan.input.shape()
                : plan.input.floatShape());
    plan.requireMemory();
  }

  Result run(Progress progress) {
    return context.finish(context.solve(plan.blocks, progress, this::solve));
  }

  private Statistics solve(Block block, Progress progress) {
    IntensityRange range = plan.ranges[block.channel()];
    float[] values = range.toUnit(block.read(plan.input));
    if (isAllNan(values)) {
      context.report().warn("Some planes have no finite pixel, and come back as NaN.");
      block.write(values, canvas);
      return Statistics.exact(0);
    }
    Solution solution = plan.denoisers[block.channel()].solve(values, block.grid(), plan, progress);
    block.write(range.fromUnit(solution.values()), canvas);
    return solution.statistics();
  }

  private static boolean isAllNan(float[] values) {
    for (float value : values) {
      if (!Float.isNaN(value)) {
        return false;
      }
    }
    return true;
  }
}
