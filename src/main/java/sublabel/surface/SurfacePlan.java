package sublabel.surface;

import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.job.JobContext;
import sublabel.internal.options.PerChannel;
import sublabel.internal.zstack.ZStacks;
import sublabel.model.LabelSpace;
import sublabel.model.TotalVariation;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/** The options that follow from a survey of the stack. All frames share them. */
final class SurfacePlan {
  /**
   * Lambda for an image of up to {@link #SIDE} pixels a side, times the sheet's width in slices. On
   * simulated epithelia, half as much lets patches jump to bright nuclei.
   */
  private static final double STRENGTH = 4;

  private static final double SIDE = 384;

  private static final int MOST_INTERVALS = 32;

  /** The solver only chooses the layer, and {@link PeakFit} the height in it. */
  private static final double TOLERANCE = 0.03;

  private static final int ITERATIONS = 4000;
  private static final int REFINEMENT_STEPS = 20;

  /** The part of a frame's time that goes into its layers. */
  static final double MEASURED = 0.5;

  final SurfaceSettings settings;
  final Canvas projection;
  final @Nullable Canvas height;
  final @Nullable Canvas flattened;
  final SheetSearch search;
  final SheetSurvey survey;

  /** The part of the run's time that the survey stands for. */
  final double surveyed;

  final SolverSettings solver;
  final LabelSpace labels;
  final TotalVariation variation;

  /** The window of the height's fit, in cells. */
  final double window;

  /** The offset and the thickness of each channel's layer, in slices. */
  final PerChannel offset;

  final PerChannel thickness;

  /** The slice of the flattened stack that holds the sheet: where it is on average. */
  final int sheetSlice;

  private @Nullable Layers onlyFrame;

  SurfacePlan(SurfaceSettings settings, JobContext context, Progress progress) {
    this.settings = settings;
    Hyperstack stack = context.input();
    // A bad range is refused before the results take memory.
    ZStacks.range(stack, settings);
    ProjectionType automatic = stack.isRgb() ? ProjectionType.SAME : ProjectionType.FLOAT;
    ProjectionType type =
        context.settle(
            SurfaceSettings.OUTPUT,
            settings.output() == ProjectionType.AUTO ? automatic : settings.output());
    projection = context.canvas(shape(stack, type, 1));
    height =
        settings.height()
            ? context.canvas("height", ImageShape.of(new FloatType(), stack, 1, 1, stack.frames()))
            : null;
    flattened =
        settings.flattened()
            ? context.canvas("flattened", shape(stack, type, stack.slices()))
            : null;
    search = new SheetSearch(settings, context);
    surveyed = MEASURED / Math.sqrt(stack.frames());
    survey =
        context.survey(
            SheetSurvey.class,
            () ->
                SheetSurvey.of(
                    search,
                    settings.channel(),
                    layers -> onlyFrame = layers,
                    progress.part(0, surveyed)));
    context.settle(SurfaceSettings.CHANNEL, survey.channel + 1);
    sheetSlice = search.first + (int) Math.round(survey.meanHeight);

    int side = search.cells.side;
    double width = survey.profile.width;
    double size = Math.sqrt(Math.max(1, Math.sqrt(stack.planeGrid().size()) / SIDE));
    double lambda = settings.lambda().orElse(STRENGTH * size / width);
    variation =
        TotalVariation.of(lambda * side * LayerChoice.BLOCK, settings.tv())
            .withSpacing(1, stack.relativeSpacing()[1]);
    int intervals = (int) Math.min(MOST_INTERVALS, Math.ceil((search.slices - 1) / (2 * width)));
    labels = LabelSpace.of(0, search.slices - 1, settings.labels().orElse(intervals + 1));
    solver =
        settings.solver(TOLERANCE, ITERATIONS).toBuilder()
            .refinementSteps(REFINEMENT_STEPS)
            .build();
    window = context.resolve(SurfaceSettings.WINDOW, () -> tenths(survey.window * side)) / side;

    double step = stack.spacing(2);
    double sheet = step * tenths(2 * DepthProfiles.HALF_WIDTH * width);
    PerChannel offsets = context.resolve(SurfaceSettings.OFFSET, () -> PerChannel.of(0));
    PerChannel thicknesses = context.resolve(SurfaceSettings.THICKNESS, () -> PerChannel.of(sheet));
    offset = PerChannel.of(stack.channels(), channel -> offsets.get(channel) / step);
    thickness =
        PerChannel.of(stack.channels(), channel -> Math.max(1, thicknesses.get(channel) / step));

    ZStacks.reportZ(stack, settings, SurfaceSettings.Z_STEP, context);
    context.report().option("lambda", lambda).option("labels", labels.labels());
    context.reportSolver(solver);
  }

  /** Returns the layers of a frame. In a movie, they lean toward the surveyed one. */
  Layers layers(Block frame, Progress progress) {
    Layers layers = onlyFrame != null ? onlyFrame : search.layers(frame, survey.channel, progress);
    onlyFrame = null;
    if (search.frames.count() > 1) {
      layers.favour(survey.profile);
    }
    return layers;
  }

  private static ImageShape shape(Hyperstack stack, ProjectionType type, int slices) {
    return type == ProjectionType.SAME
        ? stack.shape(slices, stack.frames())
        : ImageShape.of(new FloatType(), stack, stack.channels(), slices, stack.frames());
  }

  private static double tenths(double value) {
    return Math.rint(10 * value) / 10;
  }
}
