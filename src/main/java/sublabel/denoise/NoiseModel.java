package sublabel.denoise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import sublabel.denoise.CellSpectrum.Powers;
import sublabel.internal.filter.Vectors;

/**
 * The variance of white noise as a function of brightness, so that shot noise is covered too.
 *
 * <p>Small cells are sorted by brightness into bins. In each bin, the cells with the least power at
 * middle frequencies hold the least of the picture itself, and their power at high frequencies is
 * the variance. Choosing by one band and measuring the other keeps the estimate unbiased. In sparse
 * photon counts the quiet cells are the empty ones, so there all cells are measured.
 */
final class NoiseModel {
  private static final int MOST_BINS = 8;
  private static final int LEAST_CELLS_PER_BIN = 60;

  /** The part of a bin's cells that is measured. */
  private static final double QUIET_SHARE = 0.15;

  /** A small image has few cells; up to two thirds of them are measured to reach this many. */
  private static final int LEAST_QUIET_CELLS = 16;

  /** Counts are sparse if this share of the pixels over the least value are next to one at it. */
  private static final double LONE_SHARE = 0.2;

  /** Unlike a drawing on black, they have no more than this ratio of middle to high power. */
  private static final double WHITE = 1.3;

  private final double[] brightness;
  private final double[] variance;

  /** For sparse counts, the variance over the height above the least value; else 0. */
  private final double gain;

  private final double least;

  /** Measures an image that is a column of separate planes, each of the given width and height. */
  NoiseModel(float[] image, int width, int height) {
    List<Powers> cells = measure(image, width, height);
    least = Vectors.range(image)[0];
    gain = isSparse(image) ? gain(cells) : 0;
    cells.sort(Comparator.comparingDouble(cell -> cell.brightness));
    int bins = Math.max(1, Math.min(MOST_BINS, cells.size() / LEAST_CELLS_PER_BIN));
    brightness = new double[bins];
    variance = new double[bins];
    for (int bin = 0; bin < bins && !cells.isEmpty(); bin++) {
      List<Powers> members =
          cells.subList(cells.size() * bin / bins, cells.size() * (bin + 1) / bins);
      members.sort(Comparator.comparingDouble(cell -> cell.middle));
      int quiet =
          gain > 0
              ? members.size()
              : Math.min(
                  (2 * members.size() + 2) / 3,
                  Math.max(LEAST_QUIET_CELLS, (int) (QUIET_SHARE * members.size())));
      for (Powers cell : members.subList(0, quiet)) {
        brightness[bin] += cell.brightness / quiet;
        variance[bin] += cell.high / quiet;
      }
    }
  }

  /** Returns the standard deviation over all brightnesses. */
  double sigma() {
    double sum = 0;
    for (double value : variance) {
      sum += value;
    }
    return Math.sqrt(sum / variance.length);
  }

  /** Returns the height of one photon if the image has sparse counts, and else 0. */
  double photon() {
    return gain;
  }

  /** Returns the standard deviation at a brightness. */
  double sigma(double value) {
    if (gain > 0) {
      return Math.sqrt(gain * (value - least));
    }
    int above = 0;
    while (above < brightness.length && brightness[above] <= value) {
      above++;
    }
    if (above == 0 || above == brightness.length) {
      return Math.sqrt(variance[Math.max(0, above - 1)]);
    }
    double along = (value - brightness[above - 1]) / (brightness[above] - brightness[above - 1]);
    return Math.sqrt((1 - along) * variance[above - 1] + along * variance[above]);
  }

  private boolean isSparse(float[] image) {
    int lit = 0;
    int lone = 0;
    for (int i = 1; i < image.length; i++) {
      if (image[i] > least) {
        lit++;
        lone += image[i - 1] == least ? 1 : 0;
      }
    }
    return lone > LONE_SHARE * lit;
  }

  private double gain(List<Powers> cells) {
    double signal = 0;
    double middle = 0;
    double high = 0;
    for (Powers cell : cells) {
      signal += cell.brightness - least;
      middle += cell.middle;
      high += cell.high;
    }
    return middle < WHITE * high && signal > 0 ? high / signal : 0;
  }

  private static List<Powers> measure(float[] image, int width, int height) {
    List<Powers> cells = new ArrayList<>();
    CellSpectrum spectrum = new CellSpectrum(width, height);
    for (int plane = 0; plane < image.length; plane += width * height) {
      for (int top = 0; top + spectrum.height() <= height; top += spectrum.height()) {
        for (int left = 0; left + spectrum.width() <= width; left += spectrum.width()) {
          spectrum.measure(image, plane + top * width + left).ifPresent(cells::add);
        }
      }
    }
    return cells;
  }
}
