package sublabel.stereo;

import java.util.Arrays;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.job.JobContext;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Statistics;

/** One run over all pairs of two stacks. */
final class StereoRun {
  /** The part of a pair's progress that its estimate takes. */
  private static final double ESTIMATE_SHARE = 0.25;

  /** With a smaller part of confirmed pixels, the user is warned. */
  private static final double LEAST_CONFIRMED = 0.5;

  private static final int VALID = 255;

  private final StereoPlan plan;
  private final JobContext context;
  private final Canvas disparities;
  private final @Nullable Canvas mask;
  private boolean hasData;

  /** The part of all pixels that has passed the left-right check. */
  private double confirmed;

  StereoRun(StereoPlan plan, JobContext context) {
    this.plan = plan;
    this.context = context;
    disparities = context.canvas(shape(new FloatType()));
    mask = plan.settings.mask() ? context.canvas(Stereo.MASK, shape(new UnsignedByteType())) : null;
  }

  Result run(Progress progress) {
    Statistics statistics = plan.reader.pairs.solve(progress, this::solve);
    if (!hasData) {
      throw new InvalidInputException("A view has no finite pixel: all are NaN or infinite.");
    }
    if (plan.needsEstimate()) {
      context.report().detail("confirmed", confirmed);
    }
    // Distant points have a disparity of 0.
    context.checkLimits(0, Double.POSITIVE_INFINITY);
    return context.finish(statistics);
  }

  private Statistics solve(Block pair, Progress progress) {
    Block plane = pair.at(Axis.C, 0);
    PairSolver solver = prepare(pair, progress.part(0, ESTIMATE_SHARE));
    if (solver == null) {
      context.report().warn("A view is blank, so there is nothing to match: the result is flat.");
      float[] flat = new float[plane.grid().size()];
      Arrays.fill(flat, (float) plan.labels.clamp(0));
      plane.write(flat, disparities);
      return Statistics.exact(0);
    }
    Solution solution = solver.solve(plan.workers, progress.part(ESTIMATE_SHARE, 1));
    plane.write(solution.values(), disparities);
    solver.estimate().ifPresent(estimate -> recordValidity(plane, estimate));
    return solution.statistics();
  }

  /** Returns null for a blank pair. The pair's colours are garbage once this returns. */
  private @Nullable PairSolver prepare(Block block, Progress progress) {
    StereoPair pair = plan.reader.take(block, plan.workers).blurred(plan.smoothing, plan.workers);
    hasData |= !pair.isEmpty();
    return pair.isBlank() ? null : new PairSolver(pair, plan, plan.workers, progress);
  }

  private void recordValidity(Block plane, DisparityEstimate estimate) {
    double part = estimate.validPart();
    confirmed += part / plan.reader.pairs.count();
    if (part < LEAST_CONFIRMED) {
      context
          .report()
          .warn(
              "Most pixels have no match that both views confirm: check that the pair is rectified,"
                  + " and that min and max cover its disparities.");
    }
    if (mask != null) {
      float[] valid = new float[estimate.disparities().length];
      for (int pixel = 0; pixel < valid.length; pixel++) {
        valid[pixel] = estimate.isValid(pixel) ? VALID : 0;
      }
      plane.write(valid, mask);
    }
  }

  private ImageShape shape(NativeType<?> type) {
    Hyperstack left = plan.reader.left;
    return ImageShape.of(type, left, 1, left.slices(), left.frames());
  }
}
