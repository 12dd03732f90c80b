package sublabel.surface;

import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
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

  /** How finely the shape is followed. */
  enum Detail {
    /**
     * A junction that leans, or a stack that drifts, shifts the profile from one cell to the next
     * just as a slope does; over a few junctions that cancels. On simulated stacks less blur of the
     * slopes bends the shape toward debris, and more cuts off folds.
     */
    BROAD(3, 8),

    /** For ripples and steep domes, from a broad shape. */
    FINE(1.5, 2);

    /** The blur of the profiles, and that of their slopes, in cells. */
    final double profiles;

    final double slopes;

    Detail(double profiles, double slopes) {
      this.profiles = profiles;
      this.slopes = slopes;
    }
  }

  /** Each round finds a part of the slope that is left. */
  private static final int ROUNDS = 10;

  private final DepthProfiles profiles;
  private final Cells nodes;
  private final Plane heights;

  /** Starts from a level shape. */
  Trend(DepthProfiles profiles) {
    this.profiles = profiles;
    int longest = Math.max(profiles.columns, profiles.rows);
    nodes =
        new Cells(profiles.columns, profiles.rows, Math.max(2, Plane.blocks(longest, MOST_NODES)));
    heights = new Plane(profiles.columns, profiles.rows);
  }

  /** Improves the shape, and returns it at each cell, in slices. Its mean is 0 over the signal. */
  Plane follow(Detail detail, Progress progress) {
    for (int round = 0; round < ROUNDS; round++) {
      progress.checkCancelled();
      improve(detail);
    }
    centre();
    return heights.copy();
  }

  private void improve(Detail detail) {
    double lag = Math.max(1, profiles.width);
    double least = 0;
    double greatest = 0;
    for (float height : heights.values) {
      least = Math.min(least, height);
      greatest = Math.max(greatest, height);
    }
    Plane lower = layer(-greatest, detail);
    Plane middle = layer(0.5 * lag - greatest, detail);
    Slopes.Sums alongX = new Slopes.Sums(lower, 1, 0);
    Slopes.Sums alongY = new Slopes.Sums(lower, 0, 1);
    for (double z = lag - greatest; z <= profiles.slices - 1 - least; z += 0.5 * lag) {
      Plane upper = layer(z, detail);
      alongX.add(lower, upper, lag);
      alongY.add(lower, upper, lag);
      lower = middle;
      middle = upper;
    }
    double window = Math.max(1, detail.slopes / nodes.side);
    Plane change = new Plane(heights.width, heights.height);
    nodes.enlarge(integrate(alongX.pooled(window), alongY.pooled(window)), change.values);
    Rows.addScaled(change.values, 1, heights.values);
  }

  /** Returns each node's signal in a layer parallel to the shape so far; NaN outside the stack. */
  private Plane layer(double offset, Detail detail) {
    Plane cells = new Plane(heights.width, heights.height);
    for (int cell = 0; cell < cells.values.length; cell++) {
      double height = offset + heights.values[cell];
      boolean inside = height >= 0 && height <= profiles.slices - 1;
      cells.values[cell] = inside ? profiles.at(cell, height) : Float.NaN;
    }
    Plane map = Pooling.of(cells.binned(nodes.side), detail.profiles / nodes.side);
    for (int node = 0; node < map.values.length; node++) {
      map.values[node] = limited(map.values[node]);
    }
    return map;
  }

  /** Limits a signal, so that bright debris counts little more than the sheet. */
  private static float limited(float signal) {
    return signal / (1 + signal);
  }

  /** Solves the weighted least squares for the heights, by successive over-relaxation. */
  private static Plane integrate(Slopes alongX, Slopes alongY) {
    Plane u = new Plane(alongX.rises.width, alongX.rises.height);
    int longest = Math.max(u.width, u.height);
    double relaxation = 2 / (1 + Math.PI / (longest + 2));
    for (int sweep = 0; sweep < 2 * longest; sweep++) {
      for (int y = 0; y < u.height; y++) {
        relaxRow(u, y, alongX, alongY, relaxation);
      }
    }
    return u;
  }

  private static void relaxRow(Plane u, int y, Slopes alongX, Slopes alongY, double relaxation) {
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
  private static void pull(Plane u, int node, int other, Slopes slopes, double[] sums) {
    float rise = slopes.rises.values[Math.min(node, other)];
    float weight = slopes.weights.values[Math.min(node, other)];
    sums[0] += weight * (u.values[other] + (other < node ? rise : -rise) - u.values[node]);
    sums[1] += weight;
  }

  private void centre() {
    double sum = 0;
    double weights = Double.MIN_NORMAL;
    for (int cell = 0; cell < heights.values.length; cell++) {
      float peak = 0;
      for (int z = 0; z < profiles.slices; z++) {
        peak = Math.max(peak, limited(profiles.at(cell, z)));
      }
      sum += peak * peak * heights.values[cell];
      weights += peak * peak;
    }
    for (int cell = 0; cell < heights.values.length; cell++) {
      heights.values[cell] -= (float) (sum / weights);
    }
  }
}
