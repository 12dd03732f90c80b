package sublabel.internal.smoothing;

import java.util.ArrayList;
import java.util.List;
import sublabel.internal.runtime.Box;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;
import sublabel.solver.Progress;

/** Surveys and smooths a plane or volume in memory, whose noise is white and of one level. */
public final class Smoothing {
  private Smoothing() {}

  /**
   * Returns a smoothed copy, at the strength that has the least expected error.
   *
   * @param grid two or three axes
   * @param values NaN is missing; it is filled in, unless it is far from all data
   * @param spacing the distance between pixels along each axis
   * @param sigma the standard deviation of the noise, or NaN to have it measured
   */
  public static float[] smooth(
      Grid grid,
      float[] values,
      double[] spacing,
      double sigma,
      WorkerPool workers,
      Progress progress) {
    int[] lengths = lengths(grid);
    double[] couplings = couplings(grid, spacing);
    Patch image = new Patch(Grid.of(lengths), values);
    List<Patch> samples = samples(image, couplings);
    NoiseModel noise =
        NoiseModel.white(
            Double.isNaN(sigma) ? NoiseModel.measureWhite(samples).level().sigma() : sigma);
    SmoothingPlan plan =
        SmoothingSurvey.plan(samples, noise, couplings, workers, progress.unreported());
    return new Smoother(plan, 1, workers).smooth(image, Box.of(lengths), progress);
  }

  /** Returns the standard deviation of the noise that {@link #smooth} would measure. */
  public static double measureNoise(Grid grid, float[] values, double[] spacing) {
    Patch image = new Patch(Grid.of(lengths(grid)), values);
    return NoiseModel.measureWhite(samples(image, couplings(grid, spacing))).level().sigma();
  }

  /** Returns the most bytes that each thread takes. */
  public static long scratchBytes(Grid grid, double[] spacing) {
    return Float.BYTES * Smoother.floatsPerThread(lengths(grid), couplings(grid, spacing));
  }

  private static int[] lengths(Grid grid) {
    int[] lengths = {1, 1, 1, 1};
    System.arraycopy(grid.lengths(), 0, lengths, 0, grid.axes());
    return lengths;
  }

  private static double[] couplings(Grid grid, double[] spacing) {
    double[] couplings = new double[4];
    for (int axis = 0; axis < grid.axes(); axis++) {
      couplings[axis] = spacing[0] / spacing[axis];
    }
    return couplings;
  }

  private static List<Patch> samples(Patch image, double[] couplings) {
    List<Patch> samples = new ArrayList<>();
    for (Box box : Sampling.boxes(image.grid().lengths(), couplings)) {
      samples.add(image.crop(box));
    }
    return samples;
  }
}
