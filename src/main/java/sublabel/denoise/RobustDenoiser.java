package sublabel.denoise;

import java.util.LinkedHashMap;
import java.util.Map;
import sublabel.image.Hyperstack;
import sublabel.internal.filter.MedianFilter;
import sublabel.internal.job.JobContext;
import sublabel.internal.options.Key;
import sublabel.internal.options.PerChannel;
import sublabel.model.DataTerm;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.model.Relaxation;
import sublabel.model.TruncatedQuadratic;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;
import sublabel.solver.SolverSettings;

/**
 * The truncated quadratic model for one channel. Where its dip is narrow and needs many labels, a
 * rough solve with few labels decides which pixels are outliers, and only a band around that result
 * is lifted finely.
 */
final class RobustDenoiser implements Denoiser {
  private static final long serialVersionUID = 1;

  private static final double TOLERANCE = 2e-2;
  private static final int ITERATIONS = 2000;

  /** How many intervals the radius of the dip spans. */
  private static final double INTERVALS_PER_RADIUS = 1.4;

  private static final int LEAST_LABELS = 8;
  private static final int MOST_LABELS = 1 << 14;
  private static final int REFINEMENT_STEPS = 60;
  private static final double ROUGH_TOLERANCE = 0.1;
  private static final int LEAST_ROUGH_INTERVALS = 9;

  /** The rough solve resolves the penalty, which is about the picture's contrast, this finely. */
  private static final double ROUGH_INTERVALS_PER_PENALTY = 3;

  /** It lifts no more intervals than this, which matters where hot pixels stretch the range. */
  private static final int ROUGH_BAND = 12;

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
  public Solution solve(float[] values, Grid grid, DenoisePlan plan, Progress progress) {
    float[] median = MedianFilter.apply(values, grid.width(), grid.length(1));
    Energy energy = energy(values, grid, plan);
    Solver solver = new Solver(plan.solver);
    if (plan.band == 0 || plan.band >= plan.labels - 1) {
      return solver.solveFrom(energy, median, progress);
    }
    float[] rough =
        weights.lambda == 0
            ? values
            : solveRoughly(energy, median, plan.solver, progress.step(0, 2));
    return solver.solveInBand(energy, rough, plan.band, progress.step(1, 2));
  }

  private float[] solveRoughly(
      Energy fine, float[] median, SolverSettings settings, Progress progress) {
    double intervals =
        Math.max(LEAST_ROUGH_INTERVALS, Math.ceil(ROUGH_INTERVALS_PER_PENALTY / weights.penalty()));
    SolverSettings rough =
        settings.toBuilder()
            .relaxation(Relaxation.SUBLABEL)
            .tolerance(ROUGH_TOLERANCE)
            .refine(false)
            .build();
    LabelSpace labels = LabelSpace.of(0, 1, (int) Math.min(MOST_LABELS, intervals + 1));
    Energy energy = Energy.of(fine.grid(), labels, fine.dataTerm(), fine.totalVariation());
    return new Solver(rough).solveInBand(energy, median, ROUGH_BAND, progress).values();
  }
}
