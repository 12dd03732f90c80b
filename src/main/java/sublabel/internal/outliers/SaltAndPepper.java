package sublabel.internal.outliers;

import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/** Finds pixels that were set to the least or the greatest value, outside areas that have it. */
final class SaltAndPepper implements OutlierFinder {
  private static final long serialVersionUID = 1;

  /** Half the side of the window in which an extreme value is counted. */
  private static final int RADIUS = 2;

  /** An area has the value if it fills this much of what chance leaves of the window. */
  private static final double FILLED = 0.6;

  private final float[] extremes;
  private final double[] shares;

  /** Takes the two values, NaN for one that does not occur, and the share of pixels set to each. */
  SaltAndPepper(float[] extremes, double[] shares) {
    this.extremes = extremes;
    this.shares = shares;
  }

  @Override
  public String kind() {
    return "salt and pepper";
  }

  @Override
  public Statistics remove(float[] plane, int width, SolverSettings solver, Progress progress) {
    float[] given = plane.clone();
    for (int i = 0; i < plane.length; i++) {
      for (int end = 0; end < 2; end++) {
        if (given[i] == extremes[end] && !isArea(given, width, i, end)) {
          plane[i] = Float.NaN;
        }
      }
    }
    return Statistics.exact(0);
  }

  private boolean isArea(float[] plane, int width, int pixel, int end) {
    int column = pixel % width;
    int row = pixel / width;
    int lastRow = Math.min(plane.length / width - 1, row + RADIUS);
    int alike = -1;
    int others = -1;
    for (int y = Math.max(0, row - RADIUS); y <= lastRow; y++) {
      for (int x = Math.max(0, column - RADIUS); x <= Math.min(width - 1, column + RADIUS); x++) {
        float value = plane[y * width + x];
        alike += value == extremes[end] ? 1 : 0;
        others += Float.isNaN(value) ? 0 : 1;
      }
    }
    return alike > others * (shares[end] + FILLED * (1 - shares[0] - shares[1]));
  }
}
