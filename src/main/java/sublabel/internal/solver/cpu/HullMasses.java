package sublabel.internal.solver.cpu;

import static sublabel.internal.solver.cpu.Floats.positive;

import sublabel.internal.solver.backend.Hulls;
import sublabel.internal.solver.backend.LiftedProblem;

/**
 * The masses of piecewise-linear pieces.
 *
 * <p>For the input (A, B) let g(t) = (1 - t) A + t B + step (chord(t) - piece(t)), which is
 * concave. The proximal point lies on the ray d = (1 - t, t) with the largest g / |d|, at the mass
 * max(0, g) / |d|^2. Most cells are chords or plainly get no mass; only the rest are searched.
 */
final class HullMasses implements Masses {
  private final LiftedProblem problem;
  private final float[] prospects;
  private final int[] open;

  HullMasses(LiftedProblem problem) {
    this.problem = problem;
    prospects = new float[problem.layout().capacity()];
    open = new int[problem.layout().capacity()];
  }

  @Override
  public void project(
      int interval, int chunk, float step, float[] a, float[] b, float[] nextA, float[] nextB) {
    float[] sags = problem.sags(interval, chunk);
    int n = sags.length;
    assess(n, step, sags, nextA, nextB, prospects);
    int count = collect(n, prospects, open);
    searchAll(count, problem.hulls(interval, chunk), step, nextA, nextB);
    dropNegative(n, nextA, nextB);
  }

  @Override
  public void subtractSaving(int interval, int chunk, float[] a, float[] b, float[] sums) {
    float[] sags = problem.sags(interval, chunk);
    int[] offsets = problem.hulls(interval, chunk).offsets();
    float[] vertices = problem.hulls(interval, chunk).vertices();
    for (int i = 0; i < sags.length; i++) {
      if (a[i] * b[i] * sags[i] > 0) {
        float mass = a[i] + b[i];
        float t = b[i] / mass;
        int last = offsets[i + 1] - 2;
        int right = offsets[i] + 2;
        while (right < last && vertices[right] < t) {
          right += 2;
        }
        float along = (t - vertices[right - 2]) / (vertices[right] - vertices[right - 2]);
        float cost = (1 - along) * vertices[right - 1] + along * vertices[right + 1];
        sums[i] += mass * cost - a[i] * vertices[offsets[i] + 1] - b[i] * vertices[last + 1];
      }
    }
  }

  @Override
  public void lowerToMinimum(int interval, int chunk, float[] low, float[] high, float[] least) {
    float[] sags = problem.sags(interval, chunk);
    int[] offsets = problem.hulls(interval, chunk).offsets();
    float[] vertices = problem.hulls(interval, chunk).vertices();
    for (int i = 0; i < sags.length; i++) {
      if (sags[i] > 0 && (low[i] - sags[i] < least[i] || high[i] - sags[i] < least[i])) {
        int last = offsets[i + 1] - 2;
        float tiltLow = low[i] - vertices[offsets[i] + 1];
        float tiltHigh = high[i] - vertices[last + 1];
        for (int at = offsets[i] + 2; at < last; at += 2) {
          least[i] =
              Math.min(least[i], vertices[at + 1] + tiltLow + vertices[at] * (tiltHigh - tiltLow));
        }
      }
    }
  }

  /**
   * Writes a number that is positive where a cell is no chord and max(A, B) + step sag is positive.
   */
  private static void assess(
      int n, float step, float[] sags, float[] a, float[] b, float[] prospects) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float lift = step * sags[i];
      prospects[i] = sags[i] * (positive(a[i] + lift) + positive(b[i] + lift));
    }
  }

  private static int collect(int n, float[] prospects, int[] open) {
    int count = 0;
    for (int i = 0; i < n; i++) {
      open[count] = i;
      count += -Float.floatToRawIntBits(prospects[i]) >>> 31;
    }
    return count;
  }

  private static void dropNegative(int n, float[] a, float[] b) {
    if (n == 0) {
      return;
    }
    for (int i = 0; i < n; i++) {
      float nextA = positive(a[i]);
      float nextB = positive(b[i]);
      a[i] = nextA;
      b[i] = nextB;
    }
  }

  private void searchAll(int count, Hulls hulls, float step, float[] a, float[] b) {
    int[] offsets = hulls.offsets();
    for (int cell = 0; cell < count; cell++) {
      int i = open[cell];
      search(hulls.vertices(), offsets[i], offsets[i + 1] - 2, step, a, b, i);
    }
  }

  /**
   * Bisects for the first vertex past which g / |d| does not rise, then tries the segment before
   * it.
   */
  private static void search(
      float[] vertices, int first, int last, float step, float[] a, float[] b, int i) {
    float atZero = a[i] + step * vertices[first + 1];
    float slope = b[i] + step * vertices[last + 1] - atZero;
    int low = first;
    int high = last;
    while (low < high) {
      int middle = (low + high) >> 2 << 1;
      float t = vertices[middle];
      float width = vertices[middle + 2] - t;
      float g = atZero + slope * t - step * vertices[middle + 1];
      float rise = slope * width - step * (vertices[middle + 3] - vertices[middle + 1]);
      if (rise * squaredLength(t) > positive(g) * (2 * t - 1) * width) {
        low = middle + 2;
      } else {
        high = middle;
      }
    }
    float t = vertices[low];
    float g = atZero + slope * t - step * vertices[low + 1];
    if (low > first && g > 0) {
      float rate = slope - step * (vertices[low + 1] - vertices[low - 1]) / (t - vertices[low - 2]);
      if (rate * squaredLength(t) < g * (2 * t - 1)) {
        a[i] = g - rate * t;
        b[i] = g + rate * (1 - t);
        return;
      }
    }
    float mass = positive(g) / squaredLength(t);
    a[i] = mass * (1 - t);
    b[i] = mass * t;
  }

  private static float squaredLength(float t) {
    return 1 - 2 * t * (1 - t);
  }
}
