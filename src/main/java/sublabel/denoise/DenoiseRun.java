package sublabel.denoise;

import sublabel.image.Canvas;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.Findings;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.TileSolver;
import sublabel.internal.solver.TiledSolve;
import sublabel.internal.solver.lifted.RobustSolver;
import sublabel.internal.solver.proof.Proof;
import sublabel.job.Result;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;
import sublabel.solver.Statistics;

/** Denoises each plane or volume of a plan. */
final class DenoiseRun {
  /** A block, its result, that without its margins, and the sink's copy for marking gaps. */
  private static final int BLOCK_COPIES = 4;

  /** With less room than for one such tile, the solver would mostly work on margins. */
  private static final int SOLVER_TILE_PIXELS = 1 << 18;

  private static final int SOLVER_BYTES_PER_PIXEL = 32;

  private static final String BLANK_BLOCKS = "blank blocks";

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
    // A proof can use all threads and all of the heap on one block.
    Walk sideBySide =
        plan.settings.certify()
            ? blocks
            : context.sideBySide(blocks, DenoiseRun::copies, this::solverBytes);
    Statistics statistics = context.solve(sideBySide, progress, this::solve);
    Findings findings = statistics.findings();
    if (findings.sum(BLANK_BLOCKS) > 0 && !context.hasGaps()) {
      context.report().warn("Some planes have no finite pixel, and come back as NaN.");
    }
    RoundingLoss.warning(findings).ifPresent(context.report()::warn);
    if (findings.sum(RobustSolver.PIXELS) > 0) {
      double share = findings.sum(RobustSolver.LIFTED) / findings.sum(RobustSolver.PIXELS);
      context
          .report()
          .detail("lifted", share)
          .detail("gapCovers", share < 1 ? "lifted pixels" : "all pixels");
    }
    return context.finish(statistics);
  }

  private Statistics solve(Block block, Progress progress) {
    IntensityRange range = plan.ranges[block.channel()];
    float[] values = range.toUnit(block.read(plan.input));
    if (isAllNan(values)) {
      block.write(values, canvas);
      return Statistics.exact(0).with(Findings.NONE.add(BLANK_BLOCKS, 1));
    }
    Denoiser denoiser = plan.denoisers[block.channel()];
    Energy energy = denoiser.energy(values, block.grid(), plan);
    double share = plan.settings.certify() ? Proof.SOLVE_SHARE : 1;
    Solution solution =
        new Solver(plan.solver)
            .solveBy(denoiser.method(energy, plan), energy, progress.part(0, share));
    Statistics statistics = solution.statistics();
    if (plan.settings.certify()) {
      Progress proving = progress.part(share, 1);
      statistics =
          Proof.run(
              energy, block.coreInGrid(), solution.values(), statistics, plan.solver, proving);
    } else if (blocks.count() > plan.blocks.count()) {
      // The margins belong to the neighbours, and overlapping solves prove no bound.
      try (WorkerPool worker = new WorkerPool(1)) {
        double own = new EnergyEvaluator(energy, worker).of(solution.values(), block.coreInGrid());
        statistics = statistics.withEnergy(own).withoutLowerBound();
      }
    }
    float[] result = range.fromUnit(solution.values());
    block.write(result, canvas);
    return statistics.with(RoundingLoss.of(result, canvas));
  }

  private long solverBytes(Grid block) {
    long most = 0;
    for (int channel = 0; channel < plan.denoisers.length; channel++) {
      TileSolver method = plan.denoisers[channel].method(plan.standIn(channel, block), plan);
      most = Math.max(most, new TiledSolve(block, method, plan.solver).ampleBytes());
    }
    return most;
  }

  private static MemoryNeed copies(Grid block) {
    return MemoryNeed.of("A block of the image", MemoryNeed.CROP).plusImages(BLOCK_COPIES, block);
  }

  private static MemoryNeed need(Grid block) {
    return copies(block).plus(Math.min(block.size(), SOLVER_TILE_PIXELS), SOLVER_BYTES_PER_PIXEL);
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
