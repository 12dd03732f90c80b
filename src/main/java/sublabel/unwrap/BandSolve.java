package sublabel.unwrap;

import static sublabel.unwrap.Angles.CYCLE;

import sublabel.internal.runtime.MemoryNeed;
import sublabel.model.Energy;
import sublabel.model.LabelSpace;
import sublabel.model.TotalVariation;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/** Minimises the energy of one field in a band around its estimate. */
final class BandSolve {
  private final SolverSettings settings;
  private final LabelSpace labels;
  private final double band;
  private final PhaseField field;
  private final TotalVariation totalVariation;

  /**
   * Sets up the solve.
   *
   * @param band the cycles to lift on each side of the estimate
   */
  BandSolve(
      SolverSettings settings,
      LabelSpace labels,
      double band,
      PhaseField field,
      TotalVariation totalVariation) {
    this.settings = settings;
    this.labels = labels;
    this.band = band;
    this.field = field;
    this.totalVariation =
        field.isComplete() ? totalVariation : totalVariation.withMask(field.valid);
  }

  /** Replaces an estimate by the solution. */
  Statistics solve(float[] estimate, Progress progress) {
    if (totalVariation.lambda() == 0) {
      return fitData(estimate);
    }
    boolean mayStray = band > UnwrapDefaults.BAND || labels.spacing() > 0.501 * CYCLE;
    if (!mayStray || !settings.refine()) {
      return lift(estimate, labels, band, progress);
    }
    // On a wide band or coarse labels the relaxation is loose, and its rounding may leave the
    // valleys that the estimate had found. The default lifting then has the lower energy.
    requireImages(1);
    float[] near = estimate.clone();
    LabelSpace fine = UnwrapDefaults.labels(labels.min(), labels.max(), CYCLE, true);
    double nearEnergy = lift(near, fine, UnwrapDefaults.BAND, progress.part(0, 0.2)).energy();
    Statistics statistics = lift(estimate, labels, band, progress.part(0.2, 1));
    if (statistics.energy() <= nearEnergy) {
      return statistics;
    }
    System.arraycopy(near, 0, estimate, 0, estimate.length);
    return statistics.withEnergy(nearEnergy);
  }

  /**
   * Replaces an estimate e by the u that minimises the data term plus the total variation of u - e.
   * That is the plain problem for u - e, with the phase f - e. The statistics are that problem's.
   */
  Statistics solveDetrended(float[] estimate, Progress progress) {
    requireImages(2);
    int intervals = intervals(labels, band);
    double reach = Math.max(CYCLE, intervals * labels.spacing()) / 2;
    LabelSpace range = LabelSpace.of(-reach, reach, intervals + 1);
    float[] rest = new float[estimate.length];
    Statistics statistics =
        new BandSolve(settings, range, band, field.minus(estimate), totalVariation)
            .solve(rest, progress);
    for (int pixel = 0; pixel < estimate.length; pixel++) {
      estimate[pixel] = (float) labels.clamp(estimate[pixel] + rest[pixel]);
    }
    return statistics;
  }

  /** Returns the plain energy of an image. */
  double evaluate(float[] values) {
    return new Solver(settings).evaluate(energy(labels), values);
  }

  private Statistics lift(float[] estimate, LabelSpace lattice, double cycles, Progress progress) {
    Solution solution =
        new Solver(settings)
            .solveInBand(energy(lattice), estimate, intervals(lattice, cycles), progress);
    System.arraycopy(solution.values(), 0, estimate, 0, estimate.length);
    return solution.statistics();
  }

  /** With no regulariser the pixels are independent, and each takes its nearest valley in range. */
  private Statistics fitData(float[] estimate) {
    CircularDistance cost = new CircularDistance(field);
    for (int pixel = 0; pixel < estimate.length; pixel++) {
      estimate[pixel] = (float) nearestValley(cost, pixel, labels.clamp(estimate[pixel]));
    }
    // Rounding to floats leaves a little more than the least energy, so the bound stays at 0.
    return Statistics.exact(0).withEnergy(evaluate(estimate));
  }

  private double nearestValley(CircularDistance cost, int pixel, double start) {
    double valley = start - Angles.wrap(start - field.phase[pixel]);
    double best = labels.clamp(valley);
    if (best == valley) {
      return best;
    }
    double other = labels.clamp(valley + Math.copySign(CYCLE, best - valley));
    return cost.cost(pixel, other) < cost.cost(pixel, best) ? other : best;
  }

  private void requireImages(int count) {
    MemoryNeed.of("Unwrapping", MemoryNeed.CROP).plusImages(count, field.grid).require();
  }

  private Energy energy(LabelSpace lattice) {
    return Energy.of(field.grid, lattice, new CircularDistance(field), totalVariation);
  }

  private static int intervals(LabelSpace lattice, double cycles) {
    double wanted = Math.ceil(2 * cycles * CYCLE / lattice.spacing() - 1e-6);
    return (int) Math.max(1, Math.min(lattice.intervals(), wanted));
  }
}
