package sublabel.internal.smoothing;

import java.io.Serializable;
import java.util.List;

/** The noise of an image: its variance at each brightness, and its spectrum. */
public final class NoiseModel implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Noise is white if small cells rise by less than this to middle frequencies. Those fit between
   * crowded spots, which the larger cells of the spectrum would take for noise.
   */
  private static final double WHITE_RISE = 1.12;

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
    return new NoiseModel(new NoiseLevelFit(patches).white(), NoiseSpectrum.WHITE);
  }

  /**
   * Measures noise that may be correlated, on patches of an image.
   *
   * @param correlated whether that is known; otherwise the noise is white unless it is clearly not
   */
  public static NoiseModel measure(List<Patch> patches, boolean correlated) {
    NoiseLevelFit fit = new NoiseLevelFit(patches);
    NoiseModel white = new NoiseModel(fit.white(), NoiseSpectrum.WHITE);
    if (white.level.sigma() == 0 || (!correlated && fit.rise() < WHITE_RISE)) {
      return white;
    }
    NoiseLevel level = fit.correlated();
    double[] powers = new NoiseSpectrumFit(patches, level).powers(correlated);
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
    return new NoiseModel(level.times(mean), new NoiseSpectrum(NoiseSpectrumFit.SIDE, powers));
  }

  /** Returns the variance at each brightness. */
  public NoiseLevel level() {
    return level;
  }

  /** Returns the spectrum. */
  public NoiseSpectrum spectrum() {
    return spectrum;
  }
}
