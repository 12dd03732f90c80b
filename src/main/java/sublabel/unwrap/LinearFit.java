package sublabel.unwrap;

/** Fits a constant and a slope along each of some axes, by weighted least squares. */
final class LinearFit {
  /** Makes the slope 0 along an axis on which the samples do not differ. */
  private static final double RIDGE = 1e-9;

  /** The normal equations, with their right side as the last column. */
  private final double[][] sums;

  LinearFit(int axes) {
    sums = new double[axes + 1][axes + 2];
  }

  /** Adds a value at a position, of which as many coordinates are read as there are axes. */
  void add(double[] position, double value, double weight) {
    for (int row = 0; row < sums.length; row++) {
      double term = row == 0 ? weight : weight * position[row - 1];
      sums[row][0] += term;
      for (int column = 1; column < sums.length; column++) {
        sums[row][column] += term * position[column - 1];
      }
      sums[row][sums.length] += term * value;
    }
  }

  /** Returns the constant and then the slopes, all 0 if nothing was added. It ends the fit. */
  double[] solve() {
    int size = sums.length;
    double[] solution = new double[size];
    if (sums[0][0] == 0) {
      return solution;
    }
    for (int axis = 1; axis < size; axis++) {
      sums[axis][axis] += RIDGE * (sums[0][0] + sums[axis][axis]);
    }
    // Gauss-Jordan elimination, which needs no pivoting on a positive definite matrix.
    for (int pivot = 0; pivot < size; pivot++) {
      for (int row = 0; row < size; row++) {
        double factor = row == pivot ? 0 : sums[row][pivot] / sums[pivot][pivot];
        for (int column = pivot; column <= size; column++) {
          sums[row][column] -= factor * sums[pivot][column];
        }
      }
    }
    for (int row = 0; row < size; row++) {
      solution[row] = sums[row][size] / sums[row][row];
    }
    return solution;
  }

  /** Returns the value of a solution at a position. */
  static double at(double[] solution, double[] position) {
    double value = solution[0];
    for (int axis = 1; axis < solution.length; axis++) {
      value += solution[axis] * position[axis - 1];
    }
    return value;
  }
}
