package sublabel.internal.filter;

/** A GaussianBlur blur that works in place. Past the border, the border's value repeats. */
public final class GaussianBlur {
  /** The kernel's radius in standard deviations. */
  private static final double REACH = 2.5;

  /** The centre's weight, then those of one side. */
  private final float[] kernel;

  /** Creates a blur of a standard deviation in pixels. */
  public GaussianBlur(double sigma) {
    this(sigma, (int) Math.round(REACH * sigma));
  }

  /** Creates a blur whose kernel reaches so many pixels to each side. */
  public GaussianBlur(double sigma, int radius) {
    kernel = new float[radius + 1];
    kernel[0] = 1;
    float sum = 1;
    for (int i = 1; i < kernel.length; i++) {
      kernel[i] = (float) StrictMath.exp(-0.5 * i * i / (sigma * sigma));
      sum += 2 * kernel[i];
    }
    Rows.scale(kernel, 1 / sum, kernel);
  }

  /** Blurs a plane. Pixels without data have weight 0, and come back as NaN. */
  public void blur(Plane plane) {
    if (kernel.length == 1) {
      return;
    }
    if (plane.isFinite()) {
      convolve(plane);
      return;
    }
    float[] values = plane.values;
    boolean[] known = new boolean[values.length];
    Plane weights = new Plane(plane.width, plane.height);
    for (int i = 0; i < values.length; i++) {
      known[i] = Float.isFinite(values[i]);
      weights.values[i] = known[i] ? 1 : 0;
      values[i] = known[i] ? values[i] : 0;
    }
    convolve(plane);
    convolve(weights);
    for (int i = 0; i < values.length; i++) {
      values[i] = known[i] ? values[i] / weights.values[i] : Float.NaN;
    }
  }

  private void convolve(Plane plane) {
    int radius = kernel.length - 1;
    int last = plane.height - 1;
    // Row y, blurred along x, waits in ring[y % ring.length] while the rows around it are written.
    float[][] ring = new float[Math.min(plane.height, 2 * radius + 1)][plane.width];
    float[] row = new float[plane.width];
    float[] left = new float[plane.width];
    float[] right = new float[plane.width];
    for (int y = 0, next = 0; y <= last; y++) {
      for (; next <= Math.min(last, y + radius); next++) {
        plane.readRow(next, row);
        convolveRow(row, left, right, ring[next % ring.length]);
      }
      Rows.scale(ring[y % ring.length], kernel[0], row);
      for (int i = 1; i <= radius; i++) {
        float[] above = ring[Math.max(0, y - i) % ring.length];
        float[] below = ring[Math.min(last, y + i) % ring.length];
        Rows.addPair(above, below, kernel[i], row);
      }
      System.arraycopy(row, 0, plane.values, y * plane.width, plane.width);
    }
  }

  private void convolveRow(float[] row, float[] left, float[] right, float[] target) {
    Rows.scale(row, kernel[0], target);
    for (int i = 1; i < kernel.length; i++) {
      Rows.shift(row, -i, left);
      Rows.shift(row, i, right);
      Rows.addPair(left, right, kernel[i], target);
    }
  }
}
