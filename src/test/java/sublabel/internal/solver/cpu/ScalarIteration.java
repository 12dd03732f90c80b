package sublabel.internal.solver.cpu;

import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.LiftedSteps;
import sublabel.model.Norm;

/**
 * The lifted iteration for quadratic pieces and even weights in 2-D, written plainly: one cell at a
 * time, a whole primal pass and then a whole dual pass. It is the reference for the tuned kernels.
 */
final class ScalarIteration {
  private static final int NEWTON_STEPS = 3;

  final float[][] u;
  private final float[][] barU;
  private final float[][] a;
  private final float[][] b;
  private final float[][] v;
  private final float[][] qx;
  private final float[][] qy;
  private final float[][] costs;
  private final float[][] sags;
  private final int width;
  private final int height;
  private final int k;
  private final Norm norm;
  private final float[] masses = new float[2];

  ScalarIteration(LiftedProblem problem) {
    ChunkLayout layout = problem.layout();
    width = layout.grid().width();
    height = layout.grid().rows();
    k = problem.intervals();
    norm = problem.edges().norm();
    int size = width * height;
    u = new float[k][size];
    barU = new float[k][size];
    a = new float[k][size];
    b = new float[k][size];
    qx = new float[k][size];
    qy = new float[k][size];
    sags = new float[k][size];
    v = new float[k + 1][size];
    costs = new float[k + 1][size];
    for (int pixel = 0; pixel < size; pixel++) {
      int chunk = pixel / layout.capacity();
      int i = pixel % layout.capacity();
      float start = problem.start(chunk)[i];
      for (int j = 0; j < k; j++) {
        u[j][pixel] = clamp(start - (float) j, 0, 1);
        sags[j][pixel] = problem.sags(j, chunk)[i];
      }
      for (int n = 0; n <= k; n++) {
        costs[n][pixel] = problem.costs(n, chunk)[i];
      }
      int interval = Math.min(k - 1, (int) start);
      b[interval][pixel] = u[interval][pixel];
      a[interval][pixel] = 1 - u[interval][pixel];
      float chord =
          a[interval][pixel] * costs[interval][pixel]
              + b[interval][pixel] * costs[interval + 1][pixel];
      float piece = chord - sags[interval][pixel] * a[interval][pixel] * b[interval][pixel];
      float level = clamp(piece, 0, LiftedProblem.LARGEST_COST);
      for (int n = 0; n <= k; n++) {
        float cone = level + LiftedProblem.START_SLOPE * Math.abs((float) n - start);
        float sag = Math.max(n > 0 ? sags[n - 1][pixel] : 0, n < k ? sags[n][pixel] : 0);
        v[n][pixel] = -clamp(costs[n][pixel] - sag, 0, cone);
      }
    }
  }

  void step(LiftedSteps steps) {
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        stepPixel(x, y, steps);
      }
    }
    for (int j = 0; j < k; j++) {
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          stepFlux(j, x, y, steps);
        }
      }
    }
  }

  private void stepPixel(int x, int y, LiftedSteps steps) {
    int p = y * width + x;
    float relaxation = steps.relaxation();
    float fromBelow = -1;
    for (int j = 0; j < k; j++) {
      float divergence =
          qx[j][p] - (x > 0 ? qx[j][p - 1] : 0) + qy[j][p] - (y > 0 ? qy[j][p - width] : 0);
      float nextU = clamp(u[j][p] + steps.layer() * (divergence + v[j + 1][p] - v[j][p]), 0, 1);
      project(
          a[j][p] - steps.mass() * (costs[j][p] + v[j][p]),
          b[j][p] - steps.mass() * (costs[j + 1][p] + v[j + 1][p]),
          steps.mass() * sags[j][p]);
      barU[j][p] = 2 * nextU - u[j][p];
      float excess = fromBelow + (2 * masses[0] - a[j][p]) + barU[j][p];
      fromBelow = (2 * masses[1] - b[j][p]) - barU[j][p];
      v[j][p] += relaxation * steps.multiplier() * excess;
      u[j][p] += relaxation * (nextU - u[j][p]);
      a[j][p] += relaxation * (masses[0] - a[j][p]);
      b[j][p] += relaxation * (masses[1] - b[j][p]);
    }
    v[k][p] += relaxation * steps.multiplier() * fromBelow;
  }

  /**
   * Minimises |(a, b) - (A, B)|^2 / 2 - bend a b / (a + b) over masses h (1 - s, 1 + s). Newton's
   * method finds s on the cubic that stationarity gives, from the far end, where it is monotone.
   */
  private void project(float inA, float inB, float bend) {
    float mean = 0.5f * (inA + inB);
    float half = 0.5f * (inB - inA);
    float r = 0.25f * bend;
    float linear = mean + 3 * r;
    float s = half < 0 ? -1 : 1;
    if (r + linear > Math.abs(half) && linear > 0) {
      s = clamp(half / linear, -1, 1);
      for (int step = 0; step < NEWTON_STEPS; step++) {
        s -= (r * s * s * s + linear * s - half) / (3 * r * s * s + linear);
      }
    }
    float h = Math.max(0, mean + half * s + r * (1 - s * s)) / (1 + s * s);
    masses[0] = h * (1 - s);
    masses[1] = h * (1 + s);
  }

  private void stepFlux(int j, int x, int y, LiftedSteps steps) {
    int p = y * width + x;
    float nextX = x + 1 < width ? qx[j][p] + steps.flux() * (barU[j][p + 1] - barU[j][p]) : 0;
    float nextY = y + 1 < height ? qy[j][p] + steps.flux() * (barU[j][p + width] - barU[j][p]) : 0;
    if (norm == Norm.ISOTROPIC) {
      float length = Math.max(1, (float) Math.sqrt(nextX * nextX + nextY * nextY));
      nextX /= length;
      nextY /= length;
    } else {
      nextX = clamp(nextX, -1, 1);
      nextY = clamp(nextY, -1, 1);
    }
    qx[j][p] += steps.relaxation() * (nextX - qx[j][p]);
    qy[j][p] += steps.relaxation() * (nextY - qy[j][p]);
  }

  private static float clamp(float value, float low, float high) {
    return Math.max(low, Math.min(high, value));
  }
}
