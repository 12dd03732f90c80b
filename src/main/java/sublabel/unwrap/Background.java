package sublabel.unwrap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import sublabel.internal.filter.Quantiles;
import sublabel.model.Grid;

/**
 * Takes the offset or the tilt off the background of unwrapped phase. Of many planes through a few
 * random samples, the one that a quarter of all samples lie closest to is the background's, however
 * much the objects cover of the rest. Least squares on the samples near it then make it exact.
 */
final class Background {
  private static final int SAMPLES = 20000;

  /** With a quarter of background, 3 samples all lie on it in one of 64 trials. */
  private static final int TRIALS = 500;

  /** The trials are judged on so many of the samples. */
  private static final int JUDGES = 1000;

  private static final double SHARE = 0.25;

  /** That share of Gaussian noise lies within so many standard deviations. */
  private static final double SHARE_WITHIN = 0.3186;

  /** A sample within so many standard deviations is background. */
  private static final double CUT = 2;

  /** What is left of a standard deviation after that cut. */
  private static final double CUT_DEVIATION = 0.8796;

  private static final int REFITS = 12;

  /** A sample is a mean over this many pixels to each side, so that low objects stand out. */
  private static final int RADIUS = 2;

  private final int axes;

  /** A position, and after it the phase there. */
  private final List<double[]> samples = new ArrayList<>();

  // A fixed seed makes a run repeatable.
  private final Random random = new Random(1);

  private Background(int axes) {
    this.axes = axes;
  }

  /** Subtracts the background, as the reliable pixels show it, from the valid ones. */
  static void subtract(Levelling level, PhaseField field, Reliability reliability, float[] phase) {
    Grid grid = field.grid;
    Background background = new Background(level == Levelling.PLANE ? grid.axes() : 0);
    background.sample(field, reliability, phase);
    if (background.samples.isEmpty()) {
      return;
    }
    double[] plane = background.refit(background.bestTrial());
    double[] position = new double[grid.axes()];
    for (int first = 0; first < phase.length; first += grid.width()) {
      for (int axis = 1; axis < grid.axes(); axis++) {
        position[axis] = grid.coordinate(first, axis);
      }
      for (int x = 0; x < grid.width(); x++) {
        position[0] = x;
        phase[first + x] -= field.valid[first + x] ? (float) LinearFit.at(plane, position) : 0;
      }
    }
  }

  private void sample(PhaseField field, Reliability reliability, float[] phase) {
    int reliable = reliability.count();
    boolean anyReliable = reliable > 0;
    int left = anyReliable ? reliable : field.validPixels();
    for (int pixel = 0; pixel < phase.length && samples.size() < SAMPLES; pixel++) {
      // Selection sampling: each of the pixels is as likely to be taken.
      if ((anyReliable ? reliability.isReliable(pixel) : field.valid[pixel])
          && random.nextInt(left--) < SAMPLES - samples.size()) {
        double[] sample = new double[axes + 1];
        for (int axis = 0; axis < axes; axis++) {
          sample[axis] = field.grid.coordinate(pixel, axis);
        }
        sample[axes] = localMean(field, phase, pixel);
        samples.add(sample);
      }
    }
    Collections.shuffle(samples, random);
  }

  /** Takes pixels in opposite pairs, so that a tilt cancels beside holes and borders too. */
  private static double localMean(PhaseField field, float[] phase, int pixel) {
    Grid grid = field.grid;
    int x = grid.coordinate(pixel, 0);
    int y = grid.coordinate(pixel, 1);
    int reachX = Math.min(RADIUS, Math.min(x, grid.width() - 1 - x));
    int reachY = Math.min(RADIUS, Math.min(y, grid.length(1) - 1 - y));
    double sum = 0;
    int count = 0;
    for (int dy = -reachY; dy <= reachY; dy++) {
      for (int dx = -reachX; dx <= reachX; dx++) {
        int offset = dy * grid.width() + dx;
        if (field.valid[pixel + offset] && field.valid[pixel - offset]) {
          sum += phase[pixel + offset];
          count++;
        }
      }
    }
    return sum / count;
  }

  private double[] bestTrial() {
    double[] best = new double[axes + 1];
    double least = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < TRIALS; trial++) {
      LinearFit fit = new LinearFit(axes);
      for (int i = 0; i <= axes; i++) {
        double[] sample = samples.get(random.nextInt(samples.size()));
        fit.add(sample, sample[axes], 1);
      }
      double[] plane = fit.solve();
      double distance = nearDistance(plane);
      if (distance < least) {
        least = distance;
        best = plane;
      }
    }
    return best;
  }

  /** Returns the distance from a plane within which the nearest share of the samples lies. */
  private double nearDistance(double[] plane) {
    float[] distances = new float[Math.min(JUDGES, samples.size())];
    for (int i = 0; i < distances.length; i++) {
      distances[i] = (float) distance(plane, samples.get(i));
    }
    return Quantiles.select(distances, distances.length, SHARE);
  }

  private double[] refit(double[] start) {
    double[] plane = start;
    double deviation = nearDistance(plane) / SHARE_WITHIN;
    for (int round = 0; round < REFITS; round++) {
      LinearFit fit = new LinearFit(axes);
      double squares = 0;
      int count = 0;
      for (double[] sample : samples) {
        double distance = distance(plane, sample);
        if (distance <= CUT * deviation) {
          fit.add(sample, sample[axes], 1);
          squares += distance * distance;
          count++;
        }
      }
      if (count == 0) {
        break;
      }
      plane = fit.solve();
      deviation = Math.sqrt(squares / count) / CUT_DEVIATION;
    }
    return plane;
  }

  private double distance(double[] plane, double[] sample) {
    return Math.abs(sample[axes] - LinearFit.at(plane, sample));
  }
}
