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

  private static final int SWEEPS = 300;

  private final int estimates;
  private final double[][] squares;
  private final double[] traces;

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

  /** Returns the weights of least risk, found by moving weight between two estimates at a time. */
  double[] minimise() {
    int each = estimates + 1;
    int n = Blend.LEVELS * each;
    double[][] matrix = new double[n][n];
    double[] slopes = new double[n];
    double[] weights = new double[n];
    // At each level the noisy image comes last. It changes nothing, and starts with all weight.
    for (int a = 0; a < Blend.LEVELS * estimates; a++) {
      int row = a + a / estimates;
      slopes[row] = traces[a];
      for (int b = 0; b < Blend.LEVELS * estimates; b++) {
        matrix[row][b + b / estimates] = squares[Math.max(a, b)][Math.min(a, b)];
      }
    }
    double tie = TIE;
    for (int a = 0; a < n; a++) {
      weights[a] = a % each == estimates ? 1 : 0;
      if (a >= each) {
        matrix[a][a] += tie;
        matrix[a - each][a - each] += tie;
        matrix[a][a - each] -= tie;
        matrix[a - each][a] -= tie;
      }
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int a = 0; a < n; a++) {
        for (int b = a - a % each; b < a; b++) {
          exchange(a, b, matrix, slopes, weights);
        }
      }
    }
    double[] result = new double[Blend.LEVELS * estimates];
    for (int a = 0; a < result.length; a++) {
      result[a] = weights[a + a / estimates];
    }
    return result;
  }

  private static void exchange(int a, int b, double[][] matrix, double[] slopes, double[] weights) {
    double bend = matrix[a][a] + matrix[b][b] - 2 * matrix[a][b];
    double move = Math.max(-weights[a], Math.min(weights[b], (slopes[b] - slopes[a]) / bend));
    if (Math.abs(move) > 0) {
      weights[a] += move;
      weights[b] -= move;
      for (int c = 0; c < slopes.length; c++) {
        slopes[c] += move * (matrix[a][c] - matrix[b][c]);
      }
    }
  }
}
