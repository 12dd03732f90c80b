package sublabel.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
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

  // The bands, where 1 is the highest frequency along an axis.
  private static final double MIDDLE_FROM = 0.2;
  private static final double MIDDLE_TO = 0.62;
  private static final double HIGH_FROM = 0.75;
  private static final double CORNER_FROM = 1;

  /** The variance is never taken for less than this share of the least that a bin has. */
  private static final double FLOOR = 0.7;

  /** Cells are sorted by so many steps of brightness. */
  private static final int STEPS = 8191;

  private static final int ROUNDS = 8;

  /** With fewer cells, noise cannot be told from the picture. */
  private static final int LEAST_CELLS = 4;

  private static final int BINS = 12;
  private static final int LEAST_CELLS_PER_BIN = 24;

  /**
   * A cell is quiet up to this multiple of the middle power that a fifth of its bin stay under.
   * That keeps nine tenths of the cells of pure noise.
   */
  private static final double QUIET = 2.1;

  /**
   * Amplified single photons make some cells far louder. Those up to this multiple count too, as
   * long as all together rise to the middle by no more than {@link #WHITE}.
   */
  private static final double LOUD = 8;

  private static final double WHITE = 1.1;

  /** The relative error of a bin that is put down to the line's not being the whole truth. */
  private static final double MODEL_ERROR = 0.05;

  /** A bin that is off the line by this logarithm has half its weight. */
  private static final double OUTLYING = 0.2;

  /** A bin holds picture if its power rises so many times more to the middle than noise's does. */
  private static final double TEXTURED = 1.5;

  /** The same for noise that is taken for white, which real detectors make only roughly so. */
  private static final double TEXTURED_WHITE = 5;

  /** The bins of an even area span half so many standard errors of a cell's mean. */
  private static final double ALIKE = 8;

  /**
   * The least share of its high power that noise has in the corner. The sharpest spots gave 0.4.
   */
  private static final double FLAT = 0.65;

  /** The means over the quiet cells of one bin. */
  private static final class Bin {
    double brightness;
    double weight;

    // The power in each band.
    double middle;
    double high;
    double corner;

    double rise() {
      return middle / high;
    }
  }

  private final CellSpectra spectra;
  private final List<Cell> cells;
  private final List<Bin> bins = new ArrayList<>();

  NoiseLevelFit(List<Patch> patches) {
    spectra = new CellSpectra(patches, SIDE);
    cells = spectra.cells;
    if (cells.size() < LEAST_CELLS) {
      return;
    }
    DoubleSummaryStatistics range =
        cells.stream().mapToDouble(cell -> cell.brightness).summaryStatistics();
    double span = range.getMax() - range.getMin();
    // Cells of equal brightness keep their order, whatever a scaling has done to the last bits.
    cells.sort(
        Comparator.comparingLong(
            cell -> Math.round((cell.brightness - range.getMin()) / span * STEPS)));
    // A small object on a background of zeros has few cells, which must still show the slope.
    int leastPerBin = LEAST_CELLS_PER_BIN / (cells.size() < 2 * LEAST_CELLS_PER_BIN ? 3 : 1);
    for (int first = 0, end = 1; end <= cells.size(); end++) {
      boolean full =
          (end - first) * BINS >= cells.size()
              || (cells.get(end - 1).brightness - cells.get(first).brightness) * BINS > span;
      if (end == cells.size()
          || (full && Math.min(end - first, cells.size() - end) >= leastPerBin)) {
        addBin(cells.subList(first, end));
        first = end;
      }
    }
    if (bins.size() > 2) {
      levelBackground();
    }
    bins.sort((a, b) -> Double.compare(a.rise(), b.rise()));
  }

  /** Returns the middle power over the high one in the plainer bins; about 1 for white noise. */
  double rise() {
    return bins.isEmpty() ? 1 : bins.get(bins.size() / 3).rise();
  }

  /** Returns the level of white noise. */
  NoiseLevel white() {
    return line(TEXTURED_WHITE, 1);
  }

  /** Returns the level in the high band, of noise that has the spectrum of the plainer bins. */
  NoiseLevel correlated() {
    double high = 0;
    double corner = 0;
    for (Bin bin : bins) {
      if (bin.rise() <= TEXTURED * rise()) {
        high += bin.weight;
        corner += bin.weight * bin.corner / bin.high;
      }
    }
    return line(TEXTURED * rise(), high / corner);
  }

  private void addBin(List<Cell> members) {
    int[] middle = spectra.band(MIDDLE_FROM, MIDDLE_TO);
    int[] high = spectra.band(HIGH_FROM, 2);
    int[] corner = spectra.band(CORNER_FROM, 2);
    double[][] powers = new double[members.size()][];
    for (int i = 0; i < powers.length; i++) {
      Cell cell = members.get(i);
      powers[i] =
          new double[] {
            cell.meanPower(middle), cell.meanPower(high), cell.meanPower(corner), cell.brightness
          };
    }
    Arrays.sort(powers, (a, b) -> Double.compare(a[0], b[0]));
    int count = countQuiet(powers, spectra.meanResponse(middle) / spectra.meanResponse(high));
    Bin bin = new Bin();
    for (int i = 0; i < count; i++) {
      bin.middle += powers[i][0];
      bin.high += powers[i][1];
      bin.corner += powers[i][2];
      bin.brightness += powers[i][3];
    }
    if (bin.corner > 0 && Double.isFinite(bin.high + bin.middle)) {
      bin.brightness /= count;
      bin.middle /= count * spectra.meanResponse(middle);
      bin.high /= count * spectra.meanResponse(high);
      bin.corner /= count * spectra.meanResponse(corner);
      // The fewer of a bin's cells are quiet, the more of the picture is left in those.
      double quiet = (double) count / powers.length;
      bin.weight = quiet * quiet / (2.0 / (count * high.length) + MODEL_ERROR * MODEL_ERROR);
      bins.add(bin);
    }
  }

  /**
   * Gives one brightness to the bins at the quiet end, as far as they differ only by the noise of a
   * cell's mean. An empty background fills many such bins. Read noise sorts them, so their variance
   * does not grow as it does toward the other end, and they would outvote that.
   */
  private void levelBackground() {
    if (bins.get(0).high > bins.get(bins.size() - 1).high) {
      Collections.reverse(bins);
    }
    Bin quiet = bins.get(0);
    Bin loud = bins.get(bins.size() - 1);
    double slope = (loud.high - quiet.high) / Math.abs(loud.brightness - quiet.brightness);
    int end = 1;
    for (int j = 1; j < bins.size() && loud.corner > FLAT * loud.high; j++) {
      double distance = Math.abs(bins.get(j).brightness - quiet.brightness);
      if (distance < ALIKE * Math.sqrt(quiet.high) / SIDE
          && bins.get(j).high - quiet.high < 0.5 * slope * distance) {
        end = j + 1;
      }
    }
    List<Bin> background = bins.subList(0, end);
    double mean = background.stream().mapToDouble(bin -> bin.brightness).sum() / end;
    background.forEach(bin -> bin.brightness = mean);
  }

  /** Takes the cells' middle and high power, in rising order of the first. */
  private static int countQuiet(double[][] powers, double whiteRise) {
    double typical = powers[powers.length / 5][0];
    double middle = 0;
    double high = 0;
    int count = 0;
    for (int i = 0; i < powers.length && powers[i][0] <= LOUD * typical; i++) {
      middle += powers[i][0];
      high += powers[i][1];
      if (powers[i][0] <= QUIET * typical || middle <= WHITE * whiteRise * high) {
        count = i + 1;
      }
    }
    return count;
  }

  /**
   * Iteratively reweighted least squares on relative errors, which starts near the low bins. Where
   * a bin's high band holds picture, its corner stands in.
   *
   * @param rise the ratio of middle to high power from which a bin holds picture
   * @param fall the high power of the noise over that in the corner
   */
  private NoiseLevel line(double rise, double fall) {
    if (bins.isEmpty()) {
      return NoiseLevel.constant(0);
    }
    double[] variances = new double[bins.size()];
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < variances.length; j++) {
      Bin bin = bins.get(j);
      variances[j] = bin.rise() > rise ? Math.min(bin.high, fall * bin.corner) : bin.high;
      least = Math.min(least, variances[j]);
    }
    double slope = 0;
    double intercept = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double[] weights = new double[bins.size()];
      double total = 0;
      double brightness = 0;
      double variance = 0;
      for (int j = 0; j < weights.length; j++) {
        Bin bin = bins.get(j);
        double fitted =
            round == 0 ? variances[j] : Math.max(least / 2, slope * bin.brightness + intercept);
        double misfit = Math.log(variances[j] / fitted) / OUTLYING;
        weights[j] = bin.weight * (least / fitted) * (least / variances[j]) / (1 + misfit * misfit);
        total += weights[j];
        brightness += weights[j] * bin.brightness;
        variance += weights[j] * variances[j];
      }
      slope = slope(variances, weights, brightness / total, variance / total);
      intercept = (variance - slope * brightness) / total;
    }
    NoiseLevel line = new NoiseLevel(slope, intercept, FLOOR * least, 0);
    double typical = 0;
    for (Cell cell : cells) {
      typical += line.variance(cell.brightness) / cells.size();
    }
    return new NoiseLevel(slope, intercept, line.floor(), typical);
  }

  /** Returns the slope of the weighted regression, or 0 if it is within two standard errors. */
  private double slope(
      double[] variances, double[] weights, double meanBrightness, double meanVariance) {
    double spread = 0;
    double covariance = 0;
    double information = 0;
    for (int j = 0; j < weights.length; j++) {
      Bin bin = bins.get(j);
      double distance = bin.brightness - meanBrightness;
      spread += weights[j] * distance * distance;
      covariance += weights[j] * distance * (variances[j] - meanVariance);
      information += bin.weight * distance * distance / (variances[j] * variances[j]);
    }
    double slope = covariance / spread;
    return bins.size() > 1 && slope * slope * information > 4 ? slope : 0;
  }
}
