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

  private final DirectProblem problem;
  private final ChunkLayout layout;
  private final WorkerPool workers;
  private final float[][] u;
  private final float[][] barU;
  private final TotalVariationKernels variation;
  private final float[][][] scratch;
  private final Wavefront wavefront;

  /** The sizes of the steps that were asked for and are not yet taken. */
  private final float[] primalSteps = new float[MOST_PENDING];

  private final float[] dualSteps = new float[MOST_PENDING];
  private final float[] relaxations = new float[MOST_PENDING];
  private int pending;

  CpuDirectIteration(DirectProblem problem, WorkerPool workers) {
    this.problem = problem;
    this.workers = workers;
    layout = problem.layout();
    u = layout.newField();
    barU = layout.newField();
    variation = new TotalVariationKernels(layout, problem.edges(), 1, workers.threads());
    scratch = new float[workers.threads()][2][layout.capacity()];
    wavefront = new Wavefront(layout, workers, MOST_PENDING, this::descend, this::ascend);
    workers.forEach(layout.chunks(), (chunk, worker) -> clamp(problem.data(chunk), u[chunk]));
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
    pull(primalSteps[step], problem.data(chunk), problem.fidelity(chunk), u[chunk], next);
    extrapolate(relaxations[step] - 1, next, u[chunk], barU[chunk]);
  }

  private void ascend(int step, int chunk, int worker) {
    variation.ascend(0, chunk, worker, barU, dualSteps[step], relaxations[step]);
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

  private static void cost(float[] data, float[] fidelity, float[] u, float[] costs) {
    for (int i = 0; i < u.length; i++) {
      float difference = u[i] - data[i];
      costs[i] = fidelity[i] * difference * difference;
    }
  }

  private static void minimise(float[] data, float[] fidelity, float[] divergence, float[] best) {
    for (int i = 0; i < data.length; i++) {
      best[i] = clampUnit(data[i] + 0.5f * divergence[i] / (fidelity[i] + TINY));
    }
  }

  private static void tiltedCost(float[] data, float[] fidelity, float[] divergence, float[] best) {
    for (int i = 0; i < data.length; i++) {
      float difference = best[i] - data[i];
      best[i] = fidelity[i] * difference * difference - best[i] * divergence[i];
    }
  }
}
