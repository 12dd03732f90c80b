package sublabel.denoise;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.internal.job.JobContext;
import sublabel.internal.options.Key;
import sublabel.internal.options.PerChannel;
import sublabel.internal.solver.LowerBound;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.Relaxation;
import sublabel.model.TotalVariation;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/** The settings of a run of {@code rof} or {@code robust} with every {@code auto} resolved. */
final class DenoisePlan {
  /** With more automatic intervals than this, only a band is lifted. */
  private static final int MOST_INTERVALS = 14;

  private static final int BAND = 5;

  final Hyperstack input;
  final DenoiseSettings settings;
  final SolverSettings solver;
  final Walk blocks;
  final IntensityRange[] ranges;
  final Denoiser[] denoisers;

  /** The number of labels; 0 stands for no lifting. */
  final int labels;

  /** The intervals that are lifted at each pixel; 0 stands for all. */
  final int band;

  /** Whether a lifted solve takes all pixels, and not only the doubtful ones. */
  final boolean liftsAll;

  /** Surveys the input, and has {@code model} settle the denoiser of each channel. */
  DenoisePlan(
      Hyperstack input,
      DenoiseSettings settings,
      SolverSettings solver,
      Function<ChannelSampler, Denoiser> model,
      JobContext context,
      Progress progress) {
    this.input = input;
    this.settings = settings;
    this.solver = solver;
    settings.requireChannels(input.channels());
    blocks = Walk.inDims(input, settings.dims());
    progress.advance(0);
    ranges =
        context.survey(
            IntensityRange[].class,
            () -> IntensityRange.survey(context, settings, progress.unreported()));
    denoisers =
        context.survey(
            Denoiser[].class,
            () ->
                IntStream.range(0, ranges.length)
                    .mapToObj(
                        c -> model.apply(new ChannelSampler(input, c, settings.dims(), ranges[c])))
                    .toArray(Denoiser[]::new));
    labels =
        settings
            .labels()
            .orElse(Arrays.stream(denoisers).mapToInt(Denoiser::suitableLabels).max().orElse(0));
    band =
        settings
            .band()
            .orElse(settings.labels().isPresent() || labels - 1 <= MOST_INTERVALS ? 0 : BAND);
    liftsAll = settings.lift() == Lift.AUTO ? needsAllLifted() : settings.lift() == Lift.ALL;
    report(context);
    if (settings.lambda().isPresent()) {
      warnOfErasure(context, progress);
    }
  }

  TotalVariation variation(double lambda) {
    return TotalVariation.of(lambda, settings.tv()).withSpacing(input.relativeSpacing());
  }

  private void warnOfErasure(JobContext context, Progress progress) {
    IntFunction<String> check =
        c ->
            TypedLambda.warning(
                new ChannelSampler(input, c, settings.dims(), ranges[c]),
                denoisers[c],
                settings,
                solver,
                progress);
    String[] warnings =
        context.survey(
            String[].class,
            () -> IntStream.range(0, ranges.length).mapToObj(check).toArray(String[]::new));
    Arrays.stream(warnings)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .ifPresent(context.report()::warn);
  }

  /** Returns the energy of a channel with no pixels to speak of, which tells what a solve needs. */
  Energy standIn(int channel, Grid grid) {
    Grid least =
        Grid.of(Arrays.stream(grid.lengths()).map(length -> Math.min(2, length)).toArray());
    return denoisers[channel].energy(new float[least.size()], least, this);
  }

  private boolean needsAllLifted() {
    Block block = blocks.block(0);
    Grid shape =
        Grid.of(
            Math.min(2, block.length(Axis.X)),
            Math.min(2, block.length(Axis.Y)),
            Math.min(2, block.length(Axis.Z)));
    boolean banded = band > 0 && band < labels - 1;
    return settings.labels().isPresent()
        || !solver.refine()
        || solver.relaxation() == Relaxation.BASELINE
        || (!banded && LowerBound.exists(standIn(0, shape), labels - 1));
  }

  private void report(JobContext context) {
    int channels = ranges.length;
    for (Key<PerChannel> key : denoisers[0].weights().keySet()) {
      context.settle(
          key, PerChannel.of(channels, c -> denoisers[c].weights().getOrDefault(key, Double.NaN)));
    }
    // The reported lambda has the strength in it, so that the options repeat the run.
    context.settle(DenoiseSettings.STRENGTH, 1.0);
    if (settings.strength() != 1) {
      context.report().detail("strength", settings.strength());
    }
    context.settle(DenoiseSettings.MIN, PerChannel.of(channels, c -> ranges[c].min));
    context.settle(DenoiseSettings.MAX, PerChannel.of(channels, c -> ranges[c].max));
    context.report().option("labels", labels == 0 ? "auto" : labels);
    if (denoisers[0] instanceof RobustDenoiser) {
      context.settle(DenoiseSettings.BAND, band);
      context.settle(DenoiseSettings.LIFT, liftsAll ? Lift.ALL : Lift.DOUBTFUL);
    } else {
      context.omit(
          DenoiseSettings.ALPHA, DenoiseSettings.NU, DenoiseSettings.BAND, DenoiseSettings.LIFT);
    }
    for (IntensityRange range : ranges) {
      range.clipping().ifPresent(context.report()::warn);
    }
    context.reportSolver(solver);
    if (!Double.isNaN(denoisers[0].sigma())) {
      context
          .report()
          .detail(
              "noise",
              PerChannel.of(channels, c -> denoisers[c].sigma() * (ranges[c].max - ranges[c].min)));
    }
  }
}
