package sublabel.surface;

import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.zstack.Cells;
import sublabel.solver.Progress;

/**
 * The overall shape of the tissue, up to a constant height. Total variation charges for slopes, so
 * on its own it would cut through a dome, and cross to the nuclei to stay level. Sheet, nuclei and
 * debris all share the tissue's slope, which can therefore be found before it is known which is
 * which: from the shift along z between the profiles of neighbouring cells, as seismic sections are
 * flattened.
 */
final class Trend {
  /** The most nodes along a side of the grid on which slopes are integrated. */
  private static final int MOST_NODES = 96;

  /** The blur of the slopes, in cells: about a tissue cell, so that gaps in a net are bridged. */
  private static final double POOLING = 3;

  /** Each round finds a part of the slope that is left; more than these change nothing. */
  private static final int ROUNDS = 6;

  /** The part of the mean evidence at which a slope counts half. */
  private static final float FAINT = 0.05f;

  /** The weight of the slope 0 where there is no evidence. */
  private static final float LEVEL = 0.01f;

  private final DepthProfiles profiles;
  private final Cells nodes;
  private final Plane heights;

  private Trend(DepthProfiles profiles) {
    this.profiles = profiles;
    int longest = Math.max(profiles.columns, profiles.rows);
    nodes =
        new Cells(profiles.columns, profiles.rows, Math.max(2, Plane.blocks(longest, MOST_NODES)));
    heights = new Plane(profiles.columns, profiles.rows);
  }

  /** Returns the shape at each cell, in slices. Its mean is 0 where there is signal. */
  static Plane of(DepthProfiles profiles, Progress progress) {
    Trend trend = new Trend(profiles);
    for (int round = 0; round < ROUNDS; round++) {
      progress.checkCancelled();
      trend.improve();
    }
    trend.centre();
    return trend.heights;
  }

  private void improve() {
    Plane[] alongX = slopes(1, 0);
    Plane[] alongY = slopes(0, 1);
    Plane change = new Plane(heights.width, heights.height);
    nodes.enlarge(integrate(alongX, alongY), change.values);
    for (int cell = 0; cell < change.values.length; cell++) {
      heights.values[cell] += change.values[cell];
    }
  }

  /** Returns the rise that is left from each node to the next, and its weight. */
  private Plane[] slopes(int dx, int dy) {
    Plane products = new Plane(heights.width, heights.height);
    Plane squares = new Plane(heights.width, heights.height);
    for (int y = 0; y < heights.height - dy; y++) {
      for (int x = 0; x < heights.width - dx; x++) {
        int cell = y * heights.width + x;
        compare(cell, cell + dy * heights.width + dx, products, squares);
      }
    }
    Plane rises = pooled(products);
    Plane weights = pooled(squares);
    float faint = FAINT * weights.mean() + Float.MIN_NORMAL;
    for (int node = 0; node < rises.values.length; node++) {
      float evidence = weights.values[node];
      rises.values[node] *= nodes.side / (evidence + faint);
      weights.values[node] = LEVEL + evidence / (evidence + faint);
    }
    return new Plane[] {rises, weights};
  }

  private Plane pooled(Plane cells) {
    Plane map = cells.binned(nodes.side);
    new GaussianBlur(Math.max(0.7, POOLING / nodes.side)).blur(map);
    return map;
  }

  /**
   * For profiles a(z) and b(z) = a(z - s), the sum of a b' - b a' is about 2 s times that of a'^2.
   * Noise or a difference in brightness adds nothing to the first sum.
   */
  private void compare(int first, int second, Plane products, Plane squares) {
    double half = 0.5 * (heights.values[second] - heights.values[first]);
    double lag = Math.max(1, profiles.width);
    double cross = 0;
    double square = 0;
    for (double z = Math.abs(half);
        z + lag + Math.abs(half) <= profiles.slices - 1;
        z += 0.5 * lag) {
      float a = limited(first, z - half);
      float b = limited(second, z + half);
      float nextA = limited(first, z + lag - half);
      float nextB = limited(second, z + lag + half);
      cross += a * nextB - b * nextA;
      double mean = 0.5 * (nextA - a + nextB - b);
      square += mean * mean;
    }
    products.values[first] = (float) (0.5 * lag * cross);
    squares.values[first] = (float) square;
  }

  /** Returns the signal, limited so that bright debris counts little more than the sheet. */
  private float limited(int cell, double height) {
    float signal = profiles.at(cell, height);
    return signal / (1 + signal);
  }

  /** Solves the weighted least squares for the heights, by successive over-relaxation. */
  private static Plane integrate(Plane[] alongX, Plane[] alongY) {
    Plane u = new Plane(alongX[0].width, alongX[0].height);
    int longest = Math.max(u.width, u.height);
    double relaxation = 2 / (1 + Math.PI / (longest + 2));
    for (int sweep = 0; sweep < 2 * longest; sweep++) {
      for (int y = 0; y < u.height; y++) {
        relaxRow(u, y, alongX, alongY, relaxation);
      }
    }
    return u;
  }

  private static void relaxRow(Plane u, int y, Plane[] alongX, Plane[] alongY, double relaxation) {
    double[] sums = new double[2];
    for (int x = 0, node = y * u.width; x < u.width; x++, node++) {
      sums[0] = 0;
      sums[1] = Double.MIN_NORMAL;
      if (x > 0) {
        pull(u, node, node - 1, alongX, sums);
      }
      if (x < u.width - 1) {
        pull(u, node, node + 1, alongX, sums);
      }
      if (y > 0) {
        pull(u, node, node - u.width, alongY, sums);
      }
      if (y < u.height - 1) {
        pull(u, node, node + u.width, alongY, sums);
      }
      u.values[node] += (float) (relaxation * sums[0] / sums[1]);
    }
  }

  /** Adds a neighbour's weighted pull on a node to the first sum, and its weight to the second. */
  private static void pull(Plane u, int node, int other, Plane[] slopes, double[] sums) {
    float rise = 0.5f * (slopes[0].values[node] + slopes[0].values[other]);
    float weight = slopes[1].values[node] + slopes[1].values[other];
    sums[0] += weight * (u.values[other] + (other < node ? rise : -rise) - u.values[node]);
    sums[1] += weight;
  }

  private void centre() {
    double sum = 0;
    double weights = Double.MIN_NORMAL;
    for (int cell = 0; cell < heights.values.length; cell++) {
      float peak = 0;
      for (int z = 0; z < profiles.slices; z++) {
        peak = Math.max(peak, limited(cell, z));
      }
      sum += peak * peak * heights.values[cell];
      weights += peak * peak;
    }
    for (int cell = 0; cell < heights.values.length; cell++) {
      heights.values[cell] -= (float) (sum / weights);
    }
  }
}
