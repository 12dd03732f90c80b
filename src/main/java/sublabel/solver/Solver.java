package sublabel.solver;

import sublabel.internal.runtime.Box;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.TileSolver;
import sublabel.internal.solver.TiledSolve;
import sublabel.internal.solver.direct.DirectSolver;
import sublabel.internal.solver.lifted.LiftedSolver;
import sublabel.internal.solver.proof.Proof;
import sublabel.model.Energy;
import sublabel.model.InvalidInputException;
import sublabel.model.SquaredDistance;

/**
 * Minimises energies. It holds no state between calls, and may be shared between threads. A problem
 * that does not fit the memory is solved in overlapping tiles. Every method may throw {@link
 * InvalidInputException}, and {@link java.util.concurrent.CancellationException} when cancelled.
 */
public final class Solver {
  private final SolverSettings settings;

  /** Creates a solver with these settings. */
  public Solver(SolverSettings settings) {
    this.settings = settings;
  }

  /** Lifts the whole range, solves the relaxation, rounds it and refines the result. */
  public Solution solve(Energy energy, Progress progress) {
    return run(energy, new LiftedSolver(energy, settings, null, Integer.MAX_VALUE), progress);
  }

  /** Does the same from an estimate, which saves iterations if it is good. */
  public Solution solveFrom(Energy energy, float[] estimate, Progress progress) {
    return solveInBand(energy, estimate, Integer.MAX_VALUE, progress);
  }

  /**
   * Lifts only a band of so many intervals around an estimate, and moves it where the result
   * touches its edge.
   */
  public Solution solveInBand(Energy energy, float[] estimate, int intervals, Progress progress) {
    energy.grid().requireImage(estimate);
    if (intervals < 1) {
      throw new InvalidInputException(
          "A band needs at least 1 interval, but has " + intervals + ".");
    }
    return run(energy, new LiftedSolver(energy, settings, estimate, intervals), progress);
  }

  /**
   * Solves ROF, whose data term is a {@link SquaredDistance}, with no lifting. Of the labels only
   * the range counts.
   */
  public Solution solveDirectly(Energy energy, Progress progress) {
    if (!(energy.dataTerm() instanceof SquaredDistance)) {
      throw new InvalidInputException("Only a squared distance can be minimised with no lifting.");
    }
    return run(energy, new DirectSolver(energy, settings), progress);
  }

  /** Minimises an energy by a method that was made for it, for Sublabel's own jobs. */
  public Solution solveBy(TileSolver method, Energy energy, Progress progress) {
    return run(energy, method, progress);
  }

  /**
   * Returns the true energy of an image. Pixels outside the total variation's mask cost nothing.
   */
  public double evaluate(Energy energy, float[] values) {
    energy.grid().requireImage(values);
    int threads =
        MemoryNeed.of("The energy", MemoryNeed.CROP)
            .plusPerThread(energy.grid().width(), EnergyEvaluator.SCRATCH_BYTES)
            .affordableThreads(settings.threads());
    try (WorkerPool workers = new WorkerPool(threads)) {
      return new EnergyEvaluator(energy, workers).of(values);
    }
  }

  private Solution run(Energy energy, TileSolver method, Progress progress) {
    progress.advance(0);
    MemoryNeed.of("The result", MemoryNeed.CROP).plusImages(1, energy.grid()).require();
    float[] image = new float[energy.grid().size()];
    double share = settings.certify() ? Proof.SOLVE_SHARE : 1;
    Statistics statistics =
        new TiledSolve(energy.grid(), method, settings).run(energy, image, progress.part(0, share));
    if (settings.certify()) {
      Box whole = Box.of(energy.grid().lengths());
      statistics = Proof.run(energy, whole, image, statistics, settings, progress.part(share, 1));
    }
    return new Solution(image, statistics);
  }
}
