package sublabel.stereo;

import sublabel.image.Hyperstack;
import sublabel.internal.job.JobContext;
import sublabel.internal.solver.SolverKernels;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** Finds the disparity of a rectified pair. */
public final class Stereo {
  /** The name of the further image that is 255 where the views confirm a match, and 0 elsewhere. */
  public static final String MASK = "mask";

  /** The part of the progress bar that the plan takes. */
  private static final double PLAN_SHARE = 0.05;

  private Stereo() {}

  /**
   * Returns the 32-bit disparity x<sub>left</sub> - x<sub>right</sub> of each pixel in the left
   * view. Slices and frames are matched one by one, with one range and one strength. Pixels that
   * are NaN or infinite carry no data, and get the disparity of their surroundings.
   *
   * @throws sublabel.model.InvalidInputException if the views differ in size or have no finite
   *     pixel, if the range holds no disparity, or if the heap is too small
   * @throws java.util.concurrent.CancellationException if the progress says so
   */
  public static Result disparity(
      Hyperstack left, Hyperstack right, StereoSettings settings, Progress progress) {
    try (JobContext context = new JobContext(left, settings)) {
      context.markGapsWithNan();
      context.warmUp(SolverKernels.SAMPLED);
      StereoPlan plan =
          new StereoPlan(
              new PairReader(context.input(), context.secondInput(right)),
              settings,
              context,
              progress.part(0, PLAN_SHARE));
      return new StereoRun(plan, context).run(progress.part(PLAN_SHARE, 1));
    }
  }
}
