package sublabel.unwrap;

/**
 * Tells measured phase from computed phase, which has no noise. The response to [1, -2, 1] x [1,
 * -2, 1] cancels far more of a smooth surface than {@link NoiseLevel} does.
 */
final class NoisePresence {
  /** The least noise that counts, in radians; rounding to 8 bits leaves 0.007. */
  private static final double LEAST = 0.01;

  /** The same in steps of whole numbers, whose rounding leaves 0.29. */
  private static final double LEAST_STEPS = 0.6;

  /** The median size of the response to noise of 1. */
  private static final double MEDIAN_RESPONSE = 6 * 0.6745;

  /** One row in so many is looked at. */
  private static final int ROWS = 7;

  private final float threshold;
  private long over;
  private long under;

  /** Starts to measure values that are whole multiples of a step in radians, or 0 for any. */
  NoisePresence(double step) {
    threshold = (float) (MEDIAN_RESPONSE * Math.max(LEAST, LEAST_STEPS * step));
  }

  void add(PhaseField field) {
    int height = field.grid.length(1);
    for (int row = 0; row < field.grid.rows(); row++) {
      if (row % height % ROWS == 1 && row % height < height - 1) {
        addRow(field, row * field.grid.width(), field.grid.width());
      }
    }
  }

  /** Returns whether most of what was added has noise. */
  boolean isNoisy() {
    return over > under;
  }

  private void addRow(PhaseField field, int first, int width) {
    float left = Float.NaN;
    float middle = Float.NaN;
    for (int pixel = first; pixel < first + width; pixel++) {
      boolean valid =
          field.valid[pixel - width] && field.valid[pixel] && field.valid[pixel + width];
      float right =
          valid
              ? field.phase[pixel - width] - 2 * field.phase[pixel] + field.phase[pixel + width]
              : Float.NaN;
      float response = Math.abs(Angles.wrap(left - 2 * middle + right));
      over += response > threshold ? 1 : 0;
      under += response <= threshold ? 1 : 0;
      left = middle;
      middle = right;
    }
  }
}
