package sublabel.internal.smoothing;

/**
 * Stein's unbiased estimate of the squared error of a {@link Blend}, up to a constant. With r the
 * changes that the estimates make to the image, it is |sum of w r|<sup>2</sup> + 2 sum of w
 * trace(covariance dr/df): a quadratic in the weights w.
 */
final class Risk {
  /**
   * The weights of neighbouring levels are tied with the weight of so many pixels, which decides
   * those of a level that the samples hardly show.
   */
  private static final double TIE = 15;

  private static final int SWEEPS = 100;

  /**
   * An estimate is made only if it lowers the error by this share of the noise's variance, which is
   * about 0.002 dB on a frame that denoising improves by 13 dB.
   */
  private static final double LEAST_GAIN = 2e-5;

  private final int estimates;
  private final double[][] squares;
  private final double[] traces;
  private double pixels;

  Risk(int estimates) {
    this.estimates = estimates;
    squares = new double[(Blend.LEVELS + 1) * estimates][(Blend.LEVELS + 1) * estimates];
    traces = new double[squares.length];
  }

  /** Adds the squares of the changes that the estimates make to the known pixels. */
  void addSquares(Observation observed, float[][] results, double weight) {
    double[] changes = new double[2 * estimates];
    for (int i = 0; i < observed.known.length; i++) {
      if (observed.known[i] > 0) {
        pixels += weight;
        addSquares(changes(observed, results, i, changes), changes, weight);
      }
    }
  }

  private void addSquares(int first, double[] changes, double weight) {
    for (int a = 0; a < changes.length; a++) {
      double[] row = squares[first + a];
      double change = weight * changes[a];
      for (int b = 0; b <= a; b++) {
        row[first + b] += change * changes[b];
      }
    }
  }

  /** Adds a multiple of the products of the changes with a probe to the traces. */
  void addTraces(Observation observed, float[][] results, float[] probe, double factor) {
    double[] changes = new double[2 * estimates];
    for (int i = 0; i < probe.length; i++) {
      int first = changes(observed, results, i, changes);
      for (int a = 0; a < changes.length; a++) {
        traces[first + a] += factor * probe[i] * changes[a];
      }
    }
  }

  /** Writes a pixel's changes, split between its two levels; returns the first one's index. */
  private int changes(Observation observed, float[][] results, int pixel, double[] changes) {
    int level = (int) observed.detail[pixel];
    double upper = observed.detail[pixel] - level;
    for (int j = 0; j < estimates; j++) {
      double change = results[j][pixel] - observed.values[pixel];
      changes[j] = (1 - upper) * change;
      changes[estimates + j] = upper * change;
    }
    return level * estimates;
  }

  void add(Risk other) {
    pixels += other.pixels;
    for (int a = 0; a < traces.length; a++) {
      traces[a] += other.traces[a];
      for (int b = 0; b <= a; b++) {
        squares[a][b] += other.squares[a][b];
      }
    }
  }

  /** Returns the risk at some weights. */
  double at(double[] weights) {
    double risk = 0;
    for (int a = 0; a < weights.length; a++) {
      risk += 2 * weights[a] * traces[a];
      for (int b = 0; b < weights.length; b++) {
        risk += weights[a] * weights[b] * squares[Math.max(a, b)][Math.min(a, b)];
      }
    }
    return risk;
  }

  /** Returns the weights of least risk, without the estimates that gain next to nothing. */
  double[] minimise() {
    boolean[] dropped = new boolean[estimates];
    double[] best = minimise(dropped, new double[Blend.LEVELS * estimates]);
    for (int j = estimates - 1; j >= 0; j--) {
      dropped[j] = true;
      double[] without = minimise(dropped, best);
      dropped[j] = at(without) - at(best) < LEAST_GAIN * pixels;
      best = dropped[j] ? without : best;
    }
    return best;
  }

  /** Descends from some weights by moving weight between two estimates at a time. */
  private double[] minimise(boolean[] dropped, double[] start) {
    int each = estimates + 1;
    int n = Blend.LEVELS * each;
    double[][] matrix = new double[n][n];
    double[] slopes = new double[n];
    double[] weights = new double[n];
    // At each level the noisy image comes last. It changes nothing, and takes the weight left.
    for (int a = 0; a < Blend.LEVELS * estimates; a++) {
      int row = a + a / estimates;
      slopes[row] = traces[a];
      for (int b = 0; b < Blend.LEVELS * estimates; b++) {
        matrix[row][b + b / estimates] = squares[Math.max(a, b)][Math.min(a, b)];
      }
    }
    for (int a = 0; a < n; a++) {
      weights[a] = a % each == estimates ? 1 : 0;
      if (a >= each) {
        matrix[a][a] += TIE;
        matrix[a - each][a - each] += TIE;
        matrix[a][a - each] -= TIE;
        matrix[a - each][a] -= TIE;
      }
    }
    for (int a = 0; a < start.length; a++) {
      int row = a + a / estimates;
      if (!dropped[a % estimates]) {
        move(start[a], row - row % each + estimates, row, matrix, slopes, weights);
      }
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      sweep(dropped, matrix, slopes, weights);
    }
    double[] result = new double[Blend.LEVELS * estimates];
    for (int a = 0; a < result.length; a++) {
      result[a] = weights[a + a / estimates];
    }
    return result;
  }

  private void sweep(boolean[] dropped, double[][] matrix, double[] slopes, double[] weights) {
    int each = estimates + 1;
    for (int a = 0; a < weights.length; a++) {
      int first = a - a % each;
      for (int b = first; b < a && (a - first == estimates || !dropped[a - first]); b++) {
        if (!dropped[b - first]) {
          double bend = matrix[a][a] + matrix[b][b] - 2 * matrix[a][b];
          double amount = Math.min(weights[b], (slopes[b] - slopes[a]) / bend);
          move(Math.max(-weights[a], amount), b, a, matrix, slopes, weights);
        }
      }
    }
  }

  private static void move(
      double amount, int from, int to, double[][] matrix, double[] slopes, double[] weights) {
    if (Math.abs(amount) > 0) {
      weights[to] += amount;
      weights[from] -= amount;
      for (int c = 0; c < slopes.length; c++) {
        slopes[c] += amount * (matrix[to][c] - matrix[from][c]);
      }
    }
  }
}
