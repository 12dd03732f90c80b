package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.cpu.Floats.TINY;
import static sublabel.internal.solver.cpu.Floats.clampUnit;

import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.Bounds;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.DirectIteration;
import sublabel.internal.solver.backend.DirectProblem;

/** The unlifted ROF iteration on the CPU. Below, c is the fidelity. */
final class CpuDirectIteration implements DirectIteration {
  private static final int MOST_PENDING = 16;

  /** Under this 2 step c, the factors of {@link #pullEvenly} would be rounded by over 3e-5. */
  private static final float LEAST_STIFFNESS = 1e-3f;

  private final DirectProblem problem;
  private final ChunkLayout layout;
  private final WorkerPool workers;
  private final float[][] u;
  private final float[][] barU;
  private final TotalVariationKernels variation;
  private final float[][][] scratch;
  private final Wavefront wavefront;

  /** The fidelity of each chunk whose pixels all have the same, and else 0. */
  private final float[] evenFidelities;

  /** The sizes of the steps that were asked for and are not yet taken. */
  private final float[] primalSteps = new float[MOST_PENDING];

  private final float[] dualSteps = new float[MOST_PENDING];
  private final float[] relaxations = new float[MOST_PENDING];
  private int pending;

  CpuDirectIteration(DirectProblem problem, WorkerPool workers) {
    this.problem = problem;
    this.workers = workers;
    layout = problem.layout();
    u = layout.borrowFields(1)[0];
    barU = layout.borrowFields(1)[0];
    variation = new TotalVariationKernels(layout, problem.edges(), 1, workers.threads());
    scratch = new float[workers.threads()][2][layout.capacity()];
    wavefront = new Wavefront(layout, workers, MOST_PENDING, this::descend, this::ascend);
    evenFidelities = new float[layout.chunks()];
    workers.forEach(
        layout.chunks(),
        (chunk, worker) -> {
          clamp(problem.data(chunk), u[chunk]);
          evenFidelities[chunk] = commonValue(problem.fidelity(chunk));
        });
  }

  @Override
  public void step(float primalStep, float dualStep, float relaxation) {
    primalSteps[pending] = primalStep;
    dualSteps[pending] = dualStep;
    relaxations[pending] = relaxation;
    if (++pending == MOST_PENDING) {
      catchUp();
    }
  }

  @Override
  public Bounds measure() {
    catchUp();
    return new Bounds(
        workers.sum(layout.chunks(), this::primalValue),
        workers.sum(layout.chunks(), this::dualValue));
  }

  @Override
  public float[][] values() {
    catchUp();
    return u;
  }

  @Override
  public float[][] divergence(int layer) {
    catchUp();
    return variation.divergence(layer);
  }

  @Override
  public void close() {}

  private void catchUp() {
    wavefront.run(pending);
    pending = 0;
  }

  private void descend(int step, int chunk, int worker) {
    float[] next = scratch[worker][0];
    variation.divergence(0, chunk, worker, next);
    float size = primalSteps[step];
    float excess = relaxations[step] - 1;
    float[] data = problem.data(chunk);
    float stiffness = 2 * size * evenFidelities[chunk];
    if (stiffness >= LEAST_STIFFNESS) {
      float keep = 0.5f / (1 + stiffness);
      pullEvenly(keep, 0.5f - keep, keep * size, excess, data, next, u[chunk], barU[chunk]);
    } else {
      pull(size, data, problem.fidelity(chunk), u[chunk], next);
      extrapolate(excess, next, u[chunk], barU[chunk]);
    }
  }

  private void ascend(int step, int chunk, int worker) {
    variation.fluxStep.ascend(0, chunk, worker, barU, dualSteps[step], relaxations[step]);
  }

  private double primalValue(int chunk, int worker) {
    float[] sums = scratch[worker][0];
    cost(problem.data(chunk), problem.fidelity(chunk), u[chunk], sums);
    variation.addValue(chunk, worker, u, sums);
    return Floats.sum(sums, layout.length(chunk));
  }

  /** The sum of the least c (t - f)^2 - t div q, for t in [0, 1]. */
  private double dualValue(int chunk, int worker) {
    float[] divergence = scratch[worker][0];
    float[] best = scratch[worker][1];
    variation.divergence(0, chunk, worker, divergence);
    minimise(problem.data(chunk), problem.fidelity(chunk), divergence, best);
    tiltedCost(problem.data(chunk), problem.fidelity(chunk), divergence, best);
    return Floats.sum(best, layout.length(chunk));
  }

  private static void clamp(float[] data, float[] u) {
    for (int i = 0; i < u.length; i++) {
      u[i] = clampUnit(data[i]);
    }
  }

  /** Replaces div q by the proximal point f + (u + step div q - f) / (1 + 2 step c). */
  private static void pull(float step, float[] data, float[] fidelity, float[] u, float[] next) {
    float twice = 2 * step;
    for (int i = 0; i < u.length; i++) {
      next[i] = data[i] + (u[i] - data[i] + step * next[i]) / (1 + twice * fidelity[i]);
    }
  }

  private static void extrapolate(float excess, float[] next, float[] u, float[] barU) {
    for (int i = 0; i < u.length; i++) {
      float value = clampUnit(next[i]);
      float change = value - u[i];
      barU[i] = value + change;
      u[i] = value + excess * change;
    }
  }

  /**
   * Does the work of both where c is even. The factors give half the proximal point, h, and |h| -
   * |h - 1/2| + 1/2 is the clamped whole. The JIT vectorises this form, and few others.
   */
  private static void pullEvenly(
      float ofU,
      float ofData,
      float ofDivergence,
      float excess,
      float[] data,
      float[] divergence,
      float[] u,
      float[] barU) {
    if (u.length == 0) {
      return;
    }
    for (int i = 0; i < u.length; i++) {
      float old = u[i];
      float half = ofU * old + ofData * data[i] + ofDivergence * divergence[i];
      float value = Math.abs(half) - Math.abs(half - 0.5f) + 0.5f;
      float change = value - old;
      barU[i] = value + change;
      u[i] = value + excess * change;
    }
  }

  /** Returns 0 if the values differ. Any value is common to none. */
  private static float commonValue(float[] values) {
    for (float value : values) {
      if (value != values[0]) {
        return 0;
      }
    }
    return values.length == 0 ? 1 : values[0];
  }

  private static void cost(float[] data, float[] fidelity, float[] u, float[] costs) {
    if (u.length == 0) {
      return;
    }
    for (int i = 0; i < u.length; i++) {
      float difference = u[i] - data[i];
      costs[i] = fidelity[i] * difference * difference;
    }
  }

  private static void minimise(float[] data, float[] fidelity, float[] divergence, float[] best) {
    if (data.length == 0) {
      return;
    }
    for (int i = 0; i < data.length; i++) {
      best[i] = clampUnit(data[i] + 0.5f * divergence[i] / (fidelity[i] + TINY));
    }
  }

  private static void tiltedCost(float[] data, float[] fidelity, float[] divergence, float[] best) {
    if (data.length == 0) {
      return;
    }
    for (int i = 0; i < data.length; i++) {
      float difference = best[i] - data[i];
      best[i] = fidelity[i] * difference * difference - best[i] * divergence[i];
    }
  }
}
