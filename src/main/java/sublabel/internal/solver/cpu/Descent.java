package sublabel.internal.solver.cpu;

import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;

/** Unlifted primal-dual steps on any cost that has a proximal map, convex or not. */
public final class Descent {
  /** The primal update for a cost that is divided by the weight of the total variation. */
  @FunctionalInterface
  public interface Update {
    /** Replaces div q in {@code next} by the proximal point of u + step div q. */
    void apply(int chunk, float step, float[] u, float[] next);

    /** Returns whether the range cannot bind at a minimum, so that only the last step needs it. */
    default boolean liesWithin(float min, float max) {
      return false;
    }
  }

  /** The proximal map of such a cost. */
  @FunctionalInterface
  public interface Proximal {
    /**
     * Replaces each z of a chunk by the u that minimises cost(u) + (u - z)<sup>2</sup> / (2 step).
     */
    void apply(int chunk, float step, float[] values);
  }

  private static final int MOST_PENDING = 16;

  private final ChunkLayout layout;
  private final float[][] u;
  private final float[][] barU;
  private final TotalVariationKernels variation;
  private final Update update;
  private final float[][] scratch;
  private final PrimalDualSweep sweep;
  private final float load;
  private final float min;
  private final float max;
  private final boolean withinRange;
  private final Wavefront wavefront;
  private final boolean oneThread;

  /** The steps that were asked for and are not yet taken. */
  private final float[] sizes = new float[MOST_PENDING];

  private final float[] relaxations = new float[MOST_PENDING];
  private int pending;

  /** Prepares to change the field {@code values} in place, within the range from min to max. */
  public Descent(
      ChunkLayout layout,
      EdgeWeights edges,
      WorkerPool workers,
      Update update,
      float[][] values,
      float min,
      float max) {
    this.update = update;
    this.min = min;
    this.max = max;
    this.layout = layout;
    withinRange = update.liesWithin(min, max);
    u = values;
    barU = layout.borrowFields(1)[0];
    variation = new TotalVariationKernels(layout, edges, 1, workers.threads());
    scratch = new float[workers.threads()][layout.capacity()];
    load = edges.load();
    sweep =
        new PrimalDualSweep(
            layout,
            workers,
            (chunk, worker) -> descend(0, chunk, worker),
            (chunk, worker) -> ascend(0, chunk, worker));
    wavefront = new Wavefront(layout, workers, MOST_PENDING, this::descend, this::ascend);
    oneThread = workers.threads() == 1;
  }

  /** Returns the update that a proximal map gives. */
  public static Update updateBy(Proximal proximal) {
    return (chunk, step, u, next) -> {
      move(step, u, next);
      proximal.apply(chunk, step, next);
    };
  }

  /**
   * Takes a primal step of this size, and the largest dual step that is stable with it. Both are
   * lengthened by the factor {@code relaxation}; only a factor of 1 keeps the values in the range,
   * and only after such a step may they be read.
   */
  public void step(float size, float relaxation) {
    sizes[pending] = size;
    relaxations[pending] = relaxation;
    if (!oneThread) {
      sweep.run();
    } else if (++pending == MOST_PENDING || relaxation == 1) {
      wavefront.run(pending);
      pending = 0;
    }
  }

  /** Returns a borrowed field with div q. */
  public float[][] divergence() {
    return variation.divergence(0);
  }

  private void descend(int index, int chunk, int worker) {
    float step = sizes[index];
    float relaxation = relaxations[index];
    float[] next = scratch[worker];
    variation.divergence(0, chunk, worker, next);
    update.apply(chunk, step, u[chunk], next);
    if (!withinRange || relaxation == 1) {
      clamp(layout.length(chunk), min, max, next);
    }
    extrapolate(relaxation - 1, next, u[chunk], barU[chunk]);
  }

  private void ascend(int index, int chunk, int worker) {
    variation.fluxStep.ascend(
        0, chunk, worker, barU, 1 / (2 * load * sizes[index]), relaxations[index]);
  }

  private static void move(float step, float[] u, float[] next) {
    if (u.length == 0) {
      return;
    }
    for (int i = 0; i < u.length; i++) {
      next[i] = u[i] + step * next[i];
    }
  }

  /** Few values are out of range, so the branches cost less than {@link Math#max} does. */
  private static void clamp(int n, float min, float max, float[] values) {
    for (int i = 0; i < n; i++) {
      if (values[i] < min) {
        values[i] = min;
      } else if (values[i] > max) {
        values[i] = max;
      }
    }
  }

  private static void extrapolate(float excess, float[] next, float[] u, float[] barU) {
    if (u.length == 0) {
      return;
    }
    for (int i = 0; i < u.length; i++) {
      float value = next[i];
      float change = value - u[i];
      barU[i] = value + change;
      u[i] = value + excess * change;
    }
  }
}
