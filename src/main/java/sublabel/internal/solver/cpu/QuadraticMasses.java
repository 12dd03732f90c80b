package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.cpu.Floats.TINY;
import static sublabel.internal.solver.cpu.Floats.clampUnit;
import static sublabel.internal.solver.cpu.Floats.positive;

import sublabel.internal.solver.backend.LiftedProblem;

/**
 * The masses of quadratic pieces.
 *
 * <p>Write the masses as h (1 - s, 1 + s), with s in [-1, 1]. For the input (A, B) let S = (A + B)
 * / 2, D = (B - A) / 2 and R = step sag / 4. The proximal point has h = max(0, S + D s + R (1 -
 * s^2)) / (1 + s^2), and s = D / (2 R + h) clamped, which makes s a root of R s^3 + (S + 3 R) s =
 * D. The old h gives a first s, which is exact once the iteration rests, and one Newton step
 * follows.
 */
final class QuadraticMasses implements Masses {
  private final LiftedProblem problem;
  private final float[] places;

  QuadraticMasses(LiftedProblem problem) {
    this.problem = problem;
    places = new float[problem.layout().capacity()];
  }

  @Override
  public void project(
      int interval, int chunk, float step, float[] a, float[] b, float[] nextA, float[] nextB) {
    float[] sags = problem.sags(interval, chunk);
    int n = sags.length;
    guess(n, step, sags, a, b, nextA, nextB, places);
    improve(n, step, sags, nextA, nextB, places);
    weigh(n, 0.5f * step, sags, places, nextA, nextB);
  }

  @Override
  public void subtractSaving(int interval, int chunk, float[] a, float[] b, float[] sums) {
    float[] sags = problem.sags(interval, chunk);
    if (sags.length == 0) {
      return;
    }
    for (int i = 0; i < sags.length; i++) {
      sums[i] -= sags[i] * a[i] * b[i] / (a[i] + b[i] + TINY);
    }
  }

  @Override
  public void lowerToMinimum(int interval, int chunk, float[] low, float[] high, float[] least) {
    float[] sags = problem.sags(interval, chunk);
    locateMinimum(sags.length, sags, low, high, places);
    lowerTo(sags.length, sags, low, high, places, least);
  }

  /** s = (B - A) / max(4 R + a + b, |B - A|). */
  private static void guess(
      int n, float step, float[] sags, float[] a, float[] b, float[] inA, float[] inB, float[] s) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float top = inB[i] - inA[i];
      float least = Math.abs(top) + TINY;
      s[i] = top / (least + positive(step * sags[i] + positive(a[i] + b[i]) - least));
    }
  }

  /** s = (2 D + 4 R s^3) / (2 S + 6 R (1 + s^2)), clamped by raising the divisor. */
  private static void improve(
      int n, float step, float[] sags, float[] inA, float[] inB, float[] s) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float fourR = step * sags[i];
      float old = s[i];
      float bend = fourR * old * old;
      float top = inB[i] - inA[i] + bend * old;
      float least = Math.abs(top) + TINY;
      s[i] = top / (least + positive(inA[i] + inB[i] + 1.5f * (fourR + bend) - least));
    }
  }

  private static void weigh(int n, float halfStep, float[] sags, float[] s, float[] a, float[] b) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float toA = 1 - s[i];
      float toB = 1 + s[i];
      float h =
          positive(toA * (a[i] + halfStep * sags[i] * toB) + toB * b[i]) / (toA * toA + toB * toB);
      a[i] = h * toA;
      b[i] = h * toB;
    }
  }

  private static void locateMinimum(int n, float[] sags, float[] low, float[] high, float[] t) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float rise = low[i] - high[i];
      float least = Math.abs(rise) + TINY;
      t[i] = clampUnit(0.5f + 0.5f * rise / (least + positive(sags[i] - least)));
    }
  }

  private static void lowerTo(
      int n, float[] sags, float[] low, float[] high, float[] t, float[] least) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      least[i] = Math.min(least[i], (1 - t[i]) * (low[i] - sags[i] * t[i]) + t[i] * high[i]);
    }
  }
}
