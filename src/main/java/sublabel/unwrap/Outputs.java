package sublabel.unwrap;

import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Sink;
import sublabel.internal.job.JobContext;
import sublabel.internal.options.PerChannel;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.LabelSpace;
import sublabel.model.TotalVariation;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * Makes the result of each estimate: the congruent phase, smoothed or not, or the minimum of the
 * paper's energy where an option asks for that.
 */
final class Outputs {
  private final UnwrapPlan plan;
  private final JobContext context;
  private final UnwrapSettings settings;
  private final PhaseSource source;
  private final WorkerPool workers;

  /** The labels in radians. */
  private final LabelSpace labels;

  private final double band;
  private final boolean lifted;
  private final boolean detrend;
  private double detrendedEnergy;

  /** Settles the options that depend on the estimates. The labels are in the input's unit. */
  Outputs(UnwrapPlan plan, JobContext context, LabelSpace range, WorkerPool workers) {
    this.plan = plan;
    this.context = context;
    this.workers = workers;
    settings = plan.settings;
    source = plan.source;
    labels =
        LabelSpace.of(source.toRadians(range.min()), source.toRadians(range.max()), range.labels());
    double usualBand = UnwrapDefaults.band((range.max() - range.min()) / source.period());
    int usualLabels =
        UnwrapDefaults.labels(range.min(), range.max(), source.period(), true).labels();
    band = context.resolve(UnwrapSettings.BAND, () -> usualBand);
    lifted = settings.asksForLifting() || band != usualBand || range.labels() != usualLabels;
    detrend =
        context.resolve(
            UnwrapSettings.DETREND,
            () ->
                lifted
                    && plan.smoothing > 0
                    && plan.channels.stream().anyMatch(ChannelStatistics::flattens));
  }

  /** Replaces a block's estimate by its result. */
  Statistics replace(Block block, Sink canvas, Progress progress) {
    PhaseField field = source.field(block);
    float[] phase = block.read(canvas);
    field.fillInvalid(phase, 0);
    Reliability reliability =
        settings.level() == Levelling.NONE ? null : new Reliability(field, phase, workers);
    ChannelStatistics channel = plan.channels.get(block.channel());
    TotalVariation variation =
        TotalVariation.of(channel.lambda(), settings.tv())
            .withSpacing(plan.input.image().relativeSpacing());
    BandSolve problem = new BandSolve(plan.solver, labels, band, field, variation);
    boolean congruent = settings.output() == PhaseOutput.CONGRUENT;
    Statistics statistics = Statistics.exact(0).withoutLowerBound();
    if (lifted) {
      statistics = lift(problem, field, phase, progress);
    } else if (!congruent) {
      smooth(field, phase, channel.noise.typical(), progress);
    }
    float[] result = plan.input.values(block);
    int width = field.grid.width();
    workers.forEach(
        field.grid.rows(),
        (row, worker) -> toInputUnit(field, phase, congruent, result, row * width, width));
    if (!lifted || congruent || detrend) {
      statistics = statistics.withEnergy(problem.evaluate(phase));
    }
    if (reliability != null) {
      Background.subtract(settings.level(), field, reliability, result);
    }
    block.write(result, canvas);
    return statistics;
  }

  /** Reports lambda, which stays auto where no total variation was minimised. */
  void report() {
    PerChannel lambdas = plan.perChannel(ChannelStatistics::lambda);
    if (lifted) {
      context.settle(UnwrapSettings.LAMBDAS, lambdas);
    } else {
      context
          .report()
          .option(UnwrapSettings.LAMBDAS.name(), "auto")
          .detail("energyLambda", lambdas);
    }
    if (detrend) {
      context.report().detail("detrendedEnergy", detrendedEnergy);
    }
  }

  private Statistics lift(BandSolve problem, PhaseField field, float[] phase, Progress progress) {
    if (!detrend) {
      return problem.solve(phase, progress);
    }
    // Where the surface is rough the estimate has the measured values, but a trend must be smooth.
    MemoryNeed.of("Unwrapping", MemoryNeed.CROP).plusImages(3, field.grid).require();
    Angles.moveNearest(
        phase, FringeFilter.smooth(field, plan.smoothing, workers, progress.unreported()));
    Statistics statistics = problem.solveDetrended(phase, progress).withoutLowerBound();
    detrendedEnergy += statistics.energy();
    return statistics;
  }

  private void smooth(PhaseField field, float[] phase, double noise, Progress progress) {
    Angles.moveNearest(phase, field.phase);
    PhaseSmoother.smooth(
        field, phase, noise, plan.input.image().relativeSpacing(), workers, progress);
  }

  /**
   * Turns some of the input's values into the result; those that are not valid stay as they are.
   * The solution, in radians, is kept equal to them.
   */
  private void toInputUnit(
      PhaseField field, float[] solution, boolean congruent, float[] values, int first, int count) {
    double period = source.period();
    double scale = source.fromRadians(1);
    float low = (float) labels.min();
    float high = (float) labels.max();
    for (int pixel = first; pixel < first + count; pixel++) {
      if (field.valid[pixel]) {
        float angle = solution[pixel] < low ? low : solution[pixel] > high ? high : solution[pixel];
        if (congruent) {
          double cycles = Angles.cycles(angle - field.phase[pixel]);
          values[pixel] = (float) (values[pixel] + period * cycles);
          solution[pixel] = (float) (field.phase[pixel] + Angles.CYCLE * cycles);
        } else {
          values[pixel] = (float) (angle * scale);
          solution[pixel] = angle;
        }
      }
    }
  }
}
