package sublabel.denoise;

import sublabel.image.Canvas;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.job.Result;
import sublabel.model.Grid;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Statistics;

/** Denoises each plane or volume of a plan. */
final class DenoiseRun {
  /** A block, two guesses at it and its result are held beside the solver's state. */
  private static final int BLOCK_COPIES = 4;

  /** With less room than for one such tile, the solver would mostly work on margins. */
  private static final int SOLVER_TILE_PIXELS = 1 << 18;

  private static final int SOLVER_BYTES_PER_PIXEL = 32;

  private final DenoisePlan plan;
  private final JobContext context;
  private final Canvas canvas;
  private final Walk blocks;

  DenoiseRun(DenoisePlan plan, JobContext context) {
    this.plan = plan;
    this.context = context;
    canvas =
        context.canvas(
            plan.settings.output() == OutputType.SAME
                ? plan.input.shape()
                : plan.input.floatShape());
    blocks = context.cutToFit(plan.blocks, DenoiseRun::need);
  }

  Result run(Progress progress) {
    return context.finish(context.solve(blocks, progress, this::solve));
  }

  private Statistics solve(Block block, Progress progress) {
    IntensityRange range = plan.ranges[block.channel()];
    float[] values = range.toUnit(block.read(plan.input));
    if (isAllNan(values)) {
      if (!context.hasGaps()) {
        context.report().warn("Some planes have no finite pixel, and come back as NaN.");
      }
      block.write(values, canvas);
      return Statistics.exact(0);
    }
    Denoiser denoiser = plan.denoisers[block.channel()];
    Solution solution = denoiser.solve(values, block.grid(), plan, progress);
    Statistics statistics = solution.statistics();
    if (blocks.count() > plan.blocks.count()) {
      // The margins belong to the neighbours, and overlapping solves prove no bound.
      try (WorkerPool worker = new WorkerPool(1)) {
        EnergyEvaluator energy =
            new EnergyEvaluator(denoiser.energy(values, block.grid(), plan), worker);
        statistics =
            statistics
                .withEnergy(energy.of(solution.values(), block.coreInGrid()))
                .withoutLowerBound();
      }
    }
    float[] result = range.fromUnit(solution.values());
    RoundingLoss.warning(result, canvas).ifPresent(context.report()::warn);
    block.write(result, canvas);
    return statistics;
  }

  private static MemoryNeed need(Grid block) {
    return MemoryNeed.of("A block of the image", MemoryNeed.CROP)
        .plusImages(BLOCK_COPIES, block)
        .plus(Math.min(block.size(), SOLVER_TILE_PIXELS), SOLVER_BYTES_PER_PIXEL);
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
