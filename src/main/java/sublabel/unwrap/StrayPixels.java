package sublabel.unwrap;

import sublabel.internal.runtime.WorkerPool;

/**
 * Moves single pixels to the cycle that their surroundings predict. The costs of the links see only
 * four neighbours in a plane, whose own noise may carry a pixel with them.
 *
 * <p>The mean of two opposite neighbours at a distance r is p + b r<sup>2</sup> on any slope, where
 * b is the curvature. A weighted fit to the pairs of a window gives the prediction p. The constants
 * were chosen on the terrain of {@link LocalSlope}.
 */
final class StrayPixels {
  private static final int RADIUS = 3;

  /** Only a pixel this many radians from the mean of its four neighbours is looked at. */
  private static final float SUSPECT = 1.5f;

  /** Shrinks the curvature toward 0, which trades its noise against its bias. */
  private static final float RIDGE = 12;

  /** Pairs that differ by more, in radians, lie on a cliff or in pure noise. */
  private static final float SPREAD = 5;

  /** The same in multiples of the noise, where that is less. */
  private static final float SPREAD_OF_NOISE = 15;

  private static final int PASSES = 2;

  private final PhaseField field;
  private final float[] estimate;
  private final byte[] moves;
  private final int width;
  private final int height;
  private final float spread;

  private StrayPixels(PhaseField field, float[] estimate, double noise) {
    spread = (float) Math.min(SPREAD, SPREAD_OF_NOISE * noise);
    this.field = field;
    this.estimate = estimate;
    moves = new byte[estimate.length];
    width = field.grid.width();
    height = field.grid.length(1);
  }

  /** Changes an estimate in place, by whole cycles. The noise is the typical one. */
  static void correct(PhaseField field, float[] estimate, double noise, WorkerPool workers) {
    StrayPixels strays = new StrayPixels(field, estimate, noise);
    for (int pass = 0; pass < PASSES; pass++) {
      workers.forEach(field.grid.rows(), (row, worker) -> strays.find(row));
      workers.forEach(field.grid.rows(), (row, worker) -> strays.move(row));
    }
  }

  private void find(int row) {
    int y = row % height;
    int reachY = Math.min(RADIUS, Math.min(y, height - 1 - y));
    for (int x = 1, pixel = row * width + 1; reachY > 0 && x < width - 1; x++, pixel++) {
      float around =
          estimate[pixel - 1]
              + estimate[pixel + 1]
              + estimate[pixel - width]
              + estimate[pixel + width];
      if (Math.abs(around / 4 - estimate[pixel]) > SUSPECT && isInner(pixel)) {
        int reachX = Math.min(RADIUS, Math.min(x, width - 1 - x));
        moves[pixel] = (byte) Angles.cycles(predictedRise(pixel, reachX, reachY));
      }
    }
  }

  /** Beside a hole, the window may reach into another region, whose cycles are unrelated. */
  private boolean isInner(int pixel) {
    boolean[] valid = field.valid;
    return valid[pixel]
        && valid[pixel - 1]
        && valid[pixel + 1]
        && valid[pixel - width]
        && valid[pixel + width];
  }

  private void move(int row) {
    for (int pixel = row * width; pixel < (row + 1) * width; pixel++) {
      estimate[pixel] += (float) Angles.CYCLE * moves[pixel];
      moves[pixel] = 0;
    }
  }

  /** Returns how far the prediction lies over a pixel; 0 if the pairs disagree, as at a cliff. */
  private float predictedRise(int pixel, int reachX, int reachY) {
    float weights = 0;
    float radii = 0;
    float squaredRadii = 0;
    float rises = 0;
    float products = 0;
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int dy = 0; dy <= reachY; dy++) {
      for (int dx = dy == 0 ? 1 : -reachX; dx <= reachX; dx++) {
        int offset = dy * width + dx;
        float radius = dx * dx + dy * dy;
        float weight =
            Math.min(field.weight(pixel + offset), field.weight(pixel - offset)) / radius;
        if (weight > 0) {
          float rise = (estimate[pixel + offset] + estimate[pixel - offset]) / 2 - estimate[pixel];
          weights += weight;
          radii += weight * radius;
          squaredRadii += weight * radius * radius;
          rises += weight * rise;
          products += weight * radius * rise;
          low = Math.min(low, rise);
          high = Math.max(high, rise);
        }
      }
    }
    if (weights == 0 || high - low > spread) {
      return 0;
    }
    float meanRadius = radii / weights;
    float curvature =
        (products - meanRadius * rises) / (squaredRadii - meanRadius * radii + RIDGE * weights);
    return rises / weights - curvature * meanRadius;
  }
}
