package sublabel.volume;

import java.util.Arrays;
import net.imglib2.type.numeric.real.FloatType;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Walk;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.Box;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.solver.proof.Proof;
import sublabel.job.Result;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;
import sublabel.solver.Statistics;

/**
 * Solves each stack of costs. The solver needs all slices of a pixel at once, so they are copied:
 * whole where the heap allows, else in overlapping strips of rows.
 */
final class VolumeRun {
  /** The rows that are solved on each side of a strip and then dropped. */
  private static final int OVERLAP = 32;

  /** A copied cost takes 4 bytes, and leaves as many to the solver. */
  private static final int BYTES_PER_COST = 2 * Float.BYTES;

  private final VolumePlan plan;
  private final JobContext context;
  private final Grid plane;
  private final Canvas map;
  private final float[] result;
  private final long stripRows;

  VolumeRun(VolumePlan plan, JobContext context) {
    this.plan = plan;
    this.context = context;
    Hyperstack input = plan.costs.input;
    plane = input.planeGrid();
    map =
        context.canvas(ImageShape.of(new FloatType(), input, input.channels(), 1, input.frames()));
    result = new float[plane.size()];
    long rowBytes = (long) BYTES_PER_COST * input.width() * plan.stacks.block(0).length(Axis.Z);
    int leastRows = Math.min(input.height(), 3 * OVERLAP);
    MemoryNeed need = MemoryNeed.of("The cost volume", "narrow the range with min and max");
    need.plus(leastRows, rowBytes).require();
    stripRows =
        Math.max(leastRows, need.affordable(input.height(), rowBytes, plan.solver.memoryLimit()));
  }

  Result run(Progress progress) {
    context.report().detail("strips", strips(plan.stacks.block(0)).count());
    Statistics statistics = context.solve(plan.stacks, progress, this::solveStack);
    context.checkLimits(0, plan.costs.input.slices() - 1);
    return context.finish(statistics);
  }

  private Statistics solveStack(Block stack, Progress progress) {
    Double blankEnergy = plan.blankEnergies.get(stack.index());
    Arrays.fill(result, (float) plan.labels.min());
    Statistics statistics =
        blankEnergy == null ? solveStrips(strips(stack), progress) : Statistics.exact(blankEnergy);
    stack.at(Axis.Z, 0).write(result, map);
    return statistics;
  }

  private Walk strips(Block stack) {
    return stack.planes(Axis.Z).cutToFit(Axis.Y, stripRows, OVERLAP);
  }

  private Statistics solveStrips(Walk strips, Progress progress) {
    float[] paid = new float[strips.count() == 1 ? 0 : result.length];
    Statistics all = strips.solve(progress, (strip, part) -> solveStrip(strip, paid, part));
    if (strips.count() == 1) {
      return all;
    }
    Energy whole = Energy.of(plane, plan.labels, (pixel, value) -> paid[pixel], plan.variation);
    all = all.withEnergy(new Solver(plan.solver).evaluate(whole, result));
    return plan.settings.certify() ? all : all.withoutLowerBound();
  }

  /**
   * Adds a strip to the result, and notes in {@code paid}, unless that is empty, what its pixels
   * cost.
   */
  private Statistics solveStrip(Block strip, float[] paid, Progress progress) {
    Grid grid = strip.at(Axis.Z, 0).grid();
    float[][] slices = new float[strip.length(Axis.Z)][grid.size()];
    strip
        .planes()
        .forEach(
            progress.unreported(), (slice, part) -> plan.costs.read(slice, slices[slice.index()]));
    SliceCost cost = new SliceCost(slices, strip.slice(), plan.settings.interpolation());
    Energy energy = Energy.of(grid, plan.labels, cost, plan.variation);
    double share = plan.settings.certify() ? Proof.SOLVE_SHARE : 1;
    Solution solution = new Solver(plan.solver).solve(energy, progress.part(0, share));
    Statistics statistics = solution.statistics();
    if (plan.settings.certify()) {
      Box core = strip.at(Axis.Z, 0).coreInGrid();
      statistics =
          Proof.run(
              energy, core, solution.values(), statistics, plan.solver, progress.part(share, 1));
    }
    int first = strip.core().start(Axis.Y) * grid.width();
    for (int pixel = first; pixel < first + strip.core().length(Axis.Y) * grid.width(); pixel++) {
      int inStrip = pixel - strip.start(Axis.Y) * grid.width();
      result[pixel] = solution.values()[inStrip];
      if (paid.length > 0) {
        double own = cost.cost(inStrip, result[pixel]);
        paid[pixel] = Double.isFinite(own) ? (float) own : 0;
      }
    }
    return statistics;
  }
}
