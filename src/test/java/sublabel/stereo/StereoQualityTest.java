package sublabel.stereo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.stereo.Runs.SCENE;
import static sublabel.stereo.Runs.assertUnder;
import static sublabel.stereo.Runs.bad;
import static sublabel.stereo.Runs.meanError;
import static sublabel.stereo.Runs.option;
import static sublabel.stereo.Runs.pixels;
import static sublabel.stereo.Runs.run;
import static sublabel.stereo.Runs.upTo;

import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.image.Hyperstack;
import sublabel.internal.runtime.WorkerPool;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** The result against the truth of rendered scenes. */
class StereoQualityTest {
  private static final float[] TRUTH = SCENE.disparity();

  @ParameterizedTest
  @EnumSource(MatchingCost.class)
  void findsASceneWithNoOptions(MatchingCost cost) {
    Result result = run(SCENE, StereoSettings.builder().cost(cost));
    assertUnder(3, bad(pixels(result), TRUTH, 2));
    assertUnder(8, bad(pixels(result), TRUTH, 0.5, SCENE::isSeenByBoth));
    assertEquals(List.of(), result.report().warnings());
  }

  @Test
  void theLiftedSolveImprovesOnTheEstimate() {
    Scene scene = Scene.surface(160, 96, (x, y) -> 6 + 0.03 * x + 2 * Math.sin(y / 20), 3);
    float[] estimate;
    try (WorkerPool workers = new WorkerPool(1)) {
      StereoPair pair = Runs.pair(scene.left(), scene.right());
      estimate =
          DisparityEstimate.of(pair, DisparityRange.covering(0, 20), true, workers, Progress.NONE)
              .disparities();
    }
    float[] truth = scene.disparity();
    double error = meanError(pixels(run(scene, upTo(20))), truth, scene::isSeenByBoth);
    assertUnder(0.1, error);
    assertUnder(0.75 * meanError(estimate, truth, scene::isSeenByBoth), error);
  }

  @Test
  void hiddenPixelsAreMaskedAndFilled() {
    Result result = run(SCENE, upTo(20).mask(true));
    float[] mask = result.extras().get(Stereo.MASK).plane(0, 0, 0);
    float[] zeros = new float[mask.length];
    IntPredicate hidden = pixel -> !SCENE.isSeenByBoth(pixel);
    assertUnder(20, bad(mask, zeros, 0, hidden));
    assertUnder(bad(mask, zeros, 0, SCENE::isSeenByBoth), 95);
    float[] unchecked = pixels(run(SCENE, upTo(20).check(false)));
    assertUnder(0.6 * bad(unchecked, TRUTH, 2, hidden), bad(pixels(result), TRUTH, 2, hidden));
  }

  @Test
  void withstandsAnotherExposure() {
    Hyperstack dim = Runs.map(SCENE.right(), value -> 20 + 150 * Math.pow(value / 255, 0.6));
    assertUnder(3, bad(pixels(run(SCENE.left(), dim, upTo(20))), TRUTH, 2));
  }

  @Test
  void matchesGreyWithColour() {
    Hyperstack green = Runs.grey(SCENE.right().plane(1, 0, 0), SCENE.right().width());
    assertUnder(5, bad(pixels(run(SCENE.left(), green, upTo(20))), TRUTH, 2));
  }

  @Test
  void blursOnlyNoisyPairs() {
    assertEquals(0, option(run(SCENE, upTo(20)), "smoothing"));
    Random random = new Random(5);
    Hyperstack left = Runs.map(SCENE.left(), value -> value + 14 * random.nextGaussian());
    Hyperstack right = Runs.map(SCENE.right(), value -> value + 14 * random.nextGaussian());
    assertUnder(
        0.8 * bad(pixels(run(left, right, upTo(20).smoothing(0))), TRUTH, 2),
        bad(pixels(run(left, right, upTo(20))), TRUTH, 2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-70, -4, 0, 90})
  void findsTheRange(double offset) {
    Scene scene = Scene.surface(300, 48, (x, y) -> offset + y / 6, 4);
    Result result = run(scene, StereoSettings.builder());
    assertEquals(offset - 4, option(result, "min"), 4);
    assertEquals(offset + 12, option(result, "max"), 4);
    assertUnder(1, bad(pixels(result), scene.disparity(), 1, scene::isSeenByBoth));
  }

  @Test
  void findsOneEndOfTheRange() {
    Scene scene = Scene.surface(120, 32, (x, y) -> 10, 4);
    Result fromMin = run(scene, StereoSettings.builder().min(2.5));
    assertEquals(2.5, option(fromMin, "min"));
    assertEquals(12, option(fromMin, "max"), 2);
    Result toMax = run(scene, StereoSettings.builder().max(30));
    assertEquals(8, option(toMax, "min"), 2);
    assertEquals(30, option(toMax, "max"));
  }

  @Test
  void aVeryWideRangeIsEstimatedAtHalfSize() {
    Scene scene = Scene.surface(1500, 24, (x, y) -> 200 + x / 20, 6);
    Result result = run(scene, upTo(400));
    assertEquals(201, option(result, "labels"));
    assertUnder(2, bad(pixels(result), scene.disparity(), 0.5, scene::isSeenByBoth));
  }

  @Test
  void warnsOfViewsThatDoNotMatch() {
    Result result =
        run(
            Scene.surface(96, 64, (x, y) -> 0, 1).left(),
            Scene.surface(96, 64, (x, y) -> 0, 2).left(),
            upTo(20));
    assertTrue(result.report().warnings().toString().contains("rectified"));
  }
}
