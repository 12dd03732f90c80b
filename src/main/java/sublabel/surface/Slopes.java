package sublabel.surface;

import sublabel.internal.filter.Plane;

/**
 * The shift along z from each node's profile to that of the next node in one direction. For
 * profiles a(z) and b(z) = a(z - s), the sum of a b' - b a' is about 2 s times that of a'^2. Noise
 * or a difference in brightness adds nothing to the first sum.
 */
final class Slopes {
  /** The part of the mean evidence at which a slope counts half. */
  private static final float FAINT = 0.05f;

  /** The weight of the slope 0 where there is no evidence. */
  private static final float LEVEL = 0.01f;

  /** The shift at each node, in slices. */
  final Plane rises;

  final Plane weights;

  private Slopes(Plane products, Plane squares) {
    rises = products;
    weights = squares;
    float faint = FAINT * squares.mean() + Float.MIN_NORMAL;
    for (int node = 0; node < rises.values.length; node++) {
      float evidence = squares.values[node];
      rises.values[node] /= evidence + faint;
      weights.values[node] = LEVEL + evidence / (evidence + faint);
    }
  }

  /** The two sums, which grow layer by layer. */
  static final class Sums {
    private final int dx;
    private final int dy;
    private final Plane products;
    private final Plane squares;

    /** Compares each node of a map of this size with the one at (dx, dy) from it. */
    Sums(Plane nodes, int dx, int dy) {
      this.dx = dx;
      this.dy = dy;
      products = new Plane(nodes.width, nodes.height);
      squares = new Plane(nodes.width, nodes.height);
    }

    /** Adds two layers that are {@code lag} slices apart, where both have data. */
    void add(Plane lower, Plane upper, double lag) {
      int stride = dy * lower.width + dx;
      for (int y = 0; y < lower.height - dy; y++) {
        for (int node = y * lower.width; node < (y + 1) * lower.width - dx; node++) {
          float a = lower.values[node];
          float b = lower.values[node + stride];
          float nextA = upper.values[node];
          float nextB = upper.values[node + stride];
          float mean = 0.5f * (nextA - a + nextB - b);
          if (!Float.isNaN(mean)) {
            products.values[node] += (float) (0.5 * lag * (a * nextB - b * nextA));
            squares.values[node] += mean * mean;
          }
        }
      }
    }

    /** Returns the slopes in a Gaussian window of so many nodes. */
    Slopes pooled(double sigma) {
      return new Slopes(Pooling.of(products, sigma), Pooling.of(squares, sigma));
    }
  }
}
