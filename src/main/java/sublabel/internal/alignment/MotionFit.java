package sublabel.internal.alignment;

import sublabel.internal.filter.Plane;

/**
 * One Gauss-Newton step toward the motion between two planes. It regresses their difference on what
 * a shift, a magnification, a rotation, a change of exposure and a change of focus would each do to
 * their mean. The last two are fitted anew in each block, so that they are not taken for motion.
 */
final class MotionFit {
  /** The side of a block, in pixels. */
  private static final int BLOCK = 16;

  /**
   * Offset, gain, blur and the gain's two slopes come first, so that elimination removes them from
   * the motion. A confocal sheet that passes through the slice has such slopes, and they pull each
   * bright line to one side.
   */
  private static final int NUISANCES = 5;

  private static final int UNKNOWNS = NUISANCES + 4;

  /** The least mismatch, as a part of the difference, that is more than rounding. */
  private static final double PRECISION = 1e-9;

  private final Plane fixed;
  private final Plane moved;
  private final double aspect;

  /** The regressors and, last, the difference, at the pixels of one block. */
  private final double[][] terms = new double[UNKNOWNS + 1][BLOCK * BLOCK];

  /** The products of these terms over all blocks, less the nuisances. Upper half only. */
  private final double[][] normal = new double[UNKNOWNS + 1][UNKNOWNS + 1];

  /** Each block's mean squared difference that exposure and focus do not account for. */
  private final double[] mismatches;

  /**
   * Fits the step that is left after {@code moved} was resampled onto {@code fixed}.
   *
   * @param aspect a pixel's height over its width
   */
  MotionFit(Plane fixed, Plane moved, double aspect) {
    this.aspect = aspect;
    this.fixed = fixed;
    this.moved = moved;
    int columns = Plane.blocks(fixed.width - 2, BLOCK);
    mismatches = new double[columns * Plane.blocks(fixed.height - 2, BLOCK)];
    for (int block = 0; block < mismatches.length; block++) {
      mismatches[block] = addBlock(1 + block % columns * BLOCK, 1 + block / columns * BLOCK);
    }
  }

  /** Returns the motion from the fixed plane to the moved one. */
  Motion step() {
    double[][] system = new double[normal.length][];
    for (int i = 0; i < system.length; i++) {
      system[i] = normal[i].clone();
    }
    eliminate(system, NUISANCES, UNKNOWNS);
    double[] solution = new double[UNKNOWNS];
    for (int i = UNKNOWNS - 1; i >= NUISANCES; i--) {
      double rest = system[i][UNKNOWNS];
      for (int j = i + 1; j < UNKNOWNS; j++) {
        rest -= system[i][j] * solution[j];
      }
      solution[i] = system[i][i] > 0 ? rest / system[i][i] : 0;
    }
    double centreX = 0.5 * fixed.width;
    double centreY = 0.5 * fixed.height;
    return Motion.shift(-centreX, -centreY)
        .then(Motion.similarity(solution[NUISANCES + 2], solution[NUISANCES + 3], aspect))
        .then(Motion.shift(centreX + solution[NUISANCES], centreY + solution[NUISANCES + 1]));
  }

  /**
   * Returns how clearly the blocks agree that this pair matches better than another: the sum of
   * their gains over the root of the squared gains. Chance gives about 1, and n blocks that gain
   * alike give the root of n.
   */
  double advantageOver(MotionFit other) {
    double sum = 0;
    double squares = 0;
    for (int block = 0; block < mismatches.length; block++) {
      double before = other.mismatches[block];
      double gain = (before - mismatches[block]) / (before + mismatches[block]);
      if (Double.isFinite(gain)) {
        sum += gain;
        squares += gain * gain;
      }
    }
    return squares > 0 ? sum / Math.sqrt(squares) : 0;
  }

  /** Adds a block to the normal equations, and returns its mismatch; NaN if it has few pixels. */
  private double addBlock(int left, int top) {
    int count = 0;
    for (int y = top; y < Math.min(fixed.height - 1, top + BLOCK); y += 2) {
      count = collectRow(y, left, Math.min(fixed.width - 1, left + BLOCK), count);
    }
    if (count < 2 * BLOCK) {
      return Double.NaN;
    }
    double[][] products = new double[UNKNOWNS + 1][UNKNOWNS + 1];
    for (int i = 0; i <= UNKNOWNS; i++) {
      for (int j = i; j <= UNKNOWNS; j++) {
        products[i][j] = dot(terms[i], terms[j], count);
      }
    }
    double negligible = PRECISION * products[UNKNOWNS][UNKNOWNS];
    eliminate(products, 0, NUISANCES);
    for (int i = NUISANCES; i < UNKNOWNS; i++) {
      for (int j = i; j <= UNKNOWNS; j++) {
        normal[i][j] += products[i][j];
      }
    }
    return Math.max(negligible, products[UNKNOWNS][UNKNOWNS]) / count;
  }

  private int collectRow(int y, int from, int to, int start) {
    float[] a = fixed.values;
    float[] b = moved.values;
    int width = fixed.width;
    double fromCentreY = y + 0.5 - 0.5 * fixed.height;
    int count = start;
    for (int x = from; x < to; x++) {
      int i = y * width + x;
      float centre = a[i] + b[i];
      float left = a[i - 1] + b[i - 1];
      float right = a[i + 1] + b[i + 1];
      float above = a[i - width] + b[i - width];
      float below = a[i + width] + b[i + width];
      float curvature = left + right + above + below - 4 * centre;
      if (Float.isFinite(curvature)) {
        float alongX = 0.25f * (right - left);
        float alongY = 0.25f * (below - above);
        double fromCentreX = x + 0.5 - 0.5 * width;
        terms[0][count] = 1;
        terms[1][count] = centre;
        terms[2][count] = curvature;
        terms[3][count] = centre * (x - from);
        terms[4][count] = centre * ((y - 1) % BLOCK);
        terms[5][count] = alongX;
        terms[6][count] = alongY;
        terms[7][count] = alongX * fromCentreX + alongY * fromCentreY;
        terms[8][count] = alongY * fromCentreX / aspect - alongX * fromCentreY * aspect;
        terms[9][count] = a[i] - b[i];
        count++;
      }
    }
    return count;
  }

  /** Keeps four sums, since one would wait for each addition before the next. */
  private static double dot(double[] first, double[] second, int count) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      a += first[i] * second[i];
      b += first[i + 1] * second[i + 1];
      c += first[i + 2] * second[i + 2];
      d += first[i + 3] * second[i + 3];
    }
    for (; i < count; i++) {
      a += first[i] * second[i];
    }
    return a + b + c + d;
  }

  /** Gaussian elimination. An unknown that the image says nothing about gets a pivot of 0. */
  private static void eliminate(double[][] system, int from, int to) {
    double[] negligible = new double[to];
    for (int pivot = from; pivot < to; pivot++) {
      negligible[pivot] = PRECISION * system[pivot][pivot];
    }
    for (int pivot = from; pivot < to; pivot++) {
      double[] row = system[pivot];
      if (!(row[pivot] > negligible[pivot])) {
        row[pivot] = 0;
        continue;
      }
      for (int i = pivot + 1; i <= UNKNOWNS; i++) {
        for (int j = i; j <= UNKNOWNS; j++) {
          system[i][j] -= row[i] * row[j] / row[pivot];
        }
      }
    }
  }
}
