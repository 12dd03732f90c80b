package sublabel.internal.smoothing;

import java.io.Serializable;
import java.util.List;

/** The noise of an image: its variance at each brightness, and its spectrum. */
public final class NoiseModel implements Serializable {
  private static final long serialVersionUID = 1;

  private final NoiseLevel level;
  private final NoiseSpectrum spectrum;

  private NoiseModel(NoiseLevel level, NoiseSpectrum spectrum) {
    this.level = level;
    this.spectrum = spectrum;
  }

  /** Returns white noise of one standard deviation everywhere. */
  public static NoiseModel white(double sigma) {
    return new NoiseModel(NoiseLevel.constant(sigma), NoiseSpectrum.WHITE);
  }

  /** Measures noise that is taken to be white, on patches of an image. */
  public static NoiseModel measureWhite(List<Patch> patches) {
    return new NoiseModel(NoiseLevelFit.of(patches), NoiseSpectrum.WHITE);
  }

  /**
   * Measures noise that may be correlated, on patches of an image.
   *
   * @param correlated whether that is known; otherwise the noise is white unless it is clearly not
   */
  public static NoiseModel measure(List<Patch> patches, boolean correlated) {
    NoiseModel white = measureWhite(patches);
    if (white.level.sigma() == 0) {
      return white;
    }
    double[] powers = new NoiseSpectrumFit(patches, white.level).powers(correlated);
    double mean = 0;
    for (double power : powers) {
      mean += power / powers.length;
    }
    if (!(mean > 0 && Double.isFinite(mean))) {
      return white;
    }
    for (int k = 0; k < powers.length; k++) {
      powers[k] /= mean;
    }
    return new NoiseModel(
        white.level.times(mean), new NoiseSpectrum(NoiseSpectrumFit.SIDE, powers));
  }

  /** Returns the variance at each brightness. */
  public NoiseLevel level() {
    return level;
  }

  /** Returns the spectrum. */
  public NoiseSpectrum spectrum() {
    return spectrum;
  }

  /** Returns the same noise with a multiple of the variance. */
  public NoiseModel times(double factor) {
    return new NoiseModel(level.times(factor), spectrum);
  }
}
