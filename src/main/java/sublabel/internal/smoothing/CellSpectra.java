package sublabel.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sublabel.model.Grid;

/**
 * The power spectra of the square cells that tile the planes of some patches. Cells that are
 * padded, saturated or mostly missing are left out, since they have less noise than the image.
 */
final class CellSpectra {
  private static final int BATCH = 128;

  /** A cell is left out if more than this share of it is flat, or at the greatest value. */
  private static final double MOST_FLAT = 0.1;

  private static final double MOST_MISSING = 0.6;

  /** Cells up to this side are too small for a skewness. */
  private static final int LARGEST_PLAIN_SIDE = 8;

  /** One cell. */
  static final class Cell {
    final double brightness;

    /** The skewness of the Laplacian: about 0 for noise, and over it for bright spots. */
    double skewness;

    /** The share of its pixels at the least value, where a camera may have clipped them. */
    double clipped;

    /** The coefficients of the orthonormal cosine transform. */
    final float[] coefficients;

    Cell(double brightness, int size) {
      this.brightness = brightness;
      coefficients = new float[size];
    }

    double power(int k) {
      return (double) coefficients[k] * coefficients[k];
    }

    double meanPower(int[] band) {
      double sum = 0;
      for (int k : band) {
        sum += power(k);
      }
      return sum / band.length;
    }
  }

  final List<Cell> cells = new ArrayList<>();

  /** For each frequency, the share of the power of white noise that inpainting has left. */
  final double[] response;

  private final int side;
  private final Grid block;
  private final BlockSpectra spectra;
  private float least = Float.POSITIVE_INFINITY;
  private float greatest = Float.NEGATIVE_INFINITY;

  CellSpectra(List<Patch> patches, int side) {
    this.side = side;
    block = Grid.of(side, side, 1, 1);
    spectra = new BlockSpectra(block, BATCH);
    response = new double[block.size()];
    for (Patch patch : patches) {
      widenRange(patch.values());
    }
    for (Patch patch : patches) {
      measure(patch);
    }
    for (int k = 0; k < response.length; k++) {
      response[k] = cells.isEmpty() ? 1 : 1 + response[k] / cells.size();
    }
  }

  /** Returns the length of a coefficient's frequency, where 1 is the highest along an axis. */
  double frequency(int k) {
    int row = k / side;
    return Math.hypot(k % side, row) / side;
  }

  /** Returns the coefficients with a frequency from {@code low} to under {@code high}. */
  int[] band(double low, double high) {
    int[] band = new int[side * side];
    int count = 0;
    for (int k = 0; k < band.length; k++) {
      if (frequency(k) >= low && frequency(k) < high) {
        band[count++] = k;
      }
    }
    return Arrays.copyOf(band, count);
  }

  double meanResponse(int[] band) {
    double sum = 0;
    for (int k : band) {
      sum += response[k];
    }
    return sum / band.length;
  }

  private void widenRange(float[] values) {
    for (float value : values) {
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
  }

  private void measure(Patch patch) {
    Grid grid = patch.grid();
    int[] offsets = BlockSpectra.offsets(block, grid);
    int[] origins = new int[grid.size() / block.size()];
    List<Cell> found = new ArrayList<>();
    for (int plane = 0; plane < grid.size(); plane += grid.stride(2)) {
      for (int y = 0; y + side <= grid.length(1); y += side) {
        for (int x = 0; x + side <= grid.width(); x += side) {
          int origin = plane + y * grid.width() + x;
          if (isUsable(patch.values(), origin, grid.width())) {
            origins[found.size()] = origin;
            found.add(new Cell(mean(patch.brightness(), origin, offsets), block.size()));
          }
        }
      }
    }
    float[] filled = patch.values().clone();
    if (Inpainting.fill(grid, filled) > 0) {
      float[] noise = NoiseSpectrum.WHITE.draw(grid, cells.size());
      addResponse(noise, -1, origins, offsets, found);
      for (int i = 0; i < noise.length; i++) {
        noise[i] = Float.isNaN(patch.values()[i]) ? Float.NaN : noise[i];
      }
      Inpainting.fill(grid, noise);
      addResponse(noise, 1, origins, offsets, found);
    }
    transform(filled, origins, offsets, found);
    for (int j = 0; side > LARGEST_PLAIN_SIDE && j < found.size(); j++) {
      found.get(j).skewness = skewness(filled, origins[j], grid.width());
      found.get(j).clipped = shareAtLeast(patch.values(), origins[j], offsets);
    }
    cells.addAll(found);
  }

  private void addResponse(
      float[] noise, int sign, int[] origins, int[] offsets, List<Cell> found) {
    transform(noise, origins, offsets, found);
    for (Cell cell : found) {
      for (int k = 0; k < response.length; k++) {
        response[k] += sign * cell.power(k);
      }
    }
  }

  private void transform(float[] image, int[] origins, int[] offsets, List<Cell> found) {
    for (int first = 0; first < found.size(); first += BATCH) {
      spectra.read(image, Arrays.copyOfRange(origins, first, first + BATCH), offsets);
      spectra.forward();
      for (int k = 0; k < offsets.length; k++) {
        float factor = (float) Math.sqrt(BlockSpectra.normalisation(block, k));
        store(k, factor, found, first);
      }
    }
  }

  private void store(int k, float factor, List<Cell> found, int first) {
    for (int b = 0; b < Math.min(BATCH, found.size() - first); b++) {
      found.get(first + b).coefficients[k] = factor * spectra.values[k][b];
    }
  }

  private double shareAtLeast(float[] image, int origin, int[] offsets) {
    int count = 0;
    for (int offset : offsets) {
      count += image[origin + offset] == least ? 1 : 0;
    }
    return (double) count / offsets.length;
  }

  /** The taps are two pixels apart, where a spot stands out most from noise. */
  private double skewness(float[] image, int origin, int width) {
    double squares = 0;
    double cubes = 0;
    for (int y = 2; y < side - 2; y++) {
      for (int i = origin + y * width + 2, end = i + side - 4; i < end; i++) {
        double peak =
            4.0 * image[i]
                - image[i - 2]
                - image[i + 2]
                - image[i - 2 * width]
                - image[i + 2 * width];
        squares += peak * peak;
        cubes += peak * peak * peak;
      }
    }
    return squares > 0 ? (side - 4) * cubes / (squares * Math.sqrt(squares)) : 0;
  }

  /** Flat areas at the least value count only if they fill the cell: sparse photons have them. */
  private boolean isUsable(float[] image, int origin, int width) {
    int missing = 0;
    int dark = 0;
    int flat = 0;
    int saturated = 0;
    for (int y = 0; y < side; y++) {
      for (int x = 0, i = origin + y * width; x < side; x++, i++) {
        float value = image[i];
        missing += Float.isNaN(value) ? 1 : 0;
        dark += value == least ? 1 : 0;
        saturated += value == greatest ? 1 : 0;
        flat += x > 1 && y > 1 && value != least && isFlat(image, i, width) ? 1 : 0;
      }
    }
    int size = side * side;
    return missing <= MOST_MISSING * size
        && missing + dark < size
        && Math.max(flat, saturated) <= MOST_FLAT * size;
  }

  /** Returns whether the 3 x 3 pixels that end at one are equal. */
  private static boolean isFlat(float[] image, int last, int width) {
    for (int j = 1; j < 9; j++) {
      if (image[last - j / 3 * width - j % 3] != image[last]) {
        return false;
      }
    }
    return true;
  }

  private static double mean(float[] image, int origin, int[] offsets) {
    double sum = 0;
    int count = 0;
    for (int offset : offsets) {
      if (!Float.isNaN(image[origin + offset])) {
        sum += image[origin + offset];
        count++;
      }
    }
    return sum / count;
  }
}
