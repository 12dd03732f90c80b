package sublabel.denoise;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import sublabel.image.Hyperstack;
import sublabel.internal.job.JobContext;
import sublabel.internal.options.Key;
import sublabel.internal.options.PerChannel;
import sublabel.internal.solver.TileSolver;
import sublabel.internal.solver.direct.DirectSolver;
import sublabel.internal.solver.lifted.LiftedSolver;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.model.Relaxation;
import sublabel.model.SquaredDistance;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/** The ROF model for one channel. */
final class RofDenoiser implements Denoiser {
  private static final long serialVersionUID = 1;

  private static final double TOLERANCE = 1e-4;
  private static final int ITERATIONS = 5000;

  /** The baseline has no unlifted form, so asking for it asks for labels. */
  private static final int BASELINE_LABELS = 32;

  /** The cost is convex, so enough steps take a lifted result all the way to the optimum. */
  private static final int REFINEMENT_STEPS = 500;

  private final double lambda;
  private final double sigma;
  private final boolean baseline;

  private RofDenoiser(
      ChannelSampler channel, DenoiseSettings options, SolverSettings settings, Progress progress) {
    baseline = settings.relaxation() == Relaxation.BASELINE;
    OptionalDouble given = options.values().number(DenoiseSettings.LAMBDA, channel.index);
    if (given.isPresent()) {
      lambda = given.getAsDouble();
      sigma = Double.NaN;
    } else {
      Patches patches = new Patches(channel, progress);
      AutomaticWeight weight =
          new AutomaticWeight(patches, patches.values(), options.tv(), settings, progress);
      lambda = Denoising.toThreeDigits(options.strength() * weight.lambda());
      sigma = weight.sigma();
    }
  }

  /** Settles the weights of each channel. */
  static DenoisePlan plan(
      Hyperstack input, DenoiseSettings options, JobContext context, Progress progress) {
    SolverSettings solver =
        options.solver(TOLERANCE, ITERATIONS).toBuilder().refinementSteps(REFINEMENT_STEPS).build();
    return new DenoisePlan(
        input,
        options,
        solver,
        channel -> new RofDenoiser(channel, options, solver, progress),
        context,
        progress);
  }

  @Override
  public Map<Key<PerChannel>, Double> weights() {
    return Collections.singletonMap(DenoiseSettings.LAMBDA, lambda);
  }

  @Override
  public double sigma() {
    return sigma;
  }

  @Override
  public int suitableLabels() {
    return baseline ? BASELINE_LABELS : 0;
  }

  @Override
  public Energy energy(float[] values, Grid grid, DenoisePlan plan) {
    LabelSpace labels = LabelSpace.of(0, 1, Math.max(2, plan.labels));
    return Energy.of(grid, labels, new SquaredDistance(values, 1), plan.variation(lambda));
  }

  @Override
  public TileSolver method(Energy energy, DenoisePlan plan) {
    return plan.labels == 0
        ? new DirectSolver(energy, plan.solver)
        : new LiftedSolver(energy, plan.solver, null, Integer.MAX_VALUE);
  }
}
