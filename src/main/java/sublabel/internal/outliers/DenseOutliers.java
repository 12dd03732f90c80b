package sublabel.internal.outliers;

import sublabel.internal.filter.MedianFilter;
import sublabel.internal.filter.Vectors;
import sublabel.internal.smoothing.Inpainting;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.model.Norm;
import sublabel.model.TotalVariation;
import sublabel.model.TruncatedQuadratic;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/**
 * Finds crowded outliers of any value through the lifted truncated quadratic. Total variation also
 * gives up peaks and thin lines, so each pixel is then checked against what its kept neighbours
 * predict.
 */
final class DenseOutliers implements OutlierFinder {
  private static final long serialVersionUID = 1;

  // All constants had the least error on photographs with 10 to 30% of uniform outliers.

  /** The total variation that giving up a pixel must save, in contrasts and at least in sigmas. */
  private static final double PENALTY = 0.3;

  private static final double LEAST_PENALTY = 8;

  /** The weight of the total variation on the kept pixels, in penalties. */
  private static final double SMOOTHING = 0.2;

  /** The intervals that the radius of the cost's dip spans, and those lifted around the median. */
  private static final double INTERVALS_PER_RADIUS = 1.4;

  private static final int BAND = 6;
  private static final int MOST_LABELS = 1 << 14;

  /** At first a pixel is kept within so many radii of the lifted result. */
  private static final double FIRST_REACH = 0.7;

  /** Then it is kept within so many sigmas and mean misfits of its neighbours of the prediction. */
  private static final double REACH_SIGMAS = 2;

  private static final double REACH_MISFITS = 3;
  private static final int CHECKS = 3;

  private final double sigma;
  private final double penalty;

  /** Takes the standard deviation of the noise, and the range of the picture under the outliers. */
  DenseOutliers(double sigma, double contrast) {
    this.sigma = sigma;
    penalty = Math.max(PENALTY * contrast, LEAST_PENALTY * sigma);
  }

  @Override
  public String kind() {
    return "dense outliers";
  }

  @Override
  public Statistics remove(float[] plane, int width, SolverSettings solver, Progress progress) {
    float[] range = Vectors.range(plane);
    double span = (double) range[1] - range[0];
    if (!(span > 0)) {
      return Statistics.exact(0);
    }
    Grid grid = Grid.of(width, plane.length / width);
    float[] unit = new float[plane.length];
    for (int i = 0; i < unit.length; i++) {
      unit[i] = (float) ((plane[i] - (double) range[0]) / span);
    }
    double radius = Math.sqrt(SMOOTHING) * penalty / span;
    int labels = (int) Math.min(MOST_LABELS, Math.ceil(INTERVALS_PER_RADIUS / radius) + 1);
    Energy energy =
        Energy.of(
            grid,
            LabelSpace.of(0, 1, labels),
            new TruncatedQuadratic(unit, 2, radius * radius),
            TotalVariation.of(SMOOTHING * penalty / span, Norm.ISOTROPIC));
    float[] median = MedianFilter.apply(unit, width, grid.length(1));
    Solution lifted = new Solver(solver).solveInBand(energy, median, BAND, progress);
    float[] result = lifted.values();
    boolean[] kept = new boolean[unit.length];
    for (int i = 0; i < unit.length; i++) {
      kept[i] = Math.abs(unit[i] - result[i]) <= FIRST_REACH * radius;
    }
    for (int check = 0; check < CHECKS; check++) {
      progress.checkCancelled();
      check(grid, unit, REACH_SIGMAS * sigma / span, kept);
    }
    for (int i = 0; i < plane.length; i++) {
      plane[i] = kept[i] ? plane[i] : Float.NaN;
    }
    return lifted.statistics();
  }

  private static void check(Grid grid, float[] image, double leastReach, boolean[] kept) {
    float[] filled = new float[image.length];
    for (int i = 0; i < image.length; i++) {
      filled[i] = kept[i] ? image[i] : Float.NaN;
    }
    Inpainting.fill(grid, filled);
    float[] predicted = Inpainting.predict(grid, filled);
    float[] misfits = new float[image.length];
    for (int i = 0; i < image.length; i++) {
      misfits[i] = kept[i] ? Math.abs(image[i] - predicted[i]) : Float.NaN;
    }
    for (int i = 0; i < image.length; i++) {
      double reach = leastReach + REACH_MISFITS * meanAround(misfits, grid.width(), i);
      kept[i] = Math.abs(image[i] - predicted[i]) <= reach;
    }
  }

  /** Returns the mean of the other known values in a pixel's 5 x 5 window. */
  private static float meanAround(float[] plane, int width, int pixel) {
    int column = pixel % width;
    int row = pixel / width;
    int lastRow = Math.min(plane.length / width - 1, row + 2);
    float sum = 0;
    int count = 0;
    for (int y = Math.max(0, row - 2); y <= lastRow; y++) {
      for (int x = Math.max(0, column - 2); x <= Math.min(width - 1, column + 2); x++) {
        int at = y * width + x;
        if (at != pixel && !Float.isNaN(plane[at])) {
          sum += plane[at];
          count++;
        }
      }
    }
    return sum / Math.max(1, count);
  }
}
