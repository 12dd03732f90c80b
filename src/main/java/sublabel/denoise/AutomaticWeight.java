package sublabel.denoise;

import java.util.Random;
import sublabel.model.Energy;
import sublabel.model.LabelSpace;
import sublabel.model.Norm;
import sublabel.model.SquaredDistance;
import sublabel.solver.BackendChoice;
import sublabel.solver.Progress;
import sublabel.solver.Solver;
import sublabel.solver.SolverSettings;

/**
 * Finds the ROF weight with the least expected squared error, by Stein's unbiased risk estimate: |u
 * - f|^2 + 2 sum of sigma^2 du/df, up to a constant. The derivative is probed with a seeded pattern
 * of signs.
 */
final class AutomaticWeight {
  /** The search starts at this many sigmas, near the best weight for photographs. */
  private static final double FIRST_GUESS = 1.2;

  private static final double FACTOR = 1.7;
  private static final int MOST_MOVES = 6;

  /** The height of the probe, in sigmas. */
  private static final float PROBE = 0.25f;

  /** Both solves of a pair take this many steps, so that their errors cancel. */
  private static final int ITERATIONS = 32;

  private final Patches patches;
  private final float[] image;
  private final float[] probed;
  private final Norm norm;
  private final Solver solver;
  private final Progress progress;
  private final double sigma;
  private final double firstGuess;

  /** Prepares the search on an image that is laid out as the patches are. */
  AutomaticWeight(
      Patches patches, float[] image, Norm norm, SolverSettings settings, Progress progress) {
    this.patches = patches;
    this.image = image;
    this.norm = norm;
    this.progress = progress.unreported();
    solver =
        new Solver(
            SolverSettings.builder()
                .tolerance(0)
                .iterations(ITERATIONS)
                .backend(BackendChoice.CPU)
                .threads(settings.threads())
                .build());
    NoiseModel noise = new NoiseModel(image, patches.width(), patches.height());
    sigma = noise.sigma();
    // Under the weight that flattens a lone photon, the estimate has a false minimum at 0.
    firstGuess = Math.max(FIRST_GUESS * sigma, FACTOR * noise.photon());
    Random signs = new Random(1);
    probed = new float[image.length];
    for (int i = 0; i < image.length; i++) {
      probed[i] = image[i] + (signs.nextBoolean() ? PROBE : -PROBE) * (float) noise.sigma(image[i]);
    }
  }

  /** Returns the standard deviation of the noise. */
  double sigma() {
    return sigma;
  }

  /** Walks downhill in steps of a fixed factor, and ends with the vertex of a parabola. */
  double lambda() {
    if (sigma < 0x1p-23) {
      return 0;
    }
    double lambda = firstGuess;
    double below = risk(lambda / FACTOR);
    double here = risk(lambda);
    double above = risk(lambda * FACTOR);
    for (int move = 0; Math.min(below, above) < here; move++) {
      if (move == MOST_MOVES) {
        return lambda;
      } else if (above < below) {
        lambda *= FACTOR;
        below = here;
        here = above;
        above = risk(lambda * FACTOR);
      } else {
        lambda /= FACTOR;
        above = here;
        here = below;
        below = risk(lambda / FACTOR);
      }
    }
    double bend = below - 2 * here + above;
    return bend > 0 ? lambda * Math.pow(FACTOR, 0.5 * (below - above) / bend) : lambda;
  }

  private double risk(double lambda) {
    float[] plain = denoise(image, lambda);
    float[] moved = denoise(probed, lambda);
    double risk = 0;
    for (int i = 0; i < image.length; i++) {
      if (!Float.isNaN(image[i])) {
        double residual = plain[i] - image[i];
        risk +=
            residual * residual
                + 2.0 * (probed[i] - image[i]) * (moved[i] - plain[i]) / (PROBE * PROBE);
      }
    }
    return risk;
  }

  private float[] denoise(float[] data, double lambda) {
    Energy energy =
        Energy.of(
            patches.grid(),
            LabelSpace.of(0, 1, 2),
            new SquaredDistance(data, 1),
            patches.variation(lambda, norm));
    return solver.solveDirectly(energy, progress).values();
  }
}
