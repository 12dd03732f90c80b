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
    int[] lengths = {1, 1, 1, 1};
    double[] couplings = new double[lengths.length];
    for (int axis = 0; axis < grid.axes(); axis++) {
      lengths[axis] = grid.length(axis);
      couplings[axis] = spacing[0] / spacing[axis];
    }
    Patch image = new Patch(Grid.of(lengths), values);
    List<Patch> samples = new ArrayList<>();
    for (Box box : Sampling.boxes(lengths, couplings)) {
      samples.add(image.crop(box));
    }
    NoiseModel noise =
        NoiseModel.white(
            Double.isNaN(sigma) ? NoiseModel.measureWhite(samples).level().sigma() : sigma);
    SmoothingPlan plan =
        SmoothingSurvey.plan(samples, noise, couplings, workers, progress.unreported());
    return new Smoother(plan, 1, workers).smooth(image, Box.of(lengths), progress);
  }
}
