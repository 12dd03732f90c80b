package sublabel.unwrap;

import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.smoothing.Smoothing;
import sublabel.solver.Progress;

/** Smooths the noise out of congruent phase, as the denoising job does. */
final class PhaseSmoother {
  /** On white noise, the two measures of the noise agree within this factor. */
  private static final double AGREEMENT = 1.1;

  private PhaseSmoother() {}

  /**
   * Smooths the phase of a field in place, and fills the pixels of weight 0.
   *
   * @param noise the typical noise, which counts a rough surface but no background of pure noise
   */
  static void smooth(
      PhaseField field,
      float[] phase,
      double noise,
      double[] spacing,
      WorkerPool workers,
      Progress progress) {
    float[] known = new float[phase.length];
    for (int pixel = 0; pixel < phase.length; pixel++) {
      known[pixel] = field.weight(pixel) > 0 ? phase[pixel] : Float.NaN;
    }
    double sigma = sigma(Smoothing.measureNoise(field.grid, known, spacing), noise);
    float[] smooth = Smoothing.smooth(field.grid, known, spacing, sigma, workers, progress);
    for (int pixel = 0; pixel < phase.length; pixel++) {
      phase[pixel] = Float.isNaN(smooth[pixel]) ? phase[pixel] : smooth[pixel];
    }
  }

  /**
   * Returns the noise to take out. The measure at the highest frequencies is too high beside a
   * background of pure noise, where the typical one is right. On a rough surface both are too high,
   * the typical one far more so; their ratio then continues the fall of the surface's spectrum.
   */
  private static double sigma(double highest, double typical) {
    if (highest >= AGREEMENT * typical) {
      return AGREEMENT * typical;
    }
    return highest * Math.min(1, AGREEMENT * highest / typical);
  }
}
