package sublabel.internal.solver.cpu;

import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;

/** Unlifted primal-dual steps on any cost that has a proximal map, convex or not. */
public final class Descent {
  /** The proximal map of a cost that is divided by the weight of the total variation. */
  @FunctionalInterface
  public interface Proximal {
    /**
     * Replaces each z of a chunk by the u that minimises cost(u) + (u - z)<sup>2</sup> / (2 step).
     */
    void apply(int chunk, float step, float[] values);
  }

  private final float[][] u;
  private final float[][] barU;
  private final TotalVariationKernels variation;
  private final Proximal proximal;
  private final float[][] scratch;
  private final PrimalDualSweep sweep;
  private final float load;
  private final float min;
  private final float max;
  private float step;
  private float relaxation;

  /** Prepares to change the field {@code values} in place, within the range from min to max. */
  public Descent(
      ChunkLayout layout,
      EdgeWeights edges,
      WorkerPool workers,
      Proximal proximal,
      float[][] values,
      float min,
      float max) {
    this.proximal = proximal;
    this.min = min;
    this.max = max;
    u = values;
    barU = layout.newField();
    variation = new TotalVariationKernels(layout, edges, 1, workers.threads());
    scratch = new float[workers.threads()][layout.capacity()];
    load = edges.load();
    sweep = new PrimalDualSweep(layout, workers, this::descend, this::ascend);
  }

  /**
   * Takes a primal step of this size, and the largest dual step that is stable with it. Both are
   * lengthened by the factor {@code relaxation}; only a factor of 1 keeps the values in the range.
   */
  public void step(float size, float relaxation) {
    step = size;
    this.relaxation = relaxation;
    sweep.run();
  }

  private void descend(int chunk, int worker) {
    float[] next = scratch[worker];
    variation.divergence(0, chunk, worker, next);
    move(step, u[chunk], next);
    proximal.apply(chunk, step, next);
    extrapolate(min, max, relaxation - 1, next, u[chunk], barU[chunk]);
  }

  private void ascend(int chunk, int worker) {
    variation.ascend(0, chunk, worker, barU, 1 / (2 * load * step), relaxation);
  }

  private static void move(float step, float[] u, float[] next) {
    for (int i = 0; i < u.length; i++) {
      next[i] = u[i] + step * next[i];
    }
  }

  private static void extrapolate(
      float min, float max, float excess, float[] next, float[] u, float[] barU) {
    for (int i = 0; i < u.length; i++) {
      float value = Math.max(min, Math.min(max, next[i]));
      float change = value - u[i];
      barU[i] = value + change;
      u[i] = value + excess * change;
    }
  }
}
