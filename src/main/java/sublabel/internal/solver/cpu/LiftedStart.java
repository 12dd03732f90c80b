package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.backend.LiftedProblem.LARGEST_COST;
import static sublabel.internal.solver.backend.LiftedProblem.START_SLOPE;
import static sublabel.internal.solver.cpu.Floats.clampUnit;
import static sublabel.internal.solver.cpu.Floats.positive;

import sublabel.internal.solver.backend.LiftedProblem;

/** Gives a new state the values that {@link LiftedProblem#start} defines. */
final class LiftedStart {
  private LiftedStart() {}

  static void fill(LiftedState state, int chunk) {
    LiftedProblem problem = state.problem;
    int k = problem.intervals();
    float[] start = problem.start(chunk);
    // The slots are free until the first step.
    float[] levels = state.slots[0][chunk];
    for (int i = 0; i < start.length; i++) {
      levels[i] = place(state, chunk, i, start[i]);
    }
    for (int j = 0; j < k; j++) {
      lift((float) j, start, state.u[j][chunk]);
    }
    for (int n = 0; n <= k; n++) {
      float[] v = state.v[n][chunk];
      System.arraycopy(problem.costs(n, chunk), 0, v, 0, v.length);
      if (state.hasMasses()) {
        lower(problem.sags(Math.max(0, n - 1), chunk), problem.sags(Math.min(k - 1, n), chunk), v);
      }
      capAndNegate((float) n, start, levels, v);
    }
  }

  /** Puts a pixel's mass on its interval, and returns its level. */
  private static float place(LiftedState state, int chunk, int i, float position) {
    LiftedProblem problem = state.problem;
    int j = position < (float) state.u.length ? (int) position : state.u.length - 1;
    float t = position - (float) j;
    float cost = (1 - t) * problem.costs(j, chunk)[i] + t * problem.costs(j + 1, chunk)[i];
    if (state.hasMasses()) {
      state.a[j][chunk][i] = 1 - t;
      state.b[j][chunk][i] = t;
      cost = positive(cost - problem.sags(j, chunk)[i] * t * (1 - t));
    }
    return cost < LARGEST_COST ? cost : LARGEST_COST;
  }

  private static void lift(float layer, float[] start, float[] u) {
    for (int i = 0; i < u.length; i++) {
      u[i] = clampUnit(start[i] - layer);
    }
  }

  private static void lower(float[] sagsBelow, float[] sagsAbove, float[] costs) {
    for (int i = 0; i < costs.length; i++) {
      costs[i] = positive(costs[i] - (sagsBelow[i] + positive(sagsAbove[i] - sagsBelow[i])));
    }
  }

  private static void capAndNegate(float label, float[] start, float[] levels, float[] floors) {
    for (int i = 0; i < floors.length; i++) {
      float cone = levels[i] + START_SLOPE * Math.abs(label - start[i]);
      floors[i] = positive(cone - floors[i]) - cone;
    }
  }
}
