package sublabel.denoise;

import sublabel.image.Hyperstack;
import sublabel.internal.job.JobContext;
import sublabel.job.Report;
import sublabel.job.Result;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * The job {@code denoise}: it measures the noise, replaces outliers, and smooths as much as gives
 * the least expected error. A pixel that is NaN or infinite carries no data, and is filled in.
 */
public final class Restoration {
  /** The name of the further result that holds the input less the main result. */
  public static final String RESIDUAL = "residual";

  /** The name of the further result that is 255 where a pixel was replaced as an outlier. */
  public static final String OUTLIERS = "outliers";

  private Restoration() {}

  /** Denoises an image. */
  public static Result run(Hyperstack input, RestorationSettings settings, Progress progress) {
    try (JobContext context = new JobContext(input, settings)) {
      return new RestorationRun(new RestorationPlan(settings, context, progress), context)
          .run(progress);
    }
  }

  /** Returns what {@link #run} would report of the noise, without denoising. */
  public static Report survey(Hyperstack input, RestorationSettings settings, Progress progress) {
    try (JobContext context = new JobContext(input, settings)) {
      new RestorationPlan(settings, context, progress).report(context);
      return context.finishReport(Statistics.exact(0).withoutLowerBound());
    }
  }
}
