package sublabel.unwrap;

import java.util.OptionalDouble;
import sublabel.solver.Progress;

/** What all slices and frames of a channel share, so that a movie does not flicker. */
final class ChannelStatistics {
  final NoiseLevel noise = new NoiseLevel();
  final EstimateStatistics estimates = new EstimateStatistics();

  private final NoisePresence presence;
  private final OptionalDouble givenLambda;
  private final int axes;
  private final boolean weighted;
  private boolean hasFlatAreas;

  ChannelStatistics(OptionalDouble givenLambda, int axes, boolean weighted, double step) {
    presence = new NoisePresence(step);
    this.givenLambda = givenLambda;
    this.axes = axes;
    this.weighted = weighted;
  }

  /** Measures the noise of a field, from which any flat areas have been left out. */
  void addNoise(PhaseField field, boolean hadFlatAreas, Progress progress) {
    noise.add(field, progress);
    presence.add(field);
    hasFlatAreas |= hadFlatAreas;
  }

  /** Returns whether there are flat areas beside noisy phase, which are no data. */
  boolean hasMissingAreas() {
    return hasFlatAreas && presence.isNoisy();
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
