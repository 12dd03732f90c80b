package sublabel.unwrap;

import java.util.Arrays;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.model.Grid;
import sublabel.solver.Progress;

/** Shorthands, and an evaluation of the energy that shares no code with the product. */
final class Runs {
  static final double CYCLE = 2 * Math.PI;

  private Runs() {}

  static Result unwrap(Hyperstack phase) {
    return unwrap(phase, UnwrapSettings.builder());
  }

  static Result unwrap(Hyperstack phase, UnwrapSettings.Builder settings) {
    return Unwrapping.run(phase, settings.build(), Progress.NONE);
  }

  static Result unwrap(WrappedPhase phase, UnwrapSettings.Builder settings) {
    return Unwrapping.run(phase, settings.build(), Progress.NONE);
  }

  static UnwrapSettings.Builder congruent() {
    return UnwrapSettings.builder().output(PhaseOutput.CONGRUENT);
  }

  /** Returns all slices of the first channel and frame. */
  static float[] pixels(Result result) {
    return result.stack().volume(0, 0);
  }

  static double option(Result result, String key) {
    return Double.parseDouble(String.valueOf(result.report().options().get(key)));
  }

  static double detail(Result result, String key) {
    return Double.parseDouble(String.valueOf(result.report().details().get(key)));
  }

  static float[] filled(int length, float value) {
    float[] values = new float[length];
    Arrays.fill(values, value);
    return values;
  }

  /** Returns a field with a copy of the phase, in which NaN is not valid. */
  static PhaseField field(Grid grid, float[] phase) {
    float[] finite = new float[phase.length];
    boolean[] valid = new boolean[phase.length];
    for (int pixel = 0; pixel < phase.length; pixel++) {
      valid[pixel] = !Float.isNaN(phase[pixel]);
      finite[pixel] = valid[pixel] ? phase[pixel] : 0;
    }
    return new PhaseField(grid, finite, valid, null);
  }

  static double distance(double a, double b) {
    return Math.abs(Math.IEEEremainder(a - b, CYCLE));
  }

  /** Returns the sum of w d(u, f)^2 + lambda |grad u| over the pixels at which u is not NaN. */
  static double energy(
      Grid grid, float[] f, float[] weights, float[] u, double lambda, double... spacing) {
    double energy = 0;
    for (int pixel = 0; pixel < u.length; pixel++) {
      if (Float.isNaN(u[pixel])) {
        continue;
      }
      double squares = 0;
      for (int axis = 0; axis < grid.axes(); axis++) {
        int next = pixel + grid.stride(axis);
        if (grid.coordinate(pixel, axis) + 1 < grid.length(axis) && !Float.isNaN(u[next])) {
          squares += Math.pow((u[next] - u[pixel]) / spacing[axis], 2);
        }
      }
      energy +=
          weights[pixel] * Math.pow(distance(u[pixel], f[pixel]), 2) + lambda * Math.sqrt(squares);
    }
    return energy;
  }
}
