package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.cpu.Floats.clampUnit;
import static sublabel.internal.solver.cpu.Floats.positive;

import java.util.Arrays;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.LiftedSteps;

/**
 * All of a lifted iteration that stays within a pixel: the steps on u and on the masses, and the
 * dual step on their multipliers v. A bar marks twice the new value less the old. Each worker has
 * one.
 */
final class PrimalStep {
  private final LiftedState state;
  private final LiftedProblem problem;
  private final Slots slots;
  private final Masses masses;
  private final float[] nextA;
  private final float[] nextB;

  /** Bar b less bar u of the layer below: its share of the next label's constraint. */
  private final float[] carry;

  PrimalStep(LiftedState state, int worker) {
    this.state = state;
    problem = state.problem;
    slots = new Slots(problem, state.variation, state.slots, worker);
    masses = state.newMasses();
    int capacity = problem.layout().capacity();
    nextA = new float[capacity];
    nextB = new float[capacity];
    carry = new float[capacity];
  }

  void run(int chunk, LiftedSteps steps) {
    int n = problem.layout().length(chunk);
    int k = problem.intervals();
    float relaxation = steps.relaxation();
    slots.open(chunk);
    Arrays.fill(carry, 0, n, -1);
    for (int j = 0; j < k; j++) {
      float[] below = state.v[j][chunk];
      float[] above = state.v[j + 1][chunk];
      float[] divergence = slots.divergence(j);
      float[] barU = slots.target(j);
      stepLayer(n, steps.layer(), relaxation, divergence, below, above, state.u[j][chunk], barU);
      if (state.hasMasses()) {
        float[] a = state.a[j][chunk];
        float[] b = state.b[j][chunk];
        descend(n, steps.mass(), problem.costs(j, chunk), below, a, nextA);
        descend(n, steps.mass(), problem.costs(j + 1, chunk), above, b, nextB);
        masses.project(j, chunk, steps.mass(), a, b, nextA, nextB);
        settleLow(n, relaxation * steps.multiplier(), relaxation, nextA, barU, carry, a, below);
        settleHigh(n, relaxation, nextB, barU, b, carry);
      } else {
        ascendBounded(
            n, steps.multiplier(), relaxation, problem.costs(j, chunk), barU, carry, below);
      }
      slots.store(j);
    }
    if (state.hasMasses()) {
      ascendLast(n, relaxation * steps.multiplier(), carry, state.v[k][chunk]);
    } else {
      Arrays.fill(nextA, 0, n, 0);
      ascendBounded(
          n,
          steps.multiplier(),
          relaxation,
          problem.costs(k, chunk),
          nextA,
          carry,
          state.v[k][chunk]);
    }
    slots.close();
  }

  /** u moves toward clamp(u + step (div q + v above - v below)). */
  private static void stepLayer(
      int n,
      float step,
      float relaxation,
      float[] divergence,
      float[] below,
      float[] above,
      float[] u,
      float[] barU) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float old = u[i];
      float next = clampUnit(old + step * (divergence[i] + above[i] - below[i]));
      u[i] = old + relaxation * (next - old);
      barU[i] = next + (next - old);
    }
  }

  private static void descend(
      int n, float step, float[] costs, float[] v, float[] mass, float[] next) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      next[i] = mass[i] - step * (costs[i] + v[i]);
    }
  }

  /** v += step (bar a + bar u + carry), and a moves toward its new value. */
  private static void settleLow(
      int n,
      float step,
      float relaxation,
      float[] next,
      float[] barU,
      float[] carry,
      float[] a,
      float[] v) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float change = next[i] - a[i];
      float nextV = v[i] + step * (next[i] + change + barU[i] + carry[i]);
      a[i] += relaxation * change;
      v[i] = nextV;
    }
  }

  private static void settleHigh(
      int n, float relaxation, float[] next, float[] barU, float[] b, float[] carry) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float change = next[i] - b[i];
      float nextCarry = next[i] + change - barU[i];
      b[i] += relaxation * change;
      carry[i] = nextCarry;
    }
  }

  private static void ascendLast(int n, float step, float[] carry, float[] v) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      v[i] += step * carry[i];
    }
  }

  /** The baseline's v moves toward max(-cost, v + step (bar u + carry)). */
  private static void ascendBounded(
      int n, float step, float relaxation, float[] costs, float[] barU, float[] carry, float[] v) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float bar = barU[i];
      float change = step * (bar + carry[i]);
      v[i] += relaxation * (change + positive(-costs[i] - v[i] - change));
      carry[i] = 0 - bar;
    }
  }
}
