package sublabel.internal.zstack;

import java.util.OptionalDouble;
import sublabel.image.Hyperstack;
import sublabel.internal.job.JobContext;
import sublabel.internal.options.Key;
import sublabel.job.JobSettings;
import sublabel.job.Report;
import sublabel.model.InvalidInputException;

/** The checks and units of a z-stack in which a height is sought. */
public final class ZStacks {
  private ZStacks() {}

  /**
   * Refuses an image with one slice, and a channel that it does not have.
   *
   * @param job the job's name, as the subject of a sentence
   * @param channel counted from 1
   */
  public static void require(String job, Hyperstack stack, int channel) {
    if (stack.slices() < 2) {
      throw new InvalidInputException(
          job
              + " needs a stack of at least 2 slices, but this image has one slice"
              + (stack.frames() > 1 || (stack.channels() > 1 && !stack.isRgb())
                  ? "; if the focus changes over its channels or frames, make them slices."
                  : "."));
    }
    if (channel > stack.channels()) {
      throw new InvalidInputException(
          "channel is " + channel + ", but the stack has " + stack.channels() + ".");
    }
  }

  /** Returns the refusal of a stack in which no pixel is finite. */
  public static InvalidInputException noData() {
    return new InvalidInputException("The stack has no data: its pixels are NaN or infinite.");
  }

  /** Returns the distance between a stack's slices in the unit of x, as the option has it. */
  public static double zStep(Hyperstack stack) {
    return stack.spacing(2) / stack.unitOfX();
  }

  /** Returns the stack with the distance between its slices, if that is given. */
  public static Hyperstack withZStep(Hyperstack stack, OptionalDouble step) {
    if (!step.isPresent()) {
      return stack;
    }
    // A reported step must not be rounded a second time.
    double z =
        step.getAsDouble() == zStep(stack)
            ? stack.spacing(2)
            : step.getAsDouble() * stack.unitOfX();
    return stack.withSpacing(stack.spacing(0), stack.spacing(1), z);
  }

  /** Warns if heights are about to get a unit although the z step was only assumed. */
  public static void warnOfUnknownZStep(Hyperstack stack, Report.Builder report) {
    if (!stack.isZStepKnown()) {
      report.warn(
          "The image does not say how far apart its slices are, so the heights assume a z step of "
              + stack.spacing(2)
              + "; set zstep to the true distance.");
    }
  }

  /** Returns the least and the greatest height that the settings allow, in slices. */
  public static double[] range(Hyperstack stack, JobSettings settings) {
    double step = stack.spacing(2);
    int last = stack.slices() - 1;
    double min = inSlices(settings.min().orElse(0), step);
    double max = inSlices(settings.max().orElse(last * step), step);
    if (min < 0 || max > last || !(min < max)) {
      throw new InvalidInputException(
          String.format(
              "min must be under max, and both among the stack's heights, 0 to %s, but they are %s and %s.",
              last * step, settings.min().orElse(0), settings.max().orElse(last * step)));
    }
    return new double[] {min, max};
  }

  /** Reports that range and the z step. */
  public static void reportZ(
      Hyperstack stack, JobSettings settings, Key<Double> zStep, JobContext context) {
    context.resolve(zStep, () -> zStep(stack));
    context
        .report()
        .option("min", settings.min().orElse(0))
        .option("max", settings.max().orElse((stack.slices() - 1) * stack.spacing(2)));
  }

  /** A height that misses a slice by rounding alone, as 0.9 / 0.3 does, is on that slice. */
  private static double inSlices(double height, double step) {
    double slices = height / step;
    return Math.abs(slices - Math.rint(slices)) < 1e-6 ? Math.rint(slices) : slices;
  }
}
