package sublabel.surface;

import java.util.Arrays;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.Findings;
import sublabel.internal.zstack.SliceReader;
import sublabel.job.Result;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;
import sublabel.solver.Statistics;

/** One run of surface projection: for each frame it finds the height, and writes the images. */
final class SurfaceRun {
  /** The part of a frame's time by which its height is known. */
  private static final double SOLVED = 0.8;

  private final SurfacePlan plan;
  private final SheetSearch search;
  private final JobContext context;

  SurfaceRun(SurfacePlan plan, JobContext context) {
    this.plan = plan;
    this.context = context;
    search = plan.search;
  }

  Result run(Progress progress) {
    Statistics statistics =
        context.solve(search.frames, progress.part(plan.surveyed, 1), this::solve);
    SurfaceFindings.report(statistics.findings(), plan, context.report());
    return context.finish(statistics);
  }

  private Statistics solve(Block frame, Progress progress) {
    SliceReader reader = search.reader(frame);
    Plane heights = reader.borrowPlane();
    Statistics statistics = findHeights(frame, heights, progress.part(0, SOLVED));
    Findings[] findings = {Findings.NONE};
    reader
        .channels()
        .forEach(
            progress.part(SOLVED, 1),
            (plane, part) -> findings[0] = findings[0].plus(project(reader, plane, heights, part)));
    if (plan.height != null) {
      Rows.scale(heights.values, (float) search.stack.spacing(2), heights.values);
      frame.at(Axis.C, 0).at(Axis.Z, 0).write(heights.values, plan.height);
    }
    // All slices of a blank stack are alike, so it does not matter which ones a layer misses.
    return SurfaceFindings.isBlank(statistics.findings())
        ? statistics
        : statistics.with(findings[0]);
  }

  /** Writes each pixel's height in slices. The solver chooses the layer, and a fit its peak. */
  private Statistics findHeights(Block frame, Plane pixels, Progress progress) {
    Layers layers = plan.layers(frame, progress.part(0, SurfacePlan.MEASURED));
    Findings findings = SurfaceFindings.of(layers);
    if (layers.signal.isBlank()) {
      Arrays.fill(pixels.values, (float) search.least);
      return Statistics.exact(0).with(findings);
    }
    LayerChoice choice = new LayerChoice(layers);
    Solution solution =
        new Solver(plan.solver).solve(choice.energy(plan), progress.part(SurfacePlan.MEASURED, 1));
    Plane heights = new PeakFit(layers, choice.ofCells(solution.values())).heights(plan.window);
    for (int cell = 0; cell < heights.values.length; cell++) {
      double height = search.first + (double) heights.values[cell];
      heights.values[cell] = (float) Math.max(search.least, Math.min(search.greatest, height));
    }
    search.cells.enlarge(heights, pixels.values);
    return solution.statistics().with(findings);
  }

  private Findings project(SliceReader reader, Block plane, Plane heights, Progress progress) {
    int channel = plane.channel();
    LayerProjection layer =
        new LayerProjection(reader, heights, plan.offset.get(channel), plan.thickness.get(channel));
    int stages = plan.flattened == null ? 1 : 2;
    Plane image = layer.project(channel, plan.settings.method(channel), progress.step(0, stages));
    plane.write(image.values, plan.projection);
    reader.giveBack(image);
    if (plan.flattened != null) {
      new Flattening(reader, heights, plan.sheetSlice)
          .write(channel, plan.flattened, progress.step(1, stages));
    }
    return SurfaceFindings.of(layer, channel);
  }
}
