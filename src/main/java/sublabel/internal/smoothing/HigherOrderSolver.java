package sublabel.internal.smoothing;

import java.util.Arrays;
import java.util.List;
import sublabel.internal.filter.CosineFilter;
import sublabel.internal.filter.Vectors;
import sublabel.internal.smoothing.Regulariser.Derivative;
import sublabel.internal.smoothing.Regulariser.Term;
import sublabel.model.Grid;

/**
 * Minimises the sum over pixels of known (u - f)<sup>2</sup> / 2 + k sigma R(u), for a {@link
 * Regulariser} R and the local noise level sigma, by over-relaxed ADMM.
 *
 * <p>Each derivative Du has a split copy z and a scaled multiplier y. Only s = z + y is kept: y = c
 * s and z = (1 - c) s, where c = min(1, threshold / |s|). The step for u is exact in the cosine
 * basis, and is taken as an increment, so that rounding errors scale with the noise and not with
 * the picture. An instance is for one thread.
 */
final class HigherOrderSolver {
  private static final float RELAXATION = 1.7f;

  /** The ADMM penalty over k. From 0.5 to 1 the error after six iterations is about the same. */
  private static final double PENALTY = 0.7;

  /** At the start, a derivative counts as picture past so many times its noise. */
  private static final double START = 4;

  private static final float TINY = 1e-30f;

  private final Grid grid;
  private final int size;
  private final Regulariser regulariser;
  private final CosineFilter filter;
  private final float[] spectrum;
  private final float[] gains;
  private final float[][] fields;
  private final float[][] sums;
  private final float[][] shares;
  private final float[] step;
  private final float[] scratch;

  HigherOrderSolver(Grid grid, double[] couplings) {
    this.grid = grid;
    size = grid.size();
    regulariser = new Regulariser(grid, couplings);
    filter = new CosineFilter(grid);
    spectrum = new float[size];
    regulariser.spectrum(spectrum);
    gains = new float[size];
    fields = new float[regulariser.derivatives.size()][size];
    sums = new float[fields.length][];
    for (int j = 0; j < sums.length; j++) {
      boolean split = false;
      for (Term term : regulariser.terms) {
        split |= regulariser.derivatives.get(j).isIn(term);
      }
      sums[j] = new float[split ? size : 0];
    }
    shares = new float[regulariser.terms.size()][size];
    step = new float[size];
    scratch = new float[size];
  }

  /**
   * Returns u after some iterations.
   *
   * @param f the image, with a guess where it is not known
   * @param known 1 or 0 for each pixel
   */
  float[] solve(float[] f, float[] known, float[] sigma, double k, int iterations) {
    float penalty = (float) (PENALTY * k);
    Arrays.fill(gains, 1);
    Arrays.fill(scratch, 1);
    Vectors.addScaled(penalty, spectrum, scratch, size);
    Vectors.divide(scratch, gains, size);
    float[] u = f.clone();
    for (int iteration = 0; iteration < iterations; iteration++) {
      differentiate(u);
      for (int term = 0; term < shares.length; term++) {
        float threshold = (float) (regulariser.terms.get(term).weight * k / penalty);
        if (iteration == 0) {
          start(term, sigma, penalty);
        } else {
          shrink(term, sigma, threshold, penalty);
        }
      }
      misfit(f, u, known, step, size);
      addAdjoints();
      filter.apply(gains, step);
      Vectors.add(step, u, size);
    }
    return u;
  }

  private void differentiate(float[] u) {
    for (int j = 0; j < fields.length; j++) {
      Derivative derivative = regulariser.derivatives.get(j);
      float[] parent = derivative.parent < 0 ? u : fields[derivative.parent];
      Differences.apply(grid, derivative.axis, derivative.repeats % 2 == 0, parent, fields[j]);
    }
  }

  /**
   * Starts from y = 0 and a z that holds only what stands well out of the noise. From z = 0 strong
   * edges would ring, and from z = Df the noise would take many iterations to go.
   */
  private void start(int index, float[] sigma, float penalty) {
    Term term = regulariser.terms.get(index);
    List<Derivative> derivatives = regulariser.derivatives;
    float[] share = shares[index];
    Arrays.fill(scratch, TINY);
    double noise = 0;
    for (int j = 0; j < fields.length; j++) {
      if (derivatives.get(j).isIn(term)) {
        addSquare(derivatives.get(j).factor, fields[j], scratch, size);
        noise += derivatives.get(j).factor * Math.pow(2.4, term.order);
      }
    }
    Vectors.sqrt(scratch, size);
    clip((float) (START * Math.sqrt(noise) * Math.min(1, penalty)), sigma, scratch, share, size);
    for (int j = 0; j < fields.length; j++) {
      if (derivatives.get(j).isIn(term)) {
        split(penalty * derivatives.get(j).factor, share, sums[j], fields[j], size);
      }
    }
    Arrays.fill(share, 0);
  }

  /** Updates s and c of a term, and replaces each of its fields Du by penalty (z - y - Du). */
  private void shrink(int index, float[] sigma, float threshold, float penalty) {
    Term term = regulariser.terms.get(index);
    List<Derivative> derivatives = regulariser.derivatives;
    float[] share = shares[index];
    Arrays.fill(scratch, TINY);
    for (int j = 0; j < fields.length; j++) {
      if (derivatives.get(j).isIn(term)) {
        relax(fields[j], share, sums[j], size);
        addSquare(derivatives.get(j).factor, sums[j], scratch, size);
      }
    }
    Vectors.sqrt(scratch, size);
    clip(threshold, sigma, scratch, share, size);
    for (int j = 0; j < fields.length; j++) {
      if (derivatives.get(j).isIn(term)) {
        reflect(penalty * derivatives.get(j).factor, share, sums[j], fields[j], size);
      }
    }
  }

  /** Adds D' of every field to the step, passing each one up to its parent. */
  private void addAdjoints() {
    for (int j = 0; j < fields.length; j++) {
      if (sums[j].length == 0) {
        Arrays.fill(fields[j], 0);
      }
    }
    for (int j = fields.length - 1; j >= 0; j--) {
      Derivative derivative = regulariser.derivatives.get(j);
      Differences.apply(grid, derivative.axis, derivative.repeats % 2 == 1, fields[j], scratch);
      Vectors.addScaled(
          -1, scratch, derivative.parent < 0 ? step : fields[derivative.parent], size);
    }
  }

  private static void misfit(float[] f, float[] u, float[] known, float[] result, int n) {
    for (int i = 0; i < n; i++) {
      result[i] = known[i] * (f[i] - u[i]);
    }
  }

  private static void relax(float[] du, float[] c, float[] s, int n) {
    for (int i = 0; i < n; i++) {
      s[i] += RELAXATION * (du[i] - s[i] + c[i] * s[i]);
    }
  }

  private static void addSquare(float factor, float[] x, float[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += factor * x[i] * x[i];
    }
  }

  private static void clip(float threshold, float[] sigma, float[] norm, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      c[i] = Math.min(1, threshold * sigma[i] / norm[i]);
    }
  }

  private static void split(float factor, float[] c, float[] s, float[] du, int n) {
    for (int i = 0; i < n; i++) {
      float removed = c[i] * du[i];
      s[i] = du[i] - removed;
      du[i] = -factor * removed;
    }
  }

  private static void reflect(float factor, float[] c, float[] s, float[] du, int n) {
    for (int i = 0; i < n; i++) {
      du[i] = factor * (s[i] - du[i] - 2 * c[i] * s[i]);
    }
  }
}
