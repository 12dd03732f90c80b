package sublabel.focus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.focus.Runs.defaults;
import static sublabel.focus.Runs.extra;
import static sublabel.focus.Runs.heights;
import static sublabel.focus.Runs.option;
import static sublabel.focus.Runs.run;
import static sublabel.focus.SimulatedStack.rmse;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.job.Result;
import sublabel.model.Norm;
import sublabel.model.Relaxation;

/** The quality of the height map, on stacks whose height is known. */
class HeightTest {
  private static final int SIDE = 64;

  private static final SimulatedStack RAMP =
      SimulatedStack.of(SIDE, SIDE).surface((x, y) -> 0.1 + 0.5 * x + 0.3 * y).bare(false).build();

  @ParameterizedTest
  @CsvSource({
    "160, 0.8, 0.5, 0.02, 0.36, 0.34",
    "160, 0, 1, 0.005, 0.33, 0.35",
    "160, 2, 0.3, 0.03, 0.68, 0.27",
    "160, 1, 0.7, 0.08, 0.67, 0.25",
    "368, 1, 0.5, 0.02, 0.34, 0.35"
  })
  void defaultsBeatTheBestArgmax(
      int side,
      double grain,
      double blurPerSlice,
      double noise,
      double statedRmse,
      double statedRatio) {
    SimulatedStack scene =
        SimulatedStack.of(side, side).grain(grain).blurPerSlice(blurPerSlice).noise(noise).build();
    double ours = rmse(heights(run(scene.stack(), defaults())), scene.heights());
    double argmax = Argmax.bestRmse(scene);
    String figures =
        String.format(
            Locale.ROOT,
            "side %s, grain %s, blur %s, noise %s: RMSE %.2f against %.2f",
            side,
            grain,
            blurPerSlice,
            noise,
            ours,
            argmax);
    System.out.println(figures);
    assertTrue(ours <= statedRmse + 0.02 && ours / argmax <= statedRatio + 0.02, figures);
  }

  @ParameterizedTest
  @EnumSource(FocusMeasure.class)
  void everyMeasureFindsARamp(FocusMeasure measure) {
    double error = rmse(heights(run(RAMP.stack(), defaults().measure(measure))), RAMP.heights());
    assertTrue(error < 0.6, "RMSE " + error);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void heightsFallBetweenSlices(int cell) {
    float[] heights = heights(run(RAMP.stack(), defaults().cell(cell)));
    // Evenly spread heights have a share of 0.2.
    assertTrue(shareNear(heights, 1) < 0.3, "share " + shareNear(heights, 1));
    assertTrue(rmse(heights, RAMP.heights()) < 0.4, "RMSE " + rmse(heights, RAMP.heights()));
  }

  @ParameterizedTest
  @EnumSource(Norm.class)
  void sublabelBeatsTheBaselineAndHasNoLabelSteps(Norm norm) {
    FocusSettings.Builder settings = defaults().labels(6).tv(norm).refine(false);
    Result sublabel = run(RAMP.stack(), settings);
    Result baseline = run(RAMP.stack(), settings.relaxation(Relaxation.BASELINE));
    assertEquals(1, option(baseline, "cell"));
    assertTrue(sublabel.report().energy() < baseline.report().energy());
    assertTrue(shareNear(heights(baseline), 29 / 5.0) > 0.8);
    assertTrue(shareNear(heights(sublabel), 29 / 5.0) < 0.2);
  }

  @Test
  void plainEnergyIsTheMeasuresShortfallPlusTotalVariation() {
    FocusSettings.Builder settings =
        defaults().normalize(false).blur(0).window(0).lambda(0.1).tv(Norm.ANISOTROPIC);
    // Labels on the slices and no refinement put every height on a slice.
    Result result =
        run(RAMP.stack(), settings.labels(30).relaxation(Relaxation.BASELINE).refine(false));
    float[] u = heights(result);
    float[][] measures = new float[30][];
    Arrays.setAll(measures, z -> Argmax.modifiedLaplacian(RAMP.stack().plane(0, z, 0), SIDE));
    double shortfall = 0;
    double swing = 0;
    double variation = 0;
    for (int i = 0; i < u.length; i++) {
      int pixel = i;
      var profile = Arrays.stream(measures).mapToDouble(m -> m[pixel]).summaryStatistics();
      int z = Math.round(u[i]);
      double spline =
          (measures[Math.max(0, z - 1)][i] + 4 * measures[z][i] + measures[Math.min(29, z + 1)][i])
              / 6;
      shortfall += profile.getMax() - spline;
      swing += (profile.getMax() - profile.getMin()) / u.length;
      variation += (i + 1) % SIDE > 0 ? Math.abs(u[i + 1] - u[i]) : 0;
      variation += i + SIDE < u.length ? Math.abs(u[i + SIDE] - u[i]) : 0;
    }
    double energy = shortfall / swing + 0.1 * variation;
    assertEquals(energy, result.report().energy(), 1e-4 * energy);
  }

  @Test
  void blurGrowsWithNoise() {
    SimulatedStack noisy = SimulatedStack.of(SIDE, SIDE).grain(2).noise(0.05).build();
    assertEquals(FocusMeasureFilter.BLUR, option(run(RAMP.stack(), defaults()), "blur"));
    assertTrue(option(run(noisy.stack(), defaults()), "blur") > FocusMeasureFilter.BLUR);
  }

  @Test
  void bareAreaTakesTheHeightAroundItAndHasLowConfidence() {
    SimulatedStack scene = SimulatedStack.of(96, 96).surface((x, y) -> 0.4).build();
    Result result = run(scene.stack(), defaults().confidence(true));
    int bare = 24 * 96 + 65;
    int textured = 70 * 96 + 50;
    assertEquals(0.4 * 29, heights(result)[bare], 0.5);
    float[] confidence = extra(result, "confidence").plane(0, 0, 0);
    assertTrue(confidence[bare] < 0.25, "bare " + confidence[bare]);
    assertTrue(confidence[textured] > 0.5, "textured " + confidence[textured]);
    for (float value : confidence) {
      assertTrue(value >= 0 && value <= 1);
    }
  }

  /** Returns the share of the heights that are within 0.1 of a multiple of the spacing. */
  private static double shareNear(float[] heights, double spacing) {
    return IntStream.range(0, heights.length)
            .filter(i -> Math.abs(Math.IEEEremainder(heights[i], spacing)) < 0.1)
            .count()
        / (double) heights.length;
  }
}
