package sublabel.internal.solver;

import java.util.function.Supplier;
import sublabel.internal.solver.backend.Bounds;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/** Runs an iteration until its measured gap is within the tolerance, or the iterations run out. */
public final class Convergence {
  private static final int FIRST_BATCH = 16;

  /** From this tolerance on, half of that batch may already be enough. */
  private static final double LOOSE_TOLERANCE = 0.25;

  /** A dual value within this part of the flat scale is 0 but for rounding. */
  private static final double SETTLED = 1e-5;

  /** Takes the steps of an iteration. */
  public interface Stepper {
    /** Takes one step; the gap is measured after the last one of a batch. */
    void step(boolean lastOfBatch);

    /** Hears of each measurement. */
    default void observe(int iterations) {}

    /** Returns whether the steps follow the measurements, which must then be frequent. */
    default boolean observes() {
      return true;
    }
  }

  private double gap = 1;
  private double primal = Double.NaN;
  private int iterations;
  private boolean converged;

  /** The outcome of a problem that needed no iteration. */
  public static Convergence immediate() {
    Convergence outcome = new Convergence();
    outcome.gap = 0;
    outcome.converged = true;
    return outcome;
  }

  /**
   * Iterates. The gap is (primal - dual) / primal, where both count from the sum of the pixels'
   * least costs.
   *
   * @param roundingError the primal value under which the problem counts as solved
   * @param flatScale what stands in for a smaller primal value, while the dual is not over 0
   */
  public static Convergence run(
      Supplier<Bounds> measure,
      Stepper stepper,
      double roundingError,
      double flatScale,
      SolverSettings settings,
      Progress progress) {
    Convergence outcome = new Convergence();
    int batch = settings.tolerance() < LOOSE_TOLERANCE ? FIRST_BATCH : FIRST_BATCH / 2;
    double done = 0;
    while (!outcome.converged && outcome.iterations < settings.iterations()) {
      int steps = Math.min(batch, settings.iterations() - outcome.iterations);
      for (int step = 1; step <= steps; step++) {
        progress.checkCancelled();
        stepper.step(step == steps);
      }
      outcome.iterations += steps;
      Bounds bounds = measure.get();
      outcome.primal = bounds.primal();
      outcome.gap = gap(bounds, roundingError, flatScale);
      outcome.converged = outcome.gap <= settings.tolerance();
      stepper.observe(outcome.iterations);
      // The gap falls about as 1 / n^2.
      double expected = outcome.iterations * Math.sqrt(outcome.gap / settings.tolerance());
      // A measurement costs about two steps; this spends as much on them as on overshooting.
      batch = (int) (2 * Math.sqrt(outcome.iterations));
      if (!stepper.observes()) {
        // Half the way to the expected end seldom overshoots, though the gap may fall faster.
        batch =
            Math.max(
                batch,
                (int) Math.min(2.0 * outcome.iterations, (expected - outcome.iterations) / 2));
      }
      if (expected < outcome.iterations + batch) {
        batch = Math.max(FIRST_BATCH / 2, (int) expected + 1 - outcome.iterations);
      }
      done =
          Math.max(
              done,
              outcome.converged
                  ? 1
                  : outcome.iterations / Math.min(expected, settings.iterations()));
      progress.advance(done);
    }
    return outcome;
  }

  /**
   * Where one value is cheapest at all pixels the optimum is 0, and no relative gap would close.
   */
  private static double gap(Bounds bounds, double roundingError, double flatScale) {
    if (bounds.primal() <= roundingError) {
      return 0;
    }
    boolean flat = bounds.dual() <= Math.max(roundingError, SETTLED * flatScale);
    return flat && bounds.primal() < flatScale
        ? bounds.primal() / flatScale
        : Math.max(0, 1 - bounds.dual() / bounds.primal());
  }

  /** Returns the last primal value, or NaN if none was measured. */
  public double primal() {
    return primal;
  }

  /**
   * Returns the outcome with the figures of the result; a NaN lower bound means that none is
   * proven.
   */
  public Statistics statistics(double energy, double lowerBound, String backend) {
    return Statistics.of(energy, lowerBound, gap, iterations, converged, backend);
  }
}
