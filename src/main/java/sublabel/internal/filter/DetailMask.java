package sublabel.internal.filter;

/** Masks for the finest detail. Each responds to white noise with that noise's own deviation. */
public enum DetailMask {
  /** [1, -2, 1] along both axes, which edges along an axis do not reach. */
  GRAIN,
  /** [1, -2, 1] across the rows, for the lost rows of a camera or a scanner. */
  ROWS,
  COLUMNS;

  /** Returns the size of the response at pixel i, with the taps {@code reach} pixels apart. */
  public double response(Plane plane, int i, int reach) {
    float[] values = plane.values;
    int down = reach * plane.width;
    if (this == GRAIN) {
      double sides = bend(values, i - down, reach) + bend(values, i + down, reach);
      return Math.abs(sides - 2 * bend(values, i, reach)) / 6;
    }
    return Math.abs(bend(values, i, this == ROWS ? down : reach)) / Math.sqrt(6);
  }

  private static double bend(float[] values, int i, int reach) {
    return values[i - reach] - 2.0 * values[i] + values[i + reach];
  }
}
