package sublabel.internal.solver.proof;

import static sublabel.internal.solver.backend.LiftedProblem.LARGEST_COST;

import java.util.ArrayList;
import java.util.List;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.ProofProblem;
import sublabel.internal.solver.cpu.ProofIteration;
import sublabel.internal.solver.lifted.DescentSolver;
import sublabel.model.Energy;
import sublabel.model.SquaredDistance;
import sublabel.solver.Progress;

/** Raises the bound on one tile, with one set of labels, until it is high enough or stalls. */
final class TileProof {
  private static final int FIRST_CHECK = 32;
  private static final int CHECKS_PER_DOUBLING = 3;
  private static final int MOST_STEPS = 4096;

  /** The usual number of steps, which only the progress rests on. */
  private static final int USUAL_STEPS = 100;

  /** It stalls when doubling the steps has closed less than this part of the gap. */
  private static final double LEAST_GAIN = 0.15;

  /** A wider gap, as a part of the energy, counts as this one: slow gains add up there. */
  private static final double WIDE_GAP = 0.01;

  // The step sizes are those of LiftedStepper.
  private static final float BALANCE = 0.5f;
  private static final float RELAXATION = 1.85f;
  private static final double WEAK_COST = 0.5;
  private static final double LEAST_COST = 1e-6;

  /**
   * The weighting's first step, times the number of layers, and the steps after which it has
   * halved. On the water castle, a constant step of 5 times this oscillates 3% under the best
   * bound, and one of a twentieth needs 4 times as long.
   */
  private static final double TURN = 0.6;

  private static final double TURN_STEPS = 200;

  private final Tile tile;
  private final EdgeWeights edges;
  private final ProofLabels labels;
  private final WorkerPool workers;
  private final DualBound bound;
  private final ProofIteration iteration;
  private final float balance;
  private final float coupling;
  private final double least;
  private float[][] values;
  private double energy;
  private int steps;

  /** Prepares to start from an image. */
  TileProof(
      Tile tile,
      ExactCost cost,
      ProofLabels labels,
      float[] image,
      WorkerPool workers,
      Progress progress) {
    this.tile = tile;
    this.labels = labels;
    this.workers = workers;
    edges = tile.edges();
    values = tile.read(image);
    energy = new EnergyEvaluator(tile.energy(), workers).of(tile, edges, values);
    least = DualBound.ofZero(tile, cost, labels, workers);
    bound = new DualBound(tile, edges, cost, labels, workers);
    ProofProblem problem = ProofBuilder.build(tile, edges, cost, labels, image, workers, progress);
    iteration = new ProofIteration(problem, workers);
    double near = costNearStart(problem.lifted());
    balance = BALANCE * (float) Math.pow(Math.max(1, WEAK_COST / near), 0.75);
    coupling = (float) (2 * balance * near);
  }

  /** Returns the most bytes that it takes for each pixel. */
  static long bytesPerPixel(Energy energy, int intervals) {
    int directions = new ChunkLayout(energy.grid()).directions();
    // The cost, the sag, two ends, u, bar u, two masses, v and q; the weighting, its factors and a
    // descent.
    long perDirection = 3L + (energy.totalVariation().varies() ? 3 : 0);
    return Float.BYTES * ((9L + directions) * intervals + perDirection * directions + 9);
  }

  /** Returns the most bytes that each thread takes for itself. */
  static long scratchBytes(ChunkLayout layout) {
    return Float.BYTES * (20L + 2L * layout.directions()) * layout.capacity();
  }

  /** Returns the highest bound that it reaches. */
  double run(Progress progress) {
    // The gap of a convex cost goes to 0, if by fits and starts.
    boolean convex = tile.energy().dataTerm() instanceof SquaredDistance;
    double best = least;
    List<Double> history = new ArrayList<>();
    boolean done = Proof.isCloseEnough(energy, best, least);
    for (int check = 0; !done; check++) {
      stepUntil((int) (FIRST_CHECK * Math.pow(2, (double) check / CHECKS_PER_DOUBLING)), progress);
      double reached = bound.of(iteration.flux());
      best = reached > best ? reached : best;
      history.add(reached);
      boolean stalled = !convex && hasStalled(history);
      done = stalled || steps >= MOST_STEPS || Proof.isCloseEnough(energy, best, least);
      if (done || (check > 0 && check % CHECKS_PER_DOUBLING == 0)) {
        roundAndDescend(progress.unreported());
        done |= Proof.isCloseEnough(energy, best, least);
      }
    }
    return best;
  }

  /** Returns the field of the least energy that it has met. */
  float[][] values() {
    return values;
  }

  /** The bound does not rise steadily at first, so the latest one counts and not the best. */
  private boolean hasStalled(List<Double> history) {
    int last = history.size() - 1;
    if (last < 2 * CHECKS_PER_DOUBLING) {
      return false;
    }
    double change = Math.abs(history.get(last) - history.get(last - CHECKS_PER_DOUBLING));
    return change < LEAST_GAIN * Math.min(energy - history.get(last), WIDE_GAP * (energy - least));
  }

  private void stepUntil(int last, Progress progress) {
    for (; steps < last; steps++) {
      progress.advance((double) steps / (steps + USUAL_STEPS));
      double turn = TURN / Math.max(8, labels.intervals()) / (1 + steps / TURN_STEPS);
      iteration.step(balance, coupling, (float) turn, steps + 1 < last ? RELAXATION : 1);
    }
  }

  private void roundAndDescend(Progress progress) {
    float[][] field = iteration.round();
    workers.forEach(
        field.length,
        (chunk, worker) -> {
          for (int i = 0; i < field[chunk].length; i++) {
            field[chunk][i] = (float) tile.energy().labels().clamp(labels.value(field[chunk][i]));
          }
        });
    double reached = DescentSolver.descend(tile, edges, field, workers, progress);
    if (reached < energy) {
      energy = reached;
      values = field;
    }
  }

  /** Returns the mean cost of the labels a little way below and above the start. */
  private static double costNearStart(LiftedProblem problem) {
    int k = problem.intervals();
    int reach = Math.max(1, k / 10);
    double sum = 0;
    int count = 0;
    for (int chunk = 0; chunk < problem.layout().chunks(); chunk++) {
      float[] start = problem.start(chunk);
      for (int i = 0; i < start.length; i++) {
        int interval = (int) start[i];
        float below = problem.costs(Math.max(0, interval - reach), chunk)[i];
        float above = problem.costs(Math.min(k, interval + 1 + reach), chunk)[i];
        sum += 0.5 * (Math.min(LARGEST_COST, below) + Math.min(LARGEST_COST, above));
        count += below + above > 0 ? 1 : 0;
      }
    }
    return count == 0 ? 1 : Math.max(LEAST_COST, sum / count);
  }
}
