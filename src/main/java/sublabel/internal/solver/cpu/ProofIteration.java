package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.backend.LiftedProblem.LARGEST_COST;
import static sublabel.internal.solver.backend.LiftedProblem.START_SLOPE;
import static sublabel.internal.solver.cpu.Floats.clampUnit;
import static sublabel.internal.solver.cpu.Floats.positive;

import java.util.Arrays;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.ProofProblem;
import sublabel.internal.solver.backend.Rounding;

/**
 * The primal-dual iteration on a {@link ProofProblem}. The variables are those of {@link
 * LiftedProblem}; the mass on the labels is implied by bounding v, as for the baseline. A bar marks
 * twice the new value less the old.
 */
public final class ProofIteration {
  private final ProofProblem problem;
  private final LiftedProblem lifted;
  private final ChunkLayout layout;
  private final WorkerPool workers;
  private final float[][][] u;
  private final float[][][] barU;
  private final float[][][] a;
  private final float[][][] b;
  private final float[][][] v;

  /** Whether any pixel has a parabola, by interval and chunk. If none has, no masses are needed. */
  private final boolean[][] curved;

  private final ProofDualStep dual;
  private final PrimalDualSweep sweep;
  private float balance;
  private float coupling;
  private float turn;
  private float relaxation;

  /** Starts at the problem's start. */
  public ProofIteration(ProofProblem problem, WorkerPool workers) {
    this.problem = problem;
    this.workers = workers;
    lifted = problem.lifted();
    layout = lifted.layout();
    int k = lifted.intervals();
    u = layout.newFields(k);
    barU = layout.newFields(k);
    a = layout.newFields(k);
    b = layout.newFields(k);
    v = layout.newFields(k + 1);
    curved = new boolean[k][layout.chunks()];
    dual = new ProofDualStep(problem, workers.threads());
    Primal[] primals = new Primal[workers.threads()];
    Arrays.setAll(primals, Primal::new);
    sweep =
        new PrimalDualSweep(
            layout,
            workers,
            (chunk, worker) -> primals[worker].run(chunk),
            (chunk, worker) ->
                dual.ascend(chunk, worker, barU, 1 / (2 * balance), turn, relaxation));
    workers.forEach(layout.chunks(), (chunk, worker) -> start(chunk));
  }

  /**
   * Takes a step. Beside the arguments of {@code LiftedSteps}, it has the step of the weighting.
   */
  public void step(float balance, float coupling, float turn, float relaxation) {
    this.turn = turn;
    this.balance = balance;
    this.coupling = coupling;
    this.relaxation = relaxation;
    sweep.run();
  }

  /** Returns the dual q for a width of 1, by layer, direction and chunk. It is not copied. */
  public float[][][][] flux() {
    return dual.flux;
  }

  /** Returns a new field with each pixel's position, from 0 to k. */
  public float[][] round() {
    float[][] positions = layout.newField();
    workers.forEach(
        layout.chunks(),
        (chunk, worker) -> LayerRounding.round(Rounding.MEDIAN, u, chunk, positions[chunk]));
    return positions;
  }

  /**
   * Lifts the start. Each v starts at its bound, or on a cone around the start if that is nearer 0.
   */
  private void start(int chunk) {
    float[] start = lifted.start(chunk);
    for (int j = 0; j < u.length; j++) {
      for (int i = 0; i < start.length; i++) {
        u[j][chunk][i] = clampUnit(start[i] - (float) j);
        curved[j][chunk] |= lifted.sags(j, chunk)[i] > 0;
      }
    }
    for (int i = 0; i < start.length; i++) {
      float level = Math.min(LARGEST_COST, lifted.costs(Math.round(start[i]), chunk)[i]);
      for (int n = 0; n < v.length; n++) {
        float cone = level + START_SLOPE * Math.abs((float) n - start[i]);
        v[n][chunk][i] = -Math.min(cone, lifted.costs(n, chunk)[i]);
      }
    }
  }

  /** One worker's steps on u, the masses and v. */
  private final class Primal {
    private final int worker;
    private final Masses masses = new QuadraticMasses(lifted);
    private final float[] divergence = new float[layout.capacity()];
    private final float[] nextA = new float[layout.capacity()];
    private final float[] nextB = new float[layout.capacity()];

    /** The violation of a label's constraint: bar a + bar u above it, bar b - bar u below it. */
    private final float[] residual = new float[layout.capacity()];

    Primal(int worker) {
      this.worker = worker;
    }

    void run(int chunk) {
      float massStep = balance / coupling;
      Arrays.fill(residual, -1);
      for (int j = 0; j < u.length; j++) {
        float[] below = v[j][chunk];
        float[] above = v[j + 1][chunk];
        float[] bar = barU[j][chunk];
        float width = problem.width(j);
        float step = balance / (2 * coupling + width * lifted.edges().load());
        dual.divergence(j, chunk, worker, divergence);
        stepLayer(step, width, relaxation, divergence, below, above, u[j][chunk], bar);
        if (curved[j][chunk]) {
          descend(massStep, problem.lowEnds(j, chunk), below, a[j][chunk], nextA);
          descend(massStep, problem.highEnds(j, chunk), above, b[j][chunk], nextB);
          masses.project(j, chunk, massStep, a[j][chunk], b[j][chunk], nextA, nextB);
          settle(relaxation, nextA, a[j][chunk], residual);
        }
        ascend(j, chunk, bar);
        if (curved[j][chunk]) {
          settle(relaxation, nextB, b[j][chunk], residual);
        }
      }
      Arrays.fill(nextA, 0);
      ascend(u.length, chunk, nextA);
    }

    private void ascend(int label, int chunk, float[] bar) {
      float step = coupling / (4 * balance);
      ascendBounded(step, relaxation, lifted.costs(label, chunk), bar, residual, v[label][chunk]);
    }
  }

  /** u moves toward clamp(u + step (width div q + v above - v below)). */
  private static void stepLayer(
      float step,
      float width,
      float relaxation,
      float[] divergence,
      float[] below,
      float[] above,
      float[] u,
      float[] barU) {
    for (int i = 0; i < u.length; i++) {
      float old = u[i];
      float next = clampUnit(old + step * (width * divergence[i] + above[i] - below[i]));
      u[i] = old + relaxation * (next - old);
      barU[i] = next + (next - old);
    }
  }

  private static void descend(float step, float[] ends, float[] v, float[] mass, float[] next) {
    for (int i = 0; i < mass.length; i++) {
      next[i] = mass[i] - step * (ends[i] + v[i]);
    }
  }

  /** Adds a mass's bar to the residual, and moves the mass toward its new value. */
  private static void settle(float relaxation, float[] next, float[] mass, float[] residual) {
    for (int i = 0; i < mass.length; i++) {
      float change = next[i] - mass[i];
      float sum = residual[i] + next[i] + change;
      // The constant takes a mass that dwindles to 0, and not through denormals, which are slow.
      mass[i] = (mass[i] + relaxation * change + 1) - 1;
      residual[i] = sum;
    }
  }

  /** v moves toward max(-cost, v + step (bar u + residual)), and the next residual begins. */
  private static void ascendBounded(
      float step, float relaxation, float[] costs, float[] barU, float[] residual, float[] v) {
    for (int i = 0; i < v.length; i++) {
      float bar = barU[i];
      float change = step * (bar + residual[i]);
      v[i] += relaxation * (change + positive(-costs[i] - v[i] - change));
      residual[i] = 0 - bar;
    }
  }
}
