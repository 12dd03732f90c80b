package sublabel.focus;

import java.util.Arrays;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.WorkerPool;
import sublabel.job.Result;
import sublabel.model.Energy;
import sublabel.model.InvalidInputException;
import sublabel.model.TotalVariation;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;
import sublabel.solver.Statistics;

/** One run of depth from focus: for each frame it measures, solves, and writes the images. */
final class FocusRun {
  private final JobContext context;
  private final Hyperstack stack;
  private final FocusSettings settings;
  private final Canvas height;
  private final @Nullable Canvas fused;
  private final @Nullable Canvas confidence;
  private final FocusPlan plan;
  private FocusMeasureFilter filter;
  private boolean hasData;
  private double displacement;

  /** The canvases come before the plan, which sizes its cells to the heap that they leave. */
  FocusRun(Hyperstack stack, FocusSettings settings, JobContext context) {
    this.stack = stack;
    this.settings = settings;
    this.context = context;
    ImageShape map = ImageShape.of(new FloatType(), stack, 1, 1, stack.frames());
    height = context.canvas(map);
    fused = settings.fused() ? context.canvas("fused", stack.shape(1, stack.frames())) : null;
    confidence = settings.confidence() ? context.canvas("confidence", map) : null;
    plan = new FocusPlan(stack, settings, context);
    filter = plan.filter;
  }

  Result run(Progress progress) {
    Statistics statistics = plan.frames.solve(progress, this::solve);
    if (!hasData) {
      throw new InvalidInputException("The stack has no data: its pixels are NaN or infinite.");
    }
    context.settle(FocusSettings.BLUR, filter.blur);
    context.report().detail("displacement", displacement);
    return context.finish(statistics);
  }

  private Statistics solve(Block frame, Progress progress) {
    SliceReader reader = new SliceReader(stack, frame, settings.channel());
    WorkerPool workers = plan.workers;
    Block map = frame.at(Axis.C, 0).at(Axis.Z, 0);
    Sharpness sharpness =
        new Sharpness(reader, plan, filter, settings.align(), workers, progress.part(0, 0.2));
    if (frame.index() == 0 && !settings.blur().isPresent()) {
      filter = sharpness.overcomeNoise(filter, progress.unreported());
    }
    hasData |= sharpness.hasData();
    displacement =
        Math.max(displacement, Alignment.reach(sharpness.motions, stack.width(), stack.height()));
    Defocus defocus = new Defocus(sharpness.maps, plan, settings.normalize(), progress);
    Plane heights = plan.cells.newPlane();
    Statistics statistics = findHeights(defocus, heights, progress.part(0.2, 0.8));
    Plane pixels = reader.borrowPlane();
    plan.cells.enlarge(heights, pixels.values);
    if (sharpness.pixels != null) {
      Plane scratch = reader.borrowPlane();
      new DepthEdges(heights, plan.cells, sharpness.pixels, sharpness.motions)
          .sharpen(pixels.values, scratch, workers, progress);
      reader.giveBack(scratch);
    }
    Rows.scale(pixels.values, (float) stack.spacing(2), pixels.values);
    map.write(pixels.values, height);
    if (confidence != null) {
      plan.cells.enlarge(defocus.confidence(heights, plan.cells.side), pixels.values);
      map.write(pixels.values, confidence);
    }
    reader.giveBack(pixels);
    if (fused != null) {
      new Fusion(reader, plan, sharpness.motions, heights, workers)
          .write(fused, progress.part(0.8, 1));
    }
    return statistics;
  }

  /** Writes each cell's height in slices. A cell stands for its area, and its edge for its side. */
  private Statistics findHeights(Defocus defocus, Plane heights, Progress progress) {
    Cells cells = plan.cells;
    if (defocus.isBlank()) {
      context
          .report()
          .warn("The stack is blank: no slice is sharper than another, so the height is flat.");
      Arrays.fill(heights.values, (float) plan.labels.min());
      return Statistics.exact(0);
    }
    FocusCost cost = new FocusCost(defocus.costs, cells.side * cells.side);
    TotalVariation tv = TotalVariation.of(plan.lambda * cells.side, settings.tv());
    Solution solution =
        new Solver(plan.solver).solve(Energy.of(cells.grid(), plan.labels, cost, tv), progress);
    System.arraycopy(solution.values(), 0, heights.values, 0, heights.values.length);
    return solution.statistics();
  }
}
