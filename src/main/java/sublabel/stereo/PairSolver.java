package sublabel.stereo;

import java.util.Optional;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.SampledCost;
import sublabel.model.TotalVariation;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;

/** The energy of one pair, and its minimisation. */
final class PairSolver {
  // The affinity that weighs the total variation: its scale in levels, and its floor.
  private static final double EDGE_CONTRAST = 12;
  private static final double EDGE_FLOOR = 0.3;

  private final StereoPlan plan;
  private final DisparityRange range;
  private final Optional<DisparityEstimate> estimate;
  private final TotalVariation variation;
  private final StereoPair grey;

  /** Does all that needs the colours, which are not kept: their memory serves the solver. */
  PairSolver(StereoPair pair, StereoPlan plan, WorkerPool workers, Progress progress) {
    this.plan = plan;
    StereoSettings settings = plan.settings;
    range = DisparityRange.covering(plan.labels.min(), plan.labels.max());
    estimate =
        plan.needsEstimate()
            ? Optional.of(DisparityEstimate.of(pair, range, settings.check(), workers, progress))
            : Optional.empty();
    TotalVariation plain = TotalVariation.of(plan.lambda, settings.tv());
    variation = settings.edges() ? plain.withEdgeWeights(edgeWeights(pair.left(), workers)) : plain;
    grey = pair.inGrey();
  }

  /** Returns the estimate, if the plan has a use for one. */
  Optional<DisparityEstimate> estimate() {
    return estimate;
  }

  Solution solve(WorkerPool workers, Progress progress) {
    Grid grid = Grid.of(grey.width(), grey.height());
    Energy energy = Energy.of(grid, plan.labels, cost(workers, progress), variation);
    Solver solver = new Solver(plan.solver);
    return plan.band > 0
        ? solver.solveInBand(energy, estimate.get().disparities(), plan.band, progress)
        : solver.solve(energy, progress);
  }

  private SampledCost cost(WorkerPool workers, Progress progress) {
    SampledCost cost =
        plan.settings.cost() == MatchingCost.CENSUS
            ? new CensusCost(grey, range, workers, progress)
            : new GradientCost(grey, range, workers, progress);
    return plan.settings.check() ? new OccludedCost(cost, estimate.get()) : cost;
  }

  private static float[][] edgeWeights(StereoView view, WorkerPool workers) {
    Affinity affinity = new Affinity(view, EDGE_CONTRAST, EDGE_FLOOR);
    float[][] weights = new float[2][];
    workers.forEach(
        2, (axis, worker) -> weights[axis] = affinity.toNext(axis == 0 ? 1 : view.width()));
    return weights;
  }
}
