package sublabel.focus;

import net.imglib2.type.numeric.real.FloatType;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.job.JobContext;
import sublabel.internal.solver.SolverKernels;
import sublabel.internal.zstack.ZStacks;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/**
 * Finds the height of a surface from a focus stack, by minimising the loss of sharpness plus lambda
 * times the total variation of the height. Each frame of a hyperstack is a stack of its own.
 */
public final class DepthFromFocus {
  private DepthFromFocus() {}

  /**
   * Returns the 32-bit height map. The first slice is at 0, and one slice is the z spacing. As the
   * settings ask, the extras hold the all-in-focus image {@code fused}, the map {@code confidence}
   * and the {@code aligned} slices.
   *
   * @throws InvalidInputException if the input is no focus stack, or an option does not fit it
   */
  public static Result run(Hyperstack stack, FocusSettings settings, Progress progress) {
    requireStack(stack, settings);
    Hyperstack spaced = ZStacks.withZStep(stack, settings.zStep());
    try (JobContext context = new JobContext(spaced, settings)) {
      context.warmUp(SolverKernels.SAMPLED);

      // The images come before the plan, which sizes its cells to the heap that they leave.
      FocusImages images = new FocusImages(context.input(), settings, context);
      return new FocusRun(new FocusPlan(context.input(), settings, context), images, context)
          .run(progress);
    }
  }

  /**
   * Returns the focus measure of every pixel in every slice, as {@link #run} first computes it:
   * before the slices are aligned, the blur is adapted to noise, and pixels are averaged over the
   * window and the cell.
   *
   * @throws InvalidInputException if the input is no focus stack, or an option does not fit it
   */
  public static Hyperstack measure(Hyperstack stack, FocusSettings settings, Progress progress) {
    requireStack(stack, settings);
    Canvas measures = Canvas.of(new FloatType(), stack, 1, stack.slices(), stack.frames());
    try (JobContext context = new JobContext(stack, settings)) {
      FocusPlan plan = new FocusPlan(stack, settings, context);
      plan.frames.forEach(
          progress,
          (frame, part) ->
              plan.reader(frame)
                  .forEachSlice(
                      plan.channel,
                      part,
                      (grey, slice) -> {
                        plan.filter.measurePixels(grey);
                        frame.at(Axis.C, 0).at(Axis.Z, slice).write(grey.values, measures);
                      }));
    }
    return measures.stack();
  }

  private static void requireStack(Hyperstack stack, FocusSettings settings) {
    ZStacks.require("Depth from focus", stack, settings.channel());
  }
}
