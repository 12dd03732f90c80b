package sublabel.internal.smoothing;

import java.io.Serializable;

/** All that was learned from an image, and is needed to smooth any part of it. */
public final class SmoothingPlan implements Serializable {
  private static final long serialVersionUID = 1;

  final NoiseModel noise;
  final double[] couplings;
  final Blend first;
  final Blend second;

  SmoothingPlan(NoiseModel noise, double[] couplings, Blend first, Blend second) {
    this.noise = noise;
    this.couplings = couplings;
    this.first = first;
    this.second = second;
  }

  /** Returns the noise that the plan was made for. */
  public NoiseModel noise() {
    return noise;
  }
}
