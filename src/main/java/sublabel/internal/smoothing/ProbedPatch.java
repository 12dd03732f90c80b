package sublabel.internal.smoothing;

import java.util.Arrays;
import sublabel.model.Grid;

/**
 * A sample of an image, and a copy with a little more noise of the same kind. How an estimate
 * follows that probe gives the trace that its {@link Risk} needs.
 */
final class ProbedPatch {
  /** The height of the probe, in sigmas. */
  private static final float STEP = 0.1f;

  /** Too little smoothing costs ten times what too much does, so the trace is counted high. */
  private static final double CAUTION = 1.005;

  /** A run of so many equal pixels is padded or saturated, and has no noise. */
  private static final int FLAT_RUN = 16;

  /** The plain and the probed patch. */
  final Observation[] observed = new Observation[2];

  private final double weight;

  /** The probe, times the variance over its own height: what the changes are multiplied with. */
  private final float[] probe;

  /** Probes a patch that counts {@code weight} times in the risk. */
  ProbedPatch(Patch patch, NoiseModel noise, double weight, long seed) {
    this.weight = weight;
    NoiseLevel level = noise.level();
    double unit = level.sigma();
    Observation plain = new Observation(patch, noise, 1);
    probe = noise.spectrum().draw(patch.grid(), seed);
    float[] values = patch.values();
    float[] moved = new float[values.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = (float) (values[i] + STEP * unit * plain.sigma[i] * probe[i]);
      // For photon counts the unbiased form takes the variance at the pixel's own count.
      double own = (level.slope() * patch.brightness()[i] + level.intercept()) / unit / unit;
      boolean onLine = plain.variance[i] > 1.01 * level.floor() / unit / unit;
      double variance = onLine ? own : plain.variance[i];
      probe[i] *= plain.known[i] > 0 ? (float) (variance / plain.sigma[i]) : 0;
    }
    leaveOutFlatRuns(values);
    float[] brightness = patch.isOwnBrightness() ? moved : patch.brightness();
    observed[0] = plain;
    observed[1] = new Observation(new Patch(patch.grid(), moved, brightness), noise, 1);
  }

  Grid grid() {
    return observed[0].grid;
  }

  /** Returns the risk of some estimates, given for the plain and for the probed patch. */
  Risk risk(float[][][] results) {
    Risk risk = new Risk(results[0].length);
    double factor = weight * CAUTION / STEP;
    risk.addSquares(observed[0], results[0], weight);
    risk.addTraces(observed[0], results[0], probe, -factor);
    risk.addTraces(observed[1], results[1], probe, factor);
    return risk;
  }

  private void leaveOutFlatRuns(float[] values) {
    for (int start = 0, end = 1; end <= values.length; end++) {
      if (end == values.length || values[end] != values[start]) {
        if (end - start >= FLAT_RUN) {
          Arrays.fill(probe, start, end, 0);
        }
        start = end;
      }
    }
  }
}
