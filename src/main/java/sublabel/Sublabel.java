package sublabel;

import net.imglib2.RandomAccessibleInterval;
import sublabel.denoise.DenoiseSettings;
import sublabel.denoise.Denoising;
import sublabel.denoise.Restoration;
import sublabel.denoise.RestorationSettings;
import sublabel.focus.DepthFromFocus;
import sublabel.focus.FocusSettings;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.job.Report;
import sublabel.job.Result;
import sublabel.model.Energy;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;
import sublabel.solver.SolverSettings;
import sublabel.stereo.Stereo;
import sublabel.stereo.StereoSettings;
import sublabel.surface.SurfaceProjection;
import sublabel.surface.SurfaceSettings;
import sublabel.unwrap.UnwrapSettings;
import sublabel.unwrap.Unwrapping;
import sublabel.volume.CostVolume;
import sublabel.volume.VolumeSettings;

/**
 * Every job as one call on ImgLib2 images, and the solver for a cost of your own.
 *
 * <p>An image's axes are taken to be X, XY, XYZ, XYZT or XYCZT, by their number. Inputs are never
 * changed, and bad input throws {@link InvalidInputException}. For other axes, a voxel spacing,
 * progress or cancellation, call the class that a method links to with a {@link Hyperstack} and a
 * {@link Progress}.
 */
public final class Sublabel {
  private Sublabel() {}

  /** Removes noise and outliers by a model that comes from the image, with default settings. */
  public static Result denoise(RandomAccessibleInterval<?> image) {
    return denoise(image, RestorationSettings.builder().build());
  }

  /** Runs {@link Restoration#run}. */
  public static Result denoise(RandomAccessibleInterval<?> image, RestorationSettings settings) {
    return Restoration.run(Hyperstack.of(image), settings, Progress.NONE);
  }

  /** Removes Gaussian or shot noise and keeps edges, with default settings. */
  public static Result rof(RandomAccessibleInterval<?> image) {
    return rof(image, DenoiseSettings.builder().build());
  }

  /** Runs {@link Denoising#rof}. */
  public static Result rof(RandomAccessibleInterval<?> image, DenoiseSettings settings) {
    return Denoising.rof(Hyperstack.of(image), settings, Progress.NONE);
  }

  /** Removes noise with outliers, such as hot pixels or salt and pepper, with default settings. */
  public static Result robust(RandomAccessibleInterval<?> image) {
    return robust(image, DenoiseSettings.builder().build());
  }

  /** Runs {@link Denoising#robust}. */
  public static Result robust(RandomAccessibleInterval<?> image, DenoiseSettings settings) {
    return Denoising.robust(Hyperstack.of(image), settings, Progress.NONE);
  }

  /** Unwraps and denoises phase, with default settings. */
  public static Result unwrap(RandomAccessibleInterval<?> phase) {
    return unwrap(phase, UnwrapSettings.builder().build());
  }

  /** Runs {@link Unwrapping#run}. */
  public static Result unwrap(RandomAccessibleInterval<?> phase, UnwrapSettings settings) {
    return Unwrapping.run(Hyperstack.of(phase), settings, Progress.NONE);
  }

  /** Finds the height at which each pixel of a z-stack is sharpest, with default settings. */
  public static Result focus(RandomAccessibleInterval<?> stack) {
    return focus(stack, FocusSettings.builder().build());
  }

  /** Runs {@link DepthFromFocus#run}. */
  public static Result focus(RandomAccessibleInterval<?> stack, FocusSettings settings) {
    return DepthFromFocus.run(Hyperstack.of(stack), settings, Progress.NONE);
  }

  /** Projects a curved sheet out of a fluorescence z-stack, with default settings. */
  public static Result surface(RandomAccessibleInterval<?> stack) {
    return surface(stack, SurfaceSettings.builder().build());
  }

  /** Runs {@link SurfaceProjection#run}. */
  public static Result surface(RandomAccessibleInterval<?> stack, SurfaceSettings settings) {
    return SurfaceProjection.run(Hyperstack.of(stack), settings, Progress.NONE);
  }

  /** Finds the disparity of the left view of a rectified pair, with default settings. */
  public static Result stereo(RandomAccessibleInterval<?> left, RandomAccessibleInterval<?> right) {
    return stereo(left, right, StereoSettings.builder().build());
  }

  /** Runs {@link Stereo#disparity}. */
  public static Result stereo(
      RandomAccessibleInterval<?> left,
      RandomAccessibleInterval<?> right,
      StereoSettings settings) {
    return Stereo.disparity(Hyperstack.of(left), Hyperstack.of(right), settings, Progress.NONE);
  }

  /**
   * Finds a regularised label map from a stack whose slice i is the cost of label i, with default
   * settings.
   */
  public static Result volume(RandomAccessibleInterval<?> costs) {
    return volume(costs, VolumeSettings.builder().build());
  }

  /** Runs {@link CostVolume#run}. */
  public static Result volume(RandomAccessibleInterval<?> costs, VolumeSettings settings) {
    return CostVolume.run(Hyperstack.of(costs), settings, Progress.NONE);
  }

  /** Minimises any per-pixel cost plus total variation, with default settings. */
  public static Result minimize(Energy energy) {
    return minimize(energy, SolverSettings.builder().build());
  }

  /** Runs {@link Solver#solve} on a grid of up to five axes, and returns a 32-bit image. */
  public static Result minimize(Energy energy, SolverSettings settings) {
    Report.Builder report = Report.start();
    Canvas canvas = Canvas.floats(energy.grid());
    Solution solution = new Solver(settings).solve(energy, Progress.NONE);
    canvas.writeAll(solution.values());
    report
        .option("lambda", energy.totalVariation().lambda())
        .option("min", energy.labels().min())
        .option("max", energy.labels().max())
        .option("labels", energy.labels().labels())
        .options(energy.totalVariation().norm(), settings);
    return Result.of(canvas, report.finish(solution.statistics()));
  }
}
