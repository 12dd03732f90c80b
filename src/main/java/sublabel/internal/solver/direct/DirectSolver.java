package sublabel.internal.solver.direct;

import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.Backends;
import sublabel.internal.solver.Convergence;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.LowerBound;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.TileResult;
import sublabel.internal.solver.TileSolver;
import sublabel.internal.solver.backend.Backend;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.DirectIteration;
import sublabel.internal.solver.backend.DirectProblem;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.model.Energy;
import sublabel.model.LabelSpace;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/**
 * Solves ROF with no lifting, by an over-relaxed primal-dual method whose steps change as in the
 * accelerated one of Chambolle and Pock (2011).
 */
public final class DirectSolver implements TileSolver {
  /** Past this fidelity the total variation moves no float, so the data are the answer. */
  private static final double GREATEST_FIDELITY = 1e9;

  private static final double LARGEST_STEP = 0.1;

  /** The first primal step, times the fidelity. */
  private static final double FIRST_STEP = 0.3;

  /**
   * Over-relaxation amplifies the ripple of a nearly flat result. So it fades out under this primal
   * step, which nears the resolution of floats, and under this fidelity.
   */
  private static final double FINE_STEP = 3e-5;

  private static final double WEAK_FIDELITY = 0.03;

  private final Energy energy;
  private final SolverSettings settings;
  private final LabelSpace range;
  private final float fidelity;

  public DirectSolver(Energy energy, SolverSettings settings) {
    this.energy = energy;
    this.settings = settings;
    range = LabelSpace.of(energy.labels().min(), energy.labels().max(), 2);
    fidelity =
        (float) Math.min(GREATEST_FIDELITY, range.spacing() / energy.totalVariation().lambda());
  }

  @Override
  public long bytesPerPixel() {
    // The data, the fidelity, u, bar u and the lower bound's divergence; then q and the weights.
    return Float.BYTES * (5L + energy.grid().axes() * (energy.totalVariation().varies() ? 4L : 1L));
  }

  @Override
  public long scratchBytes(ChunkLayout layout) {
    // Two chunks of the iteration, those of the total variation, and three of the evaluation.
    return Float.BYTES * (7L + layout.directions()) * layout.capacity();
  }

  @Override
  public String remedy() {
    return MemoryNeed.CROP;
  }

  @Override
  public boolean provesBound() {
    return true;
  }

  @Override
  public TileResult solve(Tile tile, WorkerPool workers, Progress progress) {
    DirectBuilder built = new DirectBuilder(tile, range, fidelity, workers);
    return Backends.run(
        settings.backend(), workers, backend -> iterate(tile, built, backend, workers, progress));
  }

  private TileResult iterate(
      Tile tile, DirectBuilder built, Backend backend, WorkerPool workers, Progress progress) {
    DirectProblem problem = built.problem();
    try (DirectIteration iteration = backend.start(problem)) {
      double roundingError = 0x1p-48 * fidelity * tile.layout().grid().size();
      double least = built.leastCost();
      Convergence outcome =
          fidelity >= GREATEST_FIDELITY
              ? Convergence.immediate()
              : Convergence.run(
                  () -> iteration.measure().less(least),
                  new Acceleration(iteration, problem.edges(), built.holes()),
                  roundingError,
                  0,
                  settings,
                  progress);
      double bound = LowerBound.of(tile, range, iteration, workers);
      float[][] values = iteration.values();
      // Where positions are values and no data were cut, the primal value is the energy.
      double reached = energy.totalVariation().lambda() * outcome.primal();
      if (range.min() != 0 || range.max() != 1 || least > 0 || !(reached > 0)) {
        workers.forEach(values.length, (chunk, worker) -> toValues(values[chunk]));
        reached = new EnergyEvaluator(energy, workers).of(tile, problem.edges(), values);
      }
      return new TileResult(values, outcome.statistics(reached, bound, backend.name()));
    }
  }

  private void toValues(float[] positions) {
    for (int i = 0; i < positions.length; i++) {
      positions[i] = (float) range.value(positions[i]);
    }
  }

  /**
   * Shrinks the primal step as fast as the cost's strong convexity allows, and grows the dual one.
   */
  private final class Acceleration implements Convergence.Stepper {
    private final DirectIteration iteration;
    private final double load;
    private final double leastStep;
    private double step;

    /** {@code holes} is the part of the pixels that have no data. */
    Acceleration(DirectIteration iteration, EdgeWeights edges, double holes) {
      this.iteration = iteration;
      load = edges.load();
      step = Math.min(LARGEST_STEP, FIRST_STEP / fidelity);
      // A pixel with no data is not strongly convex; steps that stop shrinking still converge.
      leastStep = step * Math.min(0.5, 1.5 * Math.sqrt(holes));
    }

    @Override
    public boolean observes() {
      return false;
    }

    @Override
    public void step(boolean lastOfBatch) {
      double boldness = step / (step + FINE_STEP) * fidelity / (fidelity + WEAK_FIDELITY);
      double relaxation = lastOfBatch ? 1 : 1 + 0.9 * boldness;
      iteration.step((float) step, (float) (1 / (2 * load * step)), (float) relaxation);
      // A longer step gets farther, so the next can shrink by more.
      step = Math.max(leastStep, step / Math.sqrt(1 + (1 + 0.6 * boldness) * fidelity * step));
    }
  }
}
