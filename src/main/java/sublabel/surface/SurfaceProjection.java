package sublabel.surface;

import sublabel.image.Hyperstack;
import sublabel.internal.job.JobContext;
import sublabel.internal.solver.SolverKernels;
import sublabel.internal.zstack.ZStacks;
import sublabel.job.Result;
import sublabel.solver.Progress;

/**
 * Finds a curved sheet, such as an epithelium, in one channel of a fluorescence z-stack, and
 * projects every channel along it. The frames of a movie follow the same layer.
 */
public final class SurfaceProjection {
  private SurfaceProjection() {}

  /**
   * Returns the projection, with the input's channels and frames. As the settings ask, the extras
   * hold the 32-bit {@code height}, with the first slice at 0 and in the unit of the z spacing, and
   * the {@code flattened} stack.
   *
   * @throws sublabel.model.InvalidInputException if the input is no z-stack, or an option does not
   *     fit it
   */
  public static Result run(Hyperstack stack, SurfaceSettings settings, Progress progress) {
    ZStacks.require("Surface projection", stack, settings.channel().orElse(1));
    settings.requireChannels(stack.channels());
    try (JobContext context =
        new JobContext(ZStacks.withZStep(stack, settings.zStep()), settings)) {
      context.warmUp(SolverKernels.SAMPLED);
      return new SurfaceRun(new SurfacePlan(settings, context, progress), context).run(progress);
    }
  }
}
