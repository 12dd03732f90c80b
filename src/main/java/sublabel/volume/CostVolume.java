package sublabel.volume;

import sublabel.image.Hyperstack;
import sublabel.internal.job.JobContext;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/**
 * Minimises a user's own costs plus lambda times the total variation. Slice i of the input holds
 * each pixel's cost of label i; NaN or an infinity forbids that label. Each channel and frame is a
 * problem of its own, and all share one lambda.
 */
public final class CostVolume {
  private CostVolume() {}

  /**
   * Returns the 32-bit label map, counted from 0, with the input's channels and frames.
   *
   * @throws InvalidInputException if the input is no stack of costs, or the range leaves it
   */
  public static Result run(Hyperstack costs, VolumeSettings settings, Progress progress) {
    try (JobContext context = new JobContext(costs, settings)) {
      return new VolumeRun(new VolumePlan(context.input(), settings, context, progress), context)
          .run(progress);
    }
  }
}
