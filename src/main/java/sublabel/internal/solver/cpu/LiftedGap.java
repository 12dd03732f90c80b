package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.cpu.Floats.TINY;
import static sublabel.internal.solver.cpu.Floats.positive;

import java.util.Arrays;
import sublabel.internal.solver.backend.LiftedProblem;

/**
 * Measures a chunk's share of the primal and dual values. Each worker has one.
 *
 * <p>The feasible primal point is u made monotone, with the mass at each label split between the
 * two intervals there in the ratio of b and a. The dual value is each pixel's least tilted cost.
 */
final class LiftedGap {
  private final LiftedState state;
  private final LiftedProblem problem;
  private final Slots slots;
  private final Masses masses;
  private final float[] level;
  private final float[] mass;
  private final float[] a;
  private final float[] b;
  private final float[] sums;
  private final float[] tilt;
  private final float[] low;
  private final float[] high;
  private final float[] least;

  LiftedGap(LiftedState state, int worker) {
    this.state = state;
    problem = state.problem;
    slots = new Slots(problem, state.variation, state.slots, worker);
    masses = state.newMasses();
    int capacity = problem.layout().capacity();
    level = new float[capacity];
    mass = new float[capacity];
    a = new float[capacity];
    b = new float[capacity];
    sums = new float[capacity];
    tilt = new float[capacity];
    low = new float[capacity];
    high = new float[capacity];
    least = new float[capacity];
  }

  /** Returns the data term of the feasible point, and leaves that point in the slots. */
  double dataCost(int chunk) {
    int n = problem.layout().length(chunk);
    int k = problem.intervals();
    Arrays.fill(level, 0, n, 1);
    Arrays.fill(sums, 0, n, 0);
    slots.open(chunk);
    for (int j = 0; j < k; j++) {
      stepDown(n, state.u[j][chunk], level, mass);
      System.arraycopy(level, 0, slots.target(j), 0, n);
      slots.store(j);
      addCost(n, mass, problem.costs(j, chunk), sums);
      if (state.hasMasses() && j > 0) {
        split(n, state.b[j - 1][chunk], state.a[j][chunk], mass, b);
        masses.subtractSaving(j - 1, chunk, a, b, sums);
      }
      System.arraycopy(mass, 0, a, 0, n);
    }
    addCost(n, level, problem.costs(k, chunk), sums);
    if (state.hasMasses()) {
      masses.subtractSaving(k - 1, chunk, a, level, sums);
    }
    slots.close();
    return Floats.sum(sums, n);
  }

  /** Returns the total variation of what all chunks have left in the slots. */
  double variation(int chunk, int worker) {
    int n = problem.layout().length(chunk);
    Arrays.fill(sums, 0, n, 0);
    for (float[][] slot : state.slots) {
      state.variation.addValue(chunk, worker, slot, sums);
    }
    return Floats.sum(sums, n);
  }

  /** Returns the sum of min over t of piece(t) - lift(t) div q. */
  double dualValue(int chunk) {
    int n = problem.layout().length(chunk);
    double fixed = 0;
    Arrays.fill(tilt, 0, n, 0);
    System.arraycopy(problem.costs(0, chunk), 0, low, 0, n);
    System.arraycopy(low, 0, least, 0, n);
    slots.open(chunk);
    for (int j = 0; j < problem.intervals(); j++) {
      climb(n, slots.divergence(j), problem.costs(j + 1, chunk), tilt, high);
      fixed += slots.fixedPairing(j);
      lower(n, high, least);
      if (state.hasMasses()) {
        masses.lowerToMinimum(j, chunk, low, high, least);
      }
      System.arraycopy(high, 0, low, 0, n);
    }
    return Floats.sum(least, n) - fixed;
  }

  /** The level falls to min(level, u); the drop is the mass at the label. */
  private static void stepDown(int n, float[] u, float[] level, float[] mass) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float drop = positive(level[i] - u[i]);
      level[i] -= drop;
      mass[i] = drop;
    }
  }

  private static void addCost(int n, float[] mass, float[] costs, float[] sums) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      sums[i] += mass[i] * costs[i];
    }
  }

  /** Moves the share of the interval below from {@code mass} to {@code below}. */
  private static void split(int n, float[] b, float[] a, float[] mass, float[] below) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float low = Math.abs(b[i]);
      float share = mass[i] * (low / (low + Math.abs(a[i]) + TINY));
      mass[i] -= share;
      below[i] = share;
    }
  }

  private static void climb(int n, float[] divergence, float[] costs, float[] tilt, float[] high) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float next = tilt[i] - divergence[i];
      float tilted = costs[i] + next;
      tilt[i] = next;
      high[i] = tilted;
    }
  }

  private static void lower(int n, float[] values, float[] least) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      least[i] = Math.min(least[i], values[i]);
    }
  }
}
