package sublabel.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import sublabel.internal.smoothing.CellSpectra.Cell;

/**
 * Fits the {@link NoiseLevel} to the highest frequencies of small cells, where a lens leaves the
 * least of the picture.
 *
 * <p>The cells are sorted into bins by brightness. In a bin, those with more power at middle
 * frequencies than noise would give them are dropped; choosing by one band and measuring another
 * keeps the estimate unbiased. Means are taken, not medians, which fail on sparse photons.
 */
final class NoiseLevelFit {
  private static final int SIDE = 8;

  // The two bands, where 1 is the highest frequency along an axis.
  private static final double MIDDLE_FROM = 0.2;
  private static final double MIDDLE_TO = 0.62;
  private static final double HIGH_FROM = 0.75;

  /** With fewer cells, noise cannot be told from the picture. */
  private static final int LEAST_CELLS = 4;

  private static final int BINS = 12;
  private static final int LEAST_CELLS_PER_BIN = 24;

  /**
   * A cell is quiet up to this multiple of the middle power that a fifth of its bin stay under.
   * That keeps nine tenths of the cells of pure noise.
   */
  private static final double QUIET = 2.1;

  /** The relative error of a bin that is put down to the line's not being the whole truth. */
  private static final double MODEL_ERROR = 0.05;

  /** A bin that is off the line by this logarithm has half its weight. */
  private static final double OUTLYING = 0.2;

  private final int[] middle;
  private final int[] high;
  private final double response;

  /** Brightness, variance and weight of each bin. */
  private final List<double[]> bins = new ArrayList<>();

  private NoiseLevelFit(CellSpectra spectra) {
    middle = spectra.band(MIDDLE_FROM, MIDDLE_TO);
    high = spectra.band(HIGH_FROM, 2);
    response = spectra.meanResponse(high);
  }

  /** Returns the level, as if the noise had the power of its highest frequencies at all others. */
  static NoiseLevel of(List<Patch> patches) {
    CellSpectra spectra = new CellSpectra(patches, SIDE);
    List<Cell> cells = spectra.cells;
    if (cells.size() < LEAST_CELLS) {
      return NoiseLevel.constant(0);
    }
    Collections.sort(cells, (a, b) -> Double.compare(a.brightness, b.brightness));
    NoiseLevelFit fit = new NoiseLevelFit(spectra);
    double span = cells.get(cells.size() - 1).brightness - cells.get(0).brightness;
    for (int first = 0, end = 1; end <= cells.size(); end++) {
      boolean full =
          (end - first) * BINS >= cells.size()
              || (cells.get(end - 1).brightness - cells.get(first).brightness) * BINS > span;
      if (end == cells.size()
          || (full && Math.min(end - first, cells.size() - end) >= LEAST_CELLS_PER_BIN)) {
        fit.addBin(cells.subList(first, end));
        first = end;
      }
    }
    return fit.bins.isEmpty() ? NoiseLevel.constant(0) : fit.line(cells);
  }

  private void addBin(List<Cell> cells) {
    double[] powers = new double[cells.size()];
    for (int i = 0; i < powers.length; i++) {
      powers[i] = cells.get(i).meanPower(middle);
    }
    double[] sorted = powers.clone();
    Arrays.sort(sorted);
    double limit = QUIET * sorted[sorted.length / 5];
    double brightness = 0;
    double variance = 0;
    int count = 0;
    for (int i = 0; i < powers.length; i++) {
      if (powers[i] <= limit) {
        brightness += cells.get(i).brightness;
        variance += cells.get(i).meanPower(high);
        count++;
      }
    }
    if (variance > 0 && Double.isFinite(variance)) {
      // The fewer of a bin's cells are quiet, the more of the picture is left in those.
      double quiet = (double) count / powers.length;
      double weight = quiet * quiet / (2.0 / (count * high.length) + MODEL_ERROR * MODEL_ERROR);
      bins.add(new double[] {brightness / count, variance / count / response, weight});
    }
  }

  /** Iteratively reweighted least squares on relative errors, which starts near the low bins. */
  private NoiseLevel line(List<Cell> cells) {
    double slope = 0;
    double intercept = 0;
    double least = Double.POSITIVE_INFINITY;
    for (double[] bin : bins) {
      least = Math.min(least, bin[1]);
    }
    for (int round = 0; round < 8; round++) {
      double[] weights = new double[bins.size()];
      double[] sums = new double[3];
      for (int j = 0; j < weights.length; j++) {
        double[] bin = bins.get(j);
        double fitted = round == 0 ? bin[1] : Math.max(least / 2, slope * bin[0] + intercept);
        double misfit = Math.log(bin[1] / fitted) / OUTLYING;
        weights[j] = bin[2] * (least / fitted) * (least / bin[1]) / (1 + misfit * misfit);
        sums[0] += weights[j];
        sums[1] += weights[j] * bin[0];
        sums[2] += weights[j] * bin[1];
      }
      slope = slope(weights, sums[1] / sums[0], sums[2] / sums[0]);
      intercept = (sums[2] - slope * sums[1]) / sums[0];
    }
    NoiseLevel line = new NoiseLevel(slope, intercept, least * 0.7, 0);
    double typical = 0;
    for (Cell cell : cells) {
      typical += line.variance(cell.brightness) / cells.size();
    }
    return new NoiseLevel(slope, intercept, line.floor(), typical);
  }

  /** Returns the slope of the weighted regression, or 0 if it is within two standard errors. */
  private double slope(double[] weights, double meanBrightness, double meanVariance) {
    double spread = 0;
    double covariance = 0;
    double information = 0;
    for (int j = 0; j < weights.length; j++) {
      double[] bin = bins.get(j);
      double distance = bin[0] - meanBrightness;
      spread += weights[j] * distance * distance;
      covariance += weights[j] * distance * (bin[1] - meanVariance);
      information += bin[2] * distance * distance / (bin[1] * bin[1]);
    }
    double slope = covariance / spread;
    return bins.size() > 1 && slope * slope * information > 4 ? slope : 0;
  }
}
