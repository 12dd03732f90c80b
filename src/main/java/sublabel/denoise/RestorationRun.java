package sublabel.denoise;

import net.imglib2.type.numeric.integer.UnsignedByteType;
import org.jspecify.annotations.Nullable;
import sublabel.image.Canvas;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.job.JobContext;
import sublabel.internal.outliers.OutlierFinder;
import sublabel.internal.runtime.Findings;
import sublabel.internal.smoothing.Patch;
import sublabel.internal.smoothing.Smoother;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/** Denoises each block of a {@link RestorationPlan}. */
final class RestorationRun {
  // The keys of the blocks' findings.
  private static final String REPLACED = "replaced";
  private static final String KNOWN = "known";
  private static final String EMPTY = "empty";

  private final RestorationPlan plan;
  private final JobContext context;
  private final Canvas canvas;
  private final @Nullable Canvas residual;
  private final @Nullable Canvas outliers;

  RestorationRun(RestorationPlan plan, JobContext context) {
    this.plan = plan;
    this.context = context;
    ImageShape floats = plan.input.floatShape();
    canvas = context.canvas(plan.output == OutputType.SAME ? plan.input.shape() : floats);
    residual = plan.settings.residual() ? context.canvas(Restoration.RESIDUAL, floats) : null;
    ImageShape bytes = new ImageShape(new UnsignedByteType(), floats.axes(), floats.lengths());
    outliers = plan.settings.outliers() ? context.canvas(Restoration.OUTLIERS, bytes) : null;
  }

  Result run(Progress progress) {
    plan.report(context);
    Statistics statistics = context.solve(plan.blocks, progress, this::solve);
    Findings findings = statistics.findings();
    if (findings.sum(KNOWN) == 0) {
      throw new InvalidInputException("The image has no finite pixel: all are NaN or infinite.");
    }
    if (findings.sum(EMPTY) > 0 && !context.hasGaps()) {
      context
          .report()
          .warn("Some planes or large areas have no finite pixel, and come back as NaN.");
    }
    RoundingLoss.warning(findings).ifPresent(context.report()::warn);
    context.report().detail("outliers", (long) findings.sum(REPLACED));
    return context.finish(statistics.withoutLowerBound());
  }

  private Statistics solve(Block block, Progress progress) {
    Patch[] given = BlockChannels.read(block, plan.input);
    Patch[] kept = new Patch[given.length];
    Statistics[] statistics = {Statistics.exact(0)};
    for (int c = 0; c < kept.length; c++) {
      kept[c] = given[c].copy();
      if (plan.settings.hot()) {
        OutlierFinder finder = plan.survey.finders[block.channel() + c];
        int width = kept[c].grid().width();
        kept[c].changePlanes(
            plane ->
                statistics[0] =
                    statistics[0].plus(
                        finder.remove(plane, width, plan.solver, progress.unreported())));
      }
    }
    Patch[] results = smooth(block, kept, progress);
    Findings findings = Findings.NONE;
    for (int c = 0; c < kept.length; c++) {
      fillGaps(given[c], results[c]);
      findings =
          findings.plus(write(BlockChannels.channel(block, c), given[c], kept[c], results[c]));
    }
    return statistics[0].with(findings);
  }

  private Patch[] smooth(Block block, Patch[] channels, Progress progress) {
    Patch[] results = new Patch[channels.length];
    if (plan.settings.strength() == 0) {
      for (int c = 0; c < results.length; c++) {
        results[c] = channels[c].copy();
      }
      return results;
    }
    Patch[] components = OpponentColours.ofFilled(channels);
    for (int c = 0; c < results.length; c++) {
      Smoother smoother =
          new Smoother(
              plan.survey.smoothing[block.channel() + c], plan.settings.strength(), plan.workers);
      float[] smoothed =
          smoother.smooth(
              components[c], BlockChannels.core(block), progress.step(c, results.length));
      results[c] = new Patch(components[c].grid(), smoothed);
    }
    return OpponentColours.toChannels(results);
  }

  /** Each tile fills a wide gap in its own way, so gaps are filled anew from the whole block. */
  private static void fillGaps(Patch given, Patch result) {
    float[] values = given.values();
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        result.values()[i] = Float.NaN;
      }
    }
    result.fillPlanes();
  }

  private Findings write(Block block, Patch given, Patch kept, Patch result) {
    Block core = block.core();
    float[] before = block.crop(given.values());
    float[] after = block.crop(result.values());
    core.write(after, canvas);
    float[] marks = block.crop(kept.values());
    int known = 0;
    int replaced = 0;
    int empty = 0;
    for (int i = 0; i < marks.length; i++) {
      boolean outlier = Float.isNaN(marks[i]) && !Float.isNaN(before[i]);
      marks[i] = outlier ? 255 : 0;
      replaced += outlier ? 1 : 0;
      known += Float.isNaN(before[i]) ? 0 : 1;
      empty += Float.isNaN(after[i]) ? 1 : 0;
      before[i] -= after[i];
    }
    if (residual != null) {
      core.write(before, residual);
    }
    if (outliers != null) {
      core.write(marks, outliers);
    }
    return RoundingLoss.of(after, canvas)
        .add(KNOWN, known)
        .add(REPLACED, replaced)
        .add(EMPTY, empty);
  }
}
