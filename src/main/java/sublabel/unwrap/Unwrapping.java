package sublabel.unwrap;

import sublabel.image.Hyperstack;
import sublabel.internal.job.JobContext;
import sublabel.internal.solver.SolverKernels;
import sublabel.job.Result;
import sublabel.solver.Progress;

/**
 * Unwraps phase of any number of cycles, and by default smooths its noise away. With a given lambda
 * it minimises the squared distance on the circle plus lambda times the total variation, both in
 * radians.
 *
 * <pre>{@code
 * Result result = Unwrapping.run(Hyperstack.of(phase), UnwrapSettings.builder().build(), Progress.NONE);
 * }</pre>
 *
 * <p>The result has 32 bits and the input's unit, and is NaN where the input is masked or not
 * finite. The report's details are {@code noise}, in radians, and the number of {@code regions}.
 */
public final class Unwrapping {
  /** The name of the further result that rates each pixel's cycle, from 0 to 1. */
  public static final String QUALITY = "quality";

  /** The name of the further result that numbers the connected regions from 1, with 0 for none. */
  public static final String REGIONS = "regions";

  private Unwrapping() {}

  /** Unwraps an image with no mask and no weights. */
  public static Result run(Hyperstack phase, UnwrapSettings settings, Progress progress) {
    return run(WrappedPhase.of(phase), settings, progress);
  }

  /** Unwraps an image with its mask and weights. */
  public static Result run(WrappedPhase phase, UnwrapSettings settings, Progress progress) {
    try (JobContext context = new JobContext(phase.image(), settings)) {
      if (settings.asksForLifting()) {
        context.warmUp(SolverKernels.QUADRATIC);
      }
      return new UnwrapRun(
              new UnwrapPlan(phase.withoutFillValues(context), settings, context, progress),
              context)
          .run(progress);
    }
  }
}
