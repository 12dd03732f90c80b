package sublabel.denoise;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import sublabel.image.Hyperstack;
import sublabel.internal.job.JobContext;
import sublabel.internal.solver.SolverKernels;
import sublabel.job.Result;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * The two denoisers. Each channel gets one range and one strength for all its slices and frames. A
 * pixel that is NaN or infinite carries no data, and is filled in from its neighbours.
 */
public final class Denoising {
  private Denoising() {}

  /** Minimises (u - f)<sup>2</sup> plus total variation. */
  public static Result rof(Hyperstack input, DenoiseSettings settings, Progress progress) {
    try (JobContext context = new JobContext(input, settings)) {
      context.warmUp(
          settings.labels().isPresent() ? SolverKernels.QUADRATIC : SolverKernels.DIRECT);
      return new DenoiseRun(RofDenoiser.plan(context.input(), settings, context, progress), context)
          .run(progress);
    }
  }

  /** Minimises alpha / 2 min((u - f)<sup>2</sup>, nu) plus total variation. */
  public static Result robust(Hyperstack input, DenoiseSettings settings, Progress progress) {
    try (JobContext context = new JobContext(input, settings)) {
      context.warmUp(SolverKernels.QUADRATIC);
      return new DenoiseRun(
              RobustDenoiser.plan(context.input(), settings, context, progress), context)
          .run(progress);
    }
  }

  /** Returns the weights, range and labels that {@link #rof} would report, without denoising. */
  public static Map<String, Object> rofOptions(
      Hyperstack input, DenoiseSettings settings, Progress progress) {
    try (JobContext context = new JobContext(input, settings)) {
      RofDenoiser.plan(context.input(), settings, context, progress);
      return context.finishReport(Statistics.exact(0)).options();
    }
  }

  /** Returns the weights, range and labels that {@link #robust} would report, without denoising. */
  public static Map<String, Object> robustOptions(
      Hyperstack input, DenoiseSettings settings, Progress progress) {
    try (JobContext context = new JobContext(input, settings)) {
      RobustDenoiser.plan(context.input(), settings, context, progress);
      return context.finishReport(Statistics.exact(0)).options();
    }
  }

  /** Rounds an automatic weight, so that it is easy to type in again. */
  static double toThreeDigits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
  }
}
