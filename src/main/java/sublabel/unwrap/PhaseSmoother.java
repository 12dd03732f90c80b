package sublabel.unwrap;

import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.smoothing.Smoothing;
import sublabel.solver.Progress;

/** Smooths the noise out of congruent phase, as the denoising job does. */
final class PhaseSmoother {
  /** The noise that is taken out is at most this many times the typical one. */
  private static final double NOISE_LIMIT = 1.1;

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
    double sigma =
        Math.min(NOISE_LIMIT * noise, Smoothing.measureNoise(field.grid, known, spacing));
    float[] smooth = Smoothing.smooth(field.grid, known, spacing, sigma, workers, progress);
    for (int pixel = 0; pixel < phase.length; pixel++) {
      phase[pixel] = Float.isNaN(smooth[pixel]) ? phase[pixel] : smooth[pixel];
    }
  }
}
