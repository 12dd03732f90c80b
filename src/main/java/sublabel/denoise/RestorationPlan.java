package sublabel.denoise;

import java.util.Arrays;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Walk;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.smoothing.Smoother;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/** A run of {@code denoise} with its blocks and its survey. The blocks depend on the size alone. */
final class RestorationPlan {
  /** The axes of a patch, in its order. */
  static final Axis[] AXES = {Axis.X, Axis.Y, Axis.Z, Axis.T};

  /** A block's side along x and y, by the number of further axes: 16 tiles for the threads. */
  private static final int[] SIDES = {1024, 256, 128};

  /** The arrays of a block's size that are held for each of its channels. */
  private static final int BLOCK_COPIES = 5;

  /** The floats that the survey holds, in samples and their estimates. */
  private static final int SURVEY_FLOATS = 5 << 20;

  // The lifted solve only has to tell the outliers, so it stops early.
  private static final double TOLERANCE = 0.05;
  private static final int ITERATIONS = 2000;
  private static final int REFINEMENT_STEPS = 30;

  private static final String[] UNUSED = {"lambda", "min", "max", "labels", "tv"};

  final Hyperstack input;
  final RestorationSettings settings;
  final SolverSettings solver;
  final OutputType output;

  /** The lengths along {@link #AXES}. */
  final int[] lengths = new int[AXES.length];

  /** For each of those, 1 / spacing; 0 where planes do not help each other. */
  final double[] couplings;

  /** The channels that are denoised together: red, green and blue, or else one. */
  final int colours;

  final Walk blocks;
  final WorkerPool workers;
  final RestorationSurvey survey;

  RestorationPlan(RestorationSettings settings, JobContext context, Progress progress) {
    this.settings = settings;
    input = context.input();
    if (settings.time() && input.frames() == 1) {
      throw new InvalidInputException(
          "time=true needs several frames, but the image has one"
              + (input.slices() > 1 ? "; if its slices are frames, say so in its axes." : "."));
    }
    solver =
        settings.solver(TOLERANCE, ITERATIONS).toBuilder()
            .bandMoves(0)
            .refinementSteps(REFINEMENT_STEPS)
            .build();
    output = settings.output().orElse(input.isRgb() ? OutputType.SAME : OutputType.FLOAT);
    Arrays.setAll(lengths, axis -> input.length(AXES[axis]));
    double[] spacing = input.relativeSpacing();
    boolean volumes = settings.dims() == 3 && input.slices() > 1;
    couplings =
        new double[] {1, 1 / spacing[1], volumes ? 1 / spacing[2] : 0, settings.time() ? 1 : 0};
    colours = input.isRgb() ? 3 : 1;
    blocks = cut();
    progress.advance(0);
    MemoryNeed need =
        MemoryNeed.of(
                "Denoising",
                volumes || settings.time() ? "use dims=2 and time=false" : MemoryNeed.CROP)
            .plus(
                Math.max((long) BLOCK_COPIES * blocks.largestBlock(), surveyFloats()), Float.BYTES)
            .plusPerThread(Smoother.floatsPerThread(lengths, couplings), Float.BYTES);
    workers = context.workers(need.require());
    survey =
        context.survey(
            RestorationSurvey.class, () -> new RestorationSurvey(this, progress.unreported()));
  }

  void report(JobContext context) {
    context.omit(UNUSED);
    context.settle(RestorationSettings.OUTPUT, RestorationSettings.Output.valueOf(output.name()));
    context.report().option("threads", solver.threads());
    survey.report(context.report());
  }

  private long surveyFloats() {
    double pixels = (double) lengths[0] * lengths[1] * lengths[2] * lengths[3];
    return (long) Math.min(SURVEY_FLOATS, 50 * pixels);
  }

  private Walk cut() {
    Walk walk = Walk.planes(input).cutEvery(Axis.C, colours, 0);
    int further = Smoother.furtherAxes(lengths, couplings);
    for (int axis = 0; axis < AXES.length; axis++) {
      int margin = Smoother.margin(axis, lengths, couplings);
      int side = axis < 2 ? SIDES[further] : Smoother.side(axis, lengths, couplings);
      // In the plane the margin is doubled, since the search for outliers needs one too.
      walk =
          lengths[axis] <= side + 2 * margin
              ? walk.cutEvery(AXES[axis], lengths[axis], 0)
              : walk.cutEvery(AXES[axis], side, axis < 2 ? 2 * margin : margin);
    }
    if (further > 0) {
      return walk;
    }
    // Small planes share a block, so that all threads have tiles.
    int planes = (int) Math.max(1, (double) SIDES[0] * SIDES[0] / lengths[0] / lengths[1]);
    return walk.cutEvery(lengths[2] > 1 ? Axis.Z : Axis.T, Integer.highestOneBit(planes), 0);
  }
}
