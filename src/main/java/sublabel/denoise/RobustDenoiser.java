package sublabel.denoise;

import java.util.LinkedHashMap;
import java.util.Map;
import sublabel.image.Hyperstack;
import sublabel.internal.job.JobContext;
import sublabel.internal.options.Key;
import sublabel.internal.options.PerChannel;
import sublabel.internal.solver.SolverOptions;
import sublabel.internal.solver.TileSolver;
import sublabel.internal.solver.lifted.RobustSolver;
import sublabel.model.DataTerm;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.model.TruncatedQuadratic;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/** The truncated quadratic model for one channel. */
final class RobustDenoiser implements Denoiser {
  private static final long serialVersionUID = 1;

  private static final double TOLERANCE = 2e-2;
  private static final int ITERATIONS = 2000;

  /** How many intervals the radius of the dip spans. */
  private static final double INTERVALS_PER_RADIUS = 1.4;

  private static final int LEAST_LABELS = 8;
  private static final int MOST_LABELS = 1 << 14;
  private static final int REFINEMENT_STEPS = 60;

  private final RobustWeights weights;

  private RobustDenoiser(
      ChannelSampler channel, DenoiseSettings options, SolverSettings settings, Progress progress) {
    weights = RobustWeights.of(channel, options, settings, progress);
  }

  /** Settles the weights of each channel. */
  static DenoisePlan plan(
      Hyperstack input, DenoiseSettings options, JobContext context, Progress progress) {
    SolverSettings solver =
        options.solver(TOLERANCE, ITERATIONS).toBuilder()
            .option(SolverOptions.FIXED_TILES.name(), true)
            .bandMoves(0)
            .refinementSteps(REFINEMENT_STEPS)
            .build();
    return new DenoisePlan(
        input,
        options,
        solver,
        channel -> new RobustDenoiser(channel, options, solver, progress),
        context,
        progress);
  }

  @Override
  public Map<Key<PerChannel>, Double> weights() {
    Map<Key<PerChannel>, Double> byKey = new LinkedHashMap<>();
    byKey.put(DenoiseSettings.LAMBDA, weights.lambda);
    byKey.put(DenoiseSettings.ALPHA, weights.alpha);
    byKey.put(DenoiseSettings.NU, weights.nu);
    return byKey;
  }

  @Override
  public double sigma() {
    return weights.sigma;
  }

  @Override
  public int suitableLabels() {
    double labels = Math.ceil(INTERVALS_PER_RADIUS / Math.sqrt(weights.nu)) + 1;
    return (int) Math.max(LEAST_LABELS, Math.min(MOST_LABELS, labels));
  }

  @Override
  public Energy energy(float[] values, Grid grid, DenoisePlan plan) {
    DataTerm cost = new TruncatedQuadratic(values, weights.alpha, weights.nu);
    return Energy.of(grid, LabelSpace.of(0, 1, plan.labels), cost, plan.variation(weights.lambda));
  }

  @Override
  public TileSolver method(Energy energy, DenoisePlan plan) {
    return new RobustSolver(energy, plan.solver, plan.band, plan.liftsAll);
  }
}
