package sublabel.focus;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sublabel.image.Canvas;
import sublabel.internal.alignment.AlignedStack;
import sublabel.internal.alignment.Gains;
import sublabel.internal.alignment.Resampler;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
import sublabel.internal.fusion.ChannelFusion;
import sublabel.internal.fusion.DetailFusion;
import sublabel.internal.fusion.SliceFusion;
import sublabel.internal.fusion.Votes;
import sublabel.internal.job.JobContext;
import sublabel.internal.zstack.Cells;
import sublabel.internal.zstack.SliceReader;
import sublabel.internal.zstack.SplineCost;
import sublabel.job.Result;
import sublabel.model.Energy;
import sublabel.model.TotalVariation;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;
import sublabel.solver.Statistics;

/** One run of depth from focus: for each frame it measures, solves, and writes the images. */
final class FocusRun {
  /** The parts of a frame's time by which it is measured, and solved; the rest is fusion. */
  private static final double MEASURED = 0.2;

  private static final double SOLVED = 0.6;

  private final FocusPlan plan;
  private final FocusImages images;
  private final JobContext context;

  /** The first frame as the survey measured it, which spares measuring it twice. */
  private @Nullable Sharpness surveyed;

  FocusRun(FocusPlan plan, FocusImages images, JobContext context) {
    this.plan = plan;
    this.images = images;
    this.context = context;
  }

  Result run(Progress progress) {
    double survey = MEASURED / plan.frames.count();
    double blur =
        context.resolve(
            FocusSettings.BLUR,
            () -> context.survey(Double.class, () -> findBlur(progress.part(0, survey))));
    FocusMeasureFilter filter = plan.filter.withBlur(blur);
    Statistics statistics =
        context.solve(
            plan.frames, progress.part(survey, 1), (frame, part) -> solve(frame, filter, part));
    FocusFindings.report(statistics.findings(), plan, context.report());
    context.checkLimits(0, (plan.stack.slices() - 1) * plan.stack.spacing(2));
    return context.finish(statistics);
  }

  private double findBlur(Progress progress) {
    Sharpness first = new Sharpness(plan.frames.block(0), plan, plan.filter, progress);
    surveyed = first;
    return first.overcomeNoise(plan.filter, progress.unreported()).blur;
  }

  private Statistics solve(Block frame, FocusMeasureFilter filter, Progress progress) {
    SolvedFrame solved = findHeights(frame, filter, progress);
    if (images.fused != null || images.aligned != null) {
      Progress rest = progress.part(SOLVED, 1);
      Gains[] gains = solved.gains.ofChannels(plan.footprint.fusion, rest.unreported());
      if (images.aligned != null) {
        writeAligned(solved.stack, gains, images.aligned, rest.step(0, 2));
      }
      if (images.fused != null) {
        writeFused(solved, gains, images.fused, images.aligned == null ? rest : rest.step(1, 2));
      }
    }
    return solved.statistics;
  }

  /** Writes the height and the confidence. The measures end with it, and leave room for fusion. */
  private SolvedFrame findHeights(Block frame, FocusMeasureFilter filter, Progress progress) {
    Sharpness sharpness = frame.index() == 0 ? surveyed : null;
    surveyed = null;
    if (sharpness == null) {
      sharpness = new Sharpness(frame, plan, filter, progress.part(0, MEASURED));
    }
    Defocus defocus = new Defocus(sharpness.maps, plan, plan.settings.normalize(), progress);
    Plane heights = plan.cells.newPlane();
    Statistics statistics = minimize(defocus, heights, progress.part(MEASURED, SOLVED));
    SliceReader reader = sharpness.stack.reader;
    Block map = frame.at(Axis.C, 0).at(Axis.Z, 0);
    Plane pixels = reader.borrowPlane();
    plan.cells.enlarge(heights, pixels.values);
    if (sharpness.pixels != null) {
      Plane scratch = reader.borrowPlane();
      new DepthEdges(heights, plan.cells, sharpness.pixels, sharpness.stack.motions)
          .sharpen(pixels.values, scratch, plan.workers, progress);
      reader.giveBack(scratch);
    }
    Rows.scale(pixels.values, (float) plan.stack.spacing(2), pixels.values);
    map.write(pixels.values, images.height);
    if (images.confidence != null) {
      plan.cells.enlarge(defocus.confidence(heights, plan.cells.side), pixels.values);
      map.write(pixels.values, images.confidence);
    }
    reader.giveBack(pixels);
    return new SolvedFrame(
        sharpness, heights, statistics.with(FocusFindings.of(sharpness, defocus.isBlank())));
  }

  /** Writes each cell's height in slices. A cell stands for its area, and its edge for its side. */
  private Statistics minimize(Defocus defocus, Plane heights, Progress progress) {
    if (defocus.isBlank()) {
      Arrays.fill(heights.values, (float) plan.labels.min());
      return Statistics.exact(0);
    }
    Cells cells = plan.cells;
    TotalVariation variation =
        plan.adaptive
            ? plan.variation.withEdgeWeights(defocus.edgeWeights(plan.surroundings / cells.side))
            : plan.variation;
    SplineCost cost = new SplineCost(defocus.costs, cells.side * cells.side);
    Solution solution =
        new Solver(plan.solver)
            .solve(Energy.of(cells.grid(), plan.labels, cost, variation), progress);
    System.arraycopy(solution.values(), 0, heights.values, 0, heights.values.length);
    return solution.statistics();
  }

  private void writeFused(SolvedFrame solved, Gains[] gains, Canvas canvas, Progress progress) {
    AlignedStack stack = solved.stack;
    Votes votes = new Votes(stack, plan.cells, solved.heights);
    ChannelFusion fusion =
        plan.footprint.fusion == Fusion.SLICES
            ? new SliceFusion(stack, votes)
            : new DetailFusion(stack, votes, plan.channel, solved.range);
    stack
        .reader
        .channels()
        .forEach(
            progress,
            (plane, part) -> {
              Plane image = fusion.fuse(plane.channel(), gains, part);
              stack.restoreMargins(plane.channel(), image);
              plane.write(image.values, canvas);
            });
  }

  private static void writeAligned(
      AlignedStack stack, Gains[] gains, Canvas canvas, Progress progress) {
    Plane source = stack.reader.borrowPlane();
    stack
        .reader
        .frame
        .planes()
        .forEach(
            progress,
            (plane, part) -> {
              int slice = plane.slice();
              stack.read(plane.channel(), slice, gains[plane.channel()], source);
              plane.write(Resampler.apply(source, stack.motions[slice]).values, canvas);
            });
    stack.reader.giveBack(source);
  }

  /** What is kept of a frame once its heights are known. */
  private static final class SolvedFrame {
    final AlignedStack stack;
    final SliceGains gains;
    final float range;
    final Plane heights;
    final Statistics statistics;

    SolvedFrame(Sharpness sharpness, Plane heights, Statistics statistics) {
      stack = sharpness.stack;
      gains = sharpness.gains;
      range = sharpness.range;
      this.heights = heights;
      this.statistics = statistics;
    }
  }
}
