package sublabel.internal.smoothing;

import java.util.Arrays;
import java.util.List;
import sublabel.internal.smoothing.CellSpectra.Cell;

/**
 * Measures the spectrum of the noise, ring by ring from high frequencies to low.
 *
 * <p>Noise has the same power in every cell, once brightness is allowed for; a picture has more in
 * some cells than in others. So the cells are ranked by their power outside a ring, and the ring's
 * power is compared between the quietest and the next ones. Where they differ, the ring holds
 * picture, and the noise is taken to go on at the level of the last ring that held none.
 */
final class NoiseSpectrumFit {
  static final int SIDE = 16;

  /** The rings' lower edges, in steps of the cells' spectrum. The last is that of the level. */
  private static final double[] EDGES = {0.5, 1.5, 2.5, 3.5, 5, 7, 9.5, 12, 2 * SIDE};

  private static final int RINGS = EDGES.length - 1;
  private static final int TOP = RINGS - 1;

  /** The ring at half the highest frequency. */
  private static final int MIDDLE = TOP - 2;

  private static final int LEAST_CELLS = 16;

  /** The logarithm of the rise from the top ring to the middle one, under which noise is white. */
  private static final double LEAST_RISE = 0.18;

  /**
   * Where its spectrum is flattest, noise rises by less than this in an octave. Cameras and
   * interpolation gave 1.3 to 2.1; grass, gravel and brick gave 3.2 to 5.
   */
  private static final double STEEPEST = 2.4;

  /** The same for what is as uniform as noise. Noise that is blurred by a pixel gave 2.8. */
  private static final double STEEPEST_UNIFORM = 3.5;

  // Correlated noise rises to the lowest ring as it does two rings higher, within these limits.
  // Two channels of a widefield camera gave 1.16 and 1.54 there.
  private static final double LEAST_LAST_RISE = 1.2;
  private static final double GREATEST_LAST_RISE = 1.7;

  /** The power of a picture falls with about this power of the frequency. */
  private static final double FALL = 2.3;

  /** Cameras and interpolated photons gave up to 0.3; crowded spots gave 0.55 to 2.5. */
  private static final double MOST_SKEWNESS = 0.45;

  /** Noise that is clipped at 0 is skewed too: by up to this much for the share clipped. */
  private static final double SKEWNESS_OF_CLIPPING = 8;

  private static final double MOST_CLIPPED = 0.1;

  /** The mean of a ring over its median. Noise gave up to 1.2, and gratings over 14. */
  private static final double MOST_PEAKED = 2;

  /** The lowest and the highest so many frequencies along an axis show a scanner's lines. */
  private static final int STRIP = 6;

  /** The most by which their spectrum is taken to swing around its mean. */
  private static final double DEEPEST = 0.9;

  /** The share of the cells that counts as quietest. */
  private static final double QUIET = 0.25;

  private final CellSpectra spectra;
  private final List<Cell> cells;
  private final int[][] rings = new int[RINGS][];
  private final double[] variances;

  /** For each ring and cell, the mean power over the variance at the cell's brightness. */
  private final double[][] powers;

  /** For each ring, the mean power of the quietest cells, and that of as many next ones. */
  private final double[] quiet = new double[RINGS];

  private final double[] next = new double[RINGS];

  /** For each coefficient, the mean power of the quietest cells. */
  private final double[] measured = new double[SIDE * SIDE];

  private final int group;

  // The means of Cell's figures, over the quietest cells and the next ones.
  private double skewness;
  private double clipped;

  NoiseSpectrumFit(List<Patch> patches, NoiseLevel level) {
    spectra = new CellSpectra(patches, SIDE);
    cells = spectra.cells;
    group = (int) (QUIET * cells.size());
    variances = new double[cells.size()];
    powers = new double[RINGS][cells.size()];
    for (int ring = 0; ring < RINGS; ring++) {
      rings[ring] = spectra.band(EDGES[ring] / SIDE, EDGES[ring + 1] / SIDE);
      double response = spectra.meanResponse(rings[ring]);
      for (int c = 0; c < variances.length; c++) {
        variances[c] = level.variance(cells.get(c).brightness);
        powers[ring][c] = cells.get(c).meanPower(rings[ring]) / response / variances[c];
      }
    }
  }

  /**
   * Returns the power at each coefficient, relative to the level; or nothing, for white noise.
   *
   * @param trusted whether the noise is known to be correlated
   */
  double[] powers(boolean trusted) {
    if (cells.size() < LEAST_CELLS) {
      return new double[0];
    }
    double[] medians = new double[RINGS];
    for (int ring = 0; ring < RINGS; ring++) {
      double[] sorted = powers[ring].clone();
      Arrays.sort(sorted);
      medians[ring] = sorted[sorted.length / 4];
    }
    for (int ring = 0; ring < RINGS; ring++) {
      measure(ring, medians);
    }
    return trusted || isCorrelated() ? shape(profile()) : alongLines();
  }

  /**
   * Returns the spectrum of noise that a scanner has smeared along one axis, or nothing. It shows
   * under any texture: at the highest frequencies across the lines, it still falls along them.
   */
  private double[] alongLines() {
    int[][] strips = new int[2][STRIP * STRIP];
    double cosine = 0;
    for (int j = 0; j < STRIP * STRIP; j++) {
      int low = j % STRIP;
      int high = SIDE - 1 - j / STRIP;
      strips[0][j] = high * SIDE + low;
      strips[1][j] = low * SIDE + high;
      cosine += Math.cos(Math.PI * low / SIDE) / (STRIP * STRIP);
    }
    double alongX = median(strips[0]);
    double alongY = median(strips[1]);
    double ratio = Math.max(alongX / alongY, alongY / alongX);
    if (!(Math.log(ratio) > LEAST_RISE + 3 * Math.sqrt(6.0 / (group * STRIP * STRIP)))) {
      return new double[0];
    }
    // The spectrum is 1 + depth cos(frequency); the two strips have it at opposite cosines.
    double depth = Math.min(DEEPEST, (ratio - 1) / (ratio + 1) / cosine);
    double[] result = new double[SIDE * SIDE];
    double top = 0;
    for (int k = 0; k < result.length; k++) {
      int position = alongX > alongY ? k % SIDE : k / SIDE;
      result[k] = 1 + depth * Math.cos(Math.PI * position / SIDE);
    }
    for (int k : rings[TOP]) {
      top += result[k] / rings[TOP].length;
    }
    for (int k = 0; k < result.length; k++) {
      result[k] /= top;
    }
    return result;
  }

  private void measure(int ring, double[] typical) {
    long[] order = new long[cells.size()];
    for (int c = 0; c < order.length; c++) {
      double activity = 0;
      for (int other = 0; other < RINGS - 2; other++) {
        if (other != ring) {
          activity +=
              Math.sqrt(rings[other].length) * Math.log(1 + powers[other][c] / typical[other]);
        }
      }
      order[c] = (long) Float.floatToIntBits((float) activity) << 32 | c;
    }
    Arrays.sort(order);
    for (int rank = 0; rank < 2 * group; rank++) {
      int c = (int) order[rank];
      if (ring == MIDDLE) {
        skewness += cells.get(c).skewness / (2 * group);
        clipped += cells.get(c).clipped / (2 * group);
      }
      (rank < group ? quiet : next)[ring] += powers[ring][c] / group;
      for (int k : rank < group ? rings[ring] : new int[0]) {
        measured[k] += cells.get(c).power(k) / spectra.response[k] / variances[c] / group;
      }
    }
  }

  /** Returns the power of the noise in each ring: that of the quiet cells, less their picture. */
  private double[] profile() {
    double last = Math.max(LEAST_LAST_RISE, Math.min(GREATEST_LAST_RISE, quiet[2] / quiet[3]));
    double picture = Math.max(0, quiet[0] - last * quiet[1]) / (picture(0) - last * picture(1));
    double[] profile = new double[RINGS];
    profile[TOP] = quiet[TOP];
    for (int ring = TOP - 1; ring >= 0; ring--) {
      double noise = quiet[ring] - picture * picture(ring);
      profile[ring] = Math.max(noise, Math.min(quiet[ring], profile[ring + 1]));
      if (ring < MIDDLE) {
        // Noise that is nearly white at high frequencies stays so at low ones.
        double rise = Math.max(1, profile[MIDDLE] / profile[TOP]);
        profile[ring] = Math.min(profile[ring], profile[MIDDLE] * rise);
      }
    }
    return profile;
  }

  /** Returns the power that a picture typically has in a ring, up to a factor. */
  private double picture(int ring) {
    double sum = 0;
    for (int k : rings[ring]) {
      sum += Math.pow(spectra.frequency(k), -FALL);
    }
    return sum / rings[ring].length;
  }

  /**
   * Returns whether the quiet cells show correlated noise, and not white noise under a texture. The
   * spectrum of noise levels off towards low frequencies, where that of a texture keeps rising.
   * Crowded spots level off too, but are skewed; and a grating has a peak.
   */
  private boolean isCorrelated() {
    double error = Math.sqrt(2.0 / (group * rings[MIDDLE].length));
    if (Math.abs(Math.log(quiet[MIDDLE] / quiet[TOP])) < LEAST_RISE + 2 * error) {
      return false;
    }
    if (Math.abs(skewness)
        > MOST_SKEWNESS + Math.min(MOST_CLIPPED, clipped) * SKEWNESS_OF_CLIPPING) {
      return false;
    }
    for (int ring = MIDDLE - 2; ring <= MIDDLE; ring++) {
      if (peakedness(ring) > MOST_PEAKED) {
        return false;
      }
    }
    double octave = Math.min(quiet[3] / quiet[5], quiet[1] / quiet[3]);
    boolean uniform = next[MIDDLE] / quiet[MIDDLE] < 1.1 + 2 * error;
    boolean floor =
        Math.log(quiet[MIDDLE] / quiet[TOP - 1]) > 1.5 * Math.log(quiet[TOP - 1] / quiet[TOP]);
    return octave < (uniform && !floor ? STEEPEST_UNIFORM : STEEPEST);
  }

  /** Returns the mean of a ring's powers over their median. */
  private double peakedness(int ring) {
    return quiet[ring] / median(rings[ring]);
  }

  private double median(int[] coefficients) {
    double[] sorted = new double[coefficients.length];
    Arrays.setAll(sorted, j -> measured[coefficients[j]]);
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  /** Spreads each ring's power over its coefficients as measured, where there are enough. */
  private double[] shape(double[] profile) {
    double[] raw = new double[SIDE * SIDE];
    for (int ring = 0; ring < RINGS; ring++) {
      double mean = quiet[ring];
      for (int k : rings[ring]) {
        raw[k] =
            ring >= 4 && profile[ring] > 0.7 * mean
                ? measured[k] * profile[ring] / mean
                : profile[ring];
      }
    }
    raw[0] = profile[0];
    double[] smooth = new double[raw.length];
    for (int k = 0; k < raw.length; k++) {
      for (int j = 0; j < 9; j++) {
        int x = Patch.mirror(k % SIDE + j % 3 - 1, SIDE);
        int y = Patch.mirror(k / SIDE + j / 3 - 1, SIDE);
        smooth[k] +=
            raw[y * SIDE + x]
                * (j % 3 == 1 ? 2 : 1)
                * (j / 3 == 1 ? 2 : 1)
                / 16
                / profile[RINGS - 1];
      }
    }
    return smooth;
  }
}
