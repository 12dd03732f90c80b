package sublabel.unwrap;

/** The range and the steepness of the estimates of one channel. */
final class EstimateStatistics {
  /** The slope is sampled on one row in so many. */
  private static final int SLOPE_ROWS = 3;

  private float low = Float.POSITIVE_INFINITY;
  private float high = Float.NEGATIVE_INFINITY;
  private double slopes;
  private double weights;

  /** Adds the estimate of a field. */
  void add(PhaseField field, float[] estimate) {
    int width = field.grid.width();
    for (int row = 0; row < field.grid.rows(); row++) {
      addRange(field.valid, estimate, row * width, (row + 1) * width);
      if (row % SLOPE_ROWS == 0) {
        boolean last = (row + 1) % field.grid.length(1) == 0;
        addSlopes(field, estimate, row * width, last ? 0 : width);
      }
    }
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  /** Returns the mean length of the gradient within the planes, in radians a pixel. */
  double meanSlope() {
    return weights == 0 ? 0 : slopes / weights;
  }

  private void addRange(boolean[] valid, float[] estimate, int first, int end) {
    for (int pixel = first; pixel < end; pixel++) {
      if (valid[pixel]) {
        low = estimate[pixel] < low ? estimate[pixel] : low;
        high = estimate[pixel] > high ? estimate[pixel] : high;
      }
    }
  }

  private void addSlopes(PhaseField field, float[] estimate, int first, int below) {
    int last = first + field.grid.width() - 1;
    for (int pixel = first; pixel <= last; pixel++) {
      if (field.valid[pixel]) {
        float value = estimate[pixel];
        // Wrapped, so that a few cliffs do not count for a slope everywhere.
        float across =
            pixel < last && field.valid[pixel + 1] ? Angles.wrap(estimate[pixel + 1] - value) : 0;
        float down = field.valid[pixel + below] ? Angles.wrap(estimate[pixel + below] - value) : 0;
        slopes += field.weight(pixel) * Math.sqrt(across * across + down * down);
        weights += field.weight(pixel);
      }
    }
  }
}
