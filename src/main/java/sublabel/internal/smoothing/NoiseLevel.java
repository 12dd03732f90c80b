package sublabel.internal.smoothing;

import java.io.Serializable;

/**
 * The variance of the noise as a function of brightness: slope * brightness + intercept, and no
 * less than a floor. The slope is that of shot noise, and the intercept holds the read noise and
 * the camera's offset.
 */
public final class NoiseLevel implements Serializable {
  private static final long serialVersionUID = 1;

  private final double slope;
  private final double intercept;
  private final double floor;
  private final double typical;

  NoiseLevel(double slope, double intercept, double floor, double typical) {
    this.slope = slope;
    this.intercept = intercept;
    this.floor = floor;
    this.typical = typical;
  }

  /** Returns the level of noise that has one standard deviation everywhere. */
  public static NoiseLevel constant(double sigma) {
    return new NoiseLevel(0, sigma * sigma, sigma * sigma, sigma * sigma);
  }

  /** Returns the growth of the variance with brightness. */
  public double slope() {
    return slope;
  }

  /** Returns the variance that the line has at a brightness of 0. */
  public double intercept() {
    return intercept;
  }

  /** Returns the root of the mean variance over the image; 0 if no noise was found. */
  public double sigma() {
    return Math.sqrt(typical);
  }

  /** Returns the variance at a brightness. */
  public double variance(double brightness) {
    double line = slope * brightness + intercept;
    return line > floor ? line : floor;
  }

  /** Returns the least variance at any brightness. */
  public double floor() {
    return floor;
  }

  NoiseLevel times(double factor) {
    return new NoiseLevel(factor * slope, factor * intercept, factor * floor, factor * typical);
  }
}
