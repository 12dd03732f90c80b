package sublabel.unwrap;

import java.util.OptionalDouble;

/** What all slices and frames of a channel share, so that a movie does not flicker. */
final class ChannelStatistics {
  final NoiseLevel noise = new NoiseLevel();
  final EstimateStatistics estimates = new EstimateStatistics();

  private final OptionalDouble givenLambda;
  private final int axes;
  private final boolean weighted;

  ChannelStatistics(OptionalDouble givenLambda, int axes, boolean weighted) {
    this.givenLambda = givenLambda;
    this.axes = axes;
    this.weighted = weighted;
  }

  /** Returns the user's lambda, or the one for the noise that was measured. */
  double lambda() {
    return givenLambda.orElse(UnwrapDefaults.lambda(noise.typical(), axes, weighted));
  }

  /** Returns whether lambda is automatic and too strong for the plain total variation. */
  boolean flattens() {
    return !givenLambda.isPresent()
        && UnwrapDefaults.flattens(lambda(), noise.typical(), estimates.meanSlope());
  }
}
