package sublabel.unwrap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import sublabel.internal.blocks.Walk;
import sublabel.internal.job.JobContext;
import sublabel.internal.options.PerChannel;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.smoothing.Smoothing;
import sublabel.model.Grid;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/**
 * What a survey of the wrapped phase settles: the period, each channel's noise and flat areas, and
 * the fringe filter.
 */
final class UnwrapPlan {
  final WrappedPhase input;
  final UnwrapSettings settings;
  final SolverSettings solver;
  final Walk blocks;
  final List<ChannelStatistics> channels = new ArrayList<>();
  final PhaseSource source;
  final int smoothing;
  final Optional<Echoes> echoes;

  UnwrapPlan(WrappedPhase input, UnwrapSettings settings, JobContext context, Progress progress) {
    this.input = input;
    this.settings = settings;
    solver = UnwrapDefaults.solver(settings);
    settings.values().requireChannels(input.image().channels(), UnwrapSettings.LAMBDAS);
    blocks = Walk.inDims(input.image(), settings.dims());
    echoes = settings.values().find(UnwrapSettings.ECHOES).map(t -> new Echoes(t, input.image()));
    requireMemory();
    source = new PhaseSource(input, blocks, settings, context.report(), progress.unreported());
    PhaseRange.requireNear(source.period(), settings);
    measureChannels(progress.unreported());
    double noise = most(channel -> channel.noise.overall());
    smoothing =
        context.resolve(
            UnwrapSettings.SMOOTHING,
            () -> UnwrapDefaults.smoothing(noise, settings.detrend().orElse(false)));
    if (!echoes.isPresent()) {
      context.report().option(UnwrapSettings.ECHOES.name(), "auto");
    }
    context.settle(UnwrapSettings.PERIOD, source.period());
    context.report().detail("noise", perChannel(channel -> channel.noise.typical()));
  }

  private void measureChannels(Progress progress) {
    for (int channel = 0; channel < input.image().channels(); channel++) {
      OptionalDouble lambda = settings.values().number(UnwrapSettings.LAMBDAS, channel);
      channels.add(new ChannelStatistics(lambda, grid().axes(), input.isWeighted(), source.step()));
    }
    blocks.forEach(
        progress,
        (block, part) -> {
          PhaseField field = source.field(block);
          PhaseField varying = source.withoutFlatAreas(field);
          boolean hadFlatAreas = varying.validPixels() < field.validPixels();
          channels.get(block.channel()).addNoise(varying, hadFlatAreas, part);
        });
    for (int channel = 0; channel < channels.size(); channel++) {
      if (channels.get(channel).hasMissingAreas()) {
        source.leaveOutFlatAreas(channel);
      }
    }
  }

  /** Returns the grid of a block. */
  Grid grid() {
    return blocks.block(0).grid();
  }

  /** A block is held whole, with its estimate; only the work on it is cut into slabs and tiles. */
  MemoryNeed requireMemory() {
    Grid grid = grid();
    MemoryNeed held =
        MemoryNeed.of("Unwrapping", grid.axes() == 3 ? "use dims=2" : MemoryNeed.CROP)
            .plusImages(input.isWeighted() ? 3 : 2, grid)
            .plus(grid.size(), 1);
    boolean smooths = settings.output() == PhaseOutput.REGULARIZED && !settings.asksForLifting();
    boolean tied = blocks.count() > input.image().channels();
    long scratch =
        Math.max(
            Math.max(FringeFilter.scratchBytes(smoothing), SlopeModel.scratchBytes(grid)),
            smooths ? Smoothing.scratchBytes(grid, input.image().relativeSpacing()) : 0);
    MemoryNeed withScratch = held.plusPerThread(1, scratch);
    withScratch.plusImages(tied ? 4 : 2, grid).require();
    return withScratch.plus(Slabs.leastPixels(grid), GlobalEstimate.bytesPerPixel(grid)).require();
  }

  double most(ToDoubleFunction<ChannelStatistics> measure) {
    return channels.stream().mapToDouble(measure).reduce(Double.NEGATIVE_INFINITY, Math::max);
  }

  PerChannel perChannel(ToDoubleFunction<ChannelStatistics> measure) {
    return PerChannel.of(channels.size(), channel -> measure.applyAsDouble(channels.get(channel)));
  }
}
