package sublabel.model;

/**
 * The robust cost alpha / 2 min((u - f)<sup>2</sup>, nu). A pixel whose f is NaN or infinite has no
 * data, and costs nothing.
 */
public final class TruncatedQuadratic implements PiecewiseQuadratic {
  private final float[] data;
  private final double alpha;
  private final double nu;
  private final double radius;

  /** Creates the cost for the image f, which is kept and not copied. */
  public TruncatedQuadratic(float[] data, double alpha, double nu) {
    this.data = data;
    this.alpha = Parameters.nonNegative("alpha", alpha);
    this.nu = Parameters.nonNegative("nu", nu);
    this.radius = Math.sqrt(nu);
  }

  /** Returns the image f itself, not a copy. */
  public float[] data() {
    return data;
  }

  /** Returns the weight alpha. */
  public double alpha() {
    return alpha;
  }

  /** Returns nu, the squared difference past which the cost stops growing. */
  public double nu() {
    return nu;
  }

  @Override
  public double cost(int pixel, double value) {
    double difference = value - data[pixel];
    return Float.isFinite(data[pixel]) ? 0.5 * alpha * Math.min(difference * difference, nu) : 0;
  }

  /**
   * {@inheritDoc}
   *
   * <p>An interval inside the dip gets the dip's own parabola. One that holds f but reaches past
   * the dip gets the parabola that is 0 at f, or the dip's if that is flatter. Any other gets its
   * chord.
   */
  @Override
  public double curvature(int pixel, double low, double high) {
    double below = data[pixel] - low;
    double above = high - data[pixel];
    if (Math.abs(below) <= radius && Math.abs(above) <= radius) {
      return 0.5 * alpha;
    }
    if (!(below > 0 && above > 0)) {
      return 0;
    }
    double root = (Math.min(below, radius) + Math.min(above, radius)) / (high - low);
    return 0.5 * alpha * root * root;
  }

  @Override
  public double tiltedMinimum(int pixel, double low, double high, double slope) {
    double flat = Math.min(0, slope * (high - low));
    if (!Float.isFinite(data[pixel])) {
      return flat;
    }
    double best = Math.max(low, Math.min(high, data[pixel] - slope / alpha));
    return Math.min(flat + 0.5 * alpha * nu, cost(pixel, best) + slope * (best - low));
  }

  /** The dip wins over staying put where (z - f)<sup>2</sup> is under nu (1 + step alpha). */
  @Override
  public void proximal(int firstPixel, int count, float step, float[] values, int offset) {
    float pull = (float) (step * alpha / (1 + step * alpha));
    int reach = Float.floatToRawIntBits((float) Math.min(Float.MAX_VALUE, nu * (1 + step * alpha)));
    for (int i = 0; i < count; i++) {
      float difference = data[firstPixel + i] - values[offset + i];
      // A mask in place of a branch, which outliers would make unpredictable. Non-negative floats
      // order as their bits do, with NaN and infinity last.
      int inDip =
          ((Float.floatToRawIntBits(difference * difference) & Integer.MAX_VALUE) - reach) >> 31;
      values[offset + i] +=
          pull * Float.intBitsToFloat(Float.floatToRawIntBits(difference) & inDip);
    }
  }

  @Override
  public double valleyRadius() {
    return radius;
  }

  @Override
  public void requireFits(Grid grid) {
    grid.requireImage(data);
  }
}
