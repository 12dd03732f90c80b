package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.cpu.Floats.TINY;
import static sublabel.internal.solver.cpu.Floats.positive;

import java.util.Arrays;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Norms;
import sublabel.internal.solver.backend.ProofProblem;

/**
 * The dual of a {@link ProofProblem}'s total variation, with its weighting. A step clamps each
 * layer's q to the weighting, and then turns the weighting toward the axes on which it clamped
 * most: projected gradient ascent on the bound, which is concave in the weighting.
 */
final class ProofDualStep {
  /** Keeps a weight that dwindles from becoming 0, and q from becoming denormal, which is slow. */
  private static final float LEAST_LIMIT = 1e-6f;

  /** The dual q for a width of 1, by layer, direction and chunk. */
  final float[][][][] flux;

  private final ProofProblem problem;
  private final ChunkLayout layout;
  private final EdgeWeights edges;
  private final boolean euclidean;
  private final float[][][] weighting;

  /** For each worker: a row for neighbours, one for each direction, and one for the excess. */
  private final float[][][] scratch;

  ProofDualStep(ProofProblem problem, int threads) {
    this.problem = problem;
    layout = problem.lifted().layout();
    edges = problem.lifted().edges();
    euclidean = Norms.isEuclidean(edges.norm());
    int directions = layout.directions();
    flux = new float[problem.lifted().intervals()][][][];
    Arrays.setAll(flux, layer -> layout.newFields(directions));
    weighting = layout.newFields(directions);
    for (float[][] field : weighting) {
      for (float[] chunk : field) {
        Arrays.fill(chunk, euclidean ? (float) Math.sqrt(1.0 / directions) : 1);
      }
    }
    scratch = new float[threads][2 + directions][layout.capacity()];
  }

  /** Writes div q of one layer and chunk to {@code target}. */
  void divergence(int layer, int chunk, int worker, float[] target) {
    Arrays.fill(target, 0);
    for (int d = 0; d < weighting.length; d++) {
      float[][] q = flux[layer][d];
      addDifference(
          q[chunk], layout.shifted(q, chunk, -layout.stride(d), scratch[worker][0]), target);
    }
  }

  /** Takes the step on all layers of a chunk; {@code turn} is the step of the weighting. */
  void ascend(int chunk, int worker, float[][][] layers, float step, float turn, float relaxation) {
    float[][] rows = scratch[worker];
    float[] excess = rows[rows.length - 1];
    for (int d = 0; d < weighting.length; d++) {
      System.arraycopy(weighting[d][chunk], 0, rows[1 + d], 0, layout.length(chunk));
    }
    for (int j = 0; j < layers.length; j++) {
      for (int d = 0; d < weighting.length; d++) {
        float[] moved = rows[0];
        float[] q = flux[j][d][chunk];
        float[] ahead = layout.shifted(layers[j], chunk, layout.stride(d), moved);
        move(step, layers[j][chunk], ahead, edges.gains(d, chunk), q, moved);
        float[] limits = weighting[d][chunk];
        findExcess(moved, edges.inverses(d, chunk), limits, excess);
        clamp(relaxation, moved, limits, excess, q);
        addScaled(q.length, turn * Math.min(1, problem.width(j)), excess, rows[1 + d]);
      }
    }
    if (euclidean) {
      normalise(chunk, rows);
    }
  }

  private void normalise(int chunk, float[][] rows) {
    int n = layout.length(chunk);
    Arrays.fill(rows[0], TINY);
    for (int d = 0; d < weighting.length; d++) {
      addSquare(n, rows[1 + d], rows[0]);
    }
    for (int d = 0; d < weighting.length; d++) {
      divideByRoot(rows[1 + d], rows[0], weighting[d][chunk]);
    }
  }

  private static void addDifference(float[] here, float[] behind, float[] target) {
    for (int i = 0; i < here.length; i++) {
      target[i] += here[i] - behind[i];
    }
  }

  private static void move(
      float step, float[] here, float[] ahead, float[] gains, float[] q, float[] moved) {
    for (int i = 0; i < q.length; i++) {
      moved[i] = q[i] + step * gains[i] * (ahead[i] - here[i]);
    }
  }

  /** Writes how far |moved| / w is over its limit. */
  private static void findExcess(float[] moved, float[] inverses, float[] limits, float[] excess) {
    for (int i = 0; i < limits.length; i++) {
      excess[i] = positive(Math.abs(moved[i] * inverses[i]) - limits[i]);
    }
  }

  private static void clamp(
      float relaxation, float[] moved, float[] limits, float[] excess, float[] q) {
    float keep = 1 - relaxation;
    for (int i = 0; i < q.length; i++) {
      q[i] = keep * q[i] + relaxation * moved[i] * limits[i] / (limits[i] + excess[i]);
    }
  }

  private static void addScaled(int n, float factor, float[] values, float[] sums) {
    for (int i = 0; i < n; i++) {
      sums[i] += factor * values[i];
    }
  }

  private static void addSquare(int n, float[] values, float[] squares) {
    for (int i = 0; i < n; i++) {
      squares[i] += values[i] * values[i];
    }
  }

  private static void divideByRoot(float[] values, float[] squares, float[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = LEAST_LIMIT + values[i] / (float) Math.sqrt(squares[i]);
    }
  }
}
