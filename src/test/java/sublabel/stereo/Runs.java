package sublabel.stereo;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import sublabel.image.Hyperstack;
import sublabel.internal.runtime.WorkerPool;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** What the stereo tests share: making views, running the job, and scoring its result. */
final class Runs {
  /** A small scene with disparities from 0 to 20. */
  static final Scene SCENE = Scene.stillLife(160, 96, 7);

  private Runs() {}

  static StereoSettings.Builder upTo(double max) {
    return StereoSettings.builder().min(0).max(max);
  }

  static Result run(Scene scene, StereoSettings.Builder settings) {
    return run(scene.left(), scene.right(), settings);
  }

  static Result run(Hyperstack left, Hyperstack right, StereoSettings.Builder settings) {
    return Stereo.disparity(left, right, settings.build(), Progress.NONE);
  }

  static float[] pixels(Result result) {
    return result.stack().plane(0, 0, 0);
  }

  static double option(Result result, String key) {
    return ((Number) result.report().options().get(key)).doubleValue();
  }

  static StereoPair pair(Hyperstack left, Hyperstack right) {
    try (WorkerPool workers = new WorkerPool(1)) {
      PairReader reader = new PairReader(left, right);
      return reader.get(reader.pairs.block(0), workers);
    }
  }

  static Hyperstack grey(float[] plane, int width) {
    return Hyperstack.of(ArrayImgs.floats(plane, width, plane.length / width));
  }

  static Hyperstack flat(int width, int height, float value) {
    float[] plane = new float[width * height];
    Arrays.fill(plane, value);
    return grey(plane, width);
  }

  /** Returns a copy of a view with each value changed, channel after channel. */
  static Hyperstack map(Hyperstack view, DoubleUnaryOperator change) {
    int size = view.planeGrid().size();
    float[] planes = new float[view.channels() * size];
    for (int channel = 0; channel < view.channels(); channel++) {
      view.read(channel, 0, 0, planes, channel * size);
    }
    for (int i = 0; i < planes.length; i++) {
      planes[i] = (float) change.applyAsDouble(planes[i]);
    }
    return Hyperstack.of(
        ArrayImgs.floats(planes, view.width(), view.height(), view.channels()), "XYC");
  }

  /** Returns the percentage of the pixels with a truth that are over a limit off, or NaN. */
  static double bad(float[] found, float[] truth, double limit) {
    return bad(found, truth, limit, pixel -> Float.isFinite(truth[pixel]));
  }

  static double bad(float[] found, float[] truth, double limit, IntPredicate counted) {
    return IntStream.range(0, truth.length)
        .filter(counted)
        .mapToDouble(pixel -> Math.abs(found[pixel] - truth[pixel]) <= limit ? 0 : 100)
        .average()
        .orElseThrow();
  }

  static double meanError(float[] found, float[] truth, IntPredicate counted) {
    return IntStream.range(0, truth.length)
        .filter(counted)
        .mapToDouble(pixel -> Math.abs(found[pixel] - truth[pixel]))
        .average()
        .orElseThrow();
  }

  static void assertUnder(double limit, double value) {
    if (!(value < limit)) {
      throw new AssertionError(value + " is not under " + limit);
    }
  }
}
