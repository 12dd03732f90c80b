package sublabel.unwrap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.unwrap.Runs.CYCLE;
import static sublabel.unwrap.Runs.detail;
import static sublabel.unwrap.Runs.filled;
import static sublabel.unwrap.Runs.option;
import static sublabel.unwrap.Runs.pixels;
import static sublabel.unwrap.Runs.unwrap;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.model.Grid;
import sublabel.model.Norm;
import sublabel.solver.Progress;

/** What the options, the masks and the report promise. */
class UnwrappingTest {
  private static final int SIZE = 48;
  private static final int PIXELS = SIZE * SIZE;
  private static final Terrain HILLS = Terrain.hills(SIZE, 3, 1);

  @ParameterizedTest
  @CsvSource({"REGULARIZED, false", "REGULARIZED, true", "CONGRUENT, false", "CONGRUENT, true"})
  void energyIsThatOfTheResultWithHolesWeightsAndSpacing(PhaseOutput output, boolean detrend) {
    float[] phase = join(HILLS.wrapped(0.4, 1), HILLS.wrapped(0.4, 2), HILLS.wrapped(0.4, 3));
    Arrays.fill(phase, 3000, 3020, Float.NaN);
    float[] weights = new float[phase.length];
    Random random = new Random(1);
    double sum = 0;
    for (int pixel = 0; pixel < phase.length; pixel++) {
      weights[pixel] = random.nextFloat(500);
      sum += Float.isNaN(phase[pixel]) ? 0 : weights[pixel];
    }
    WrappedPhase input =
        WrappedPhase.of(stack(phase, "XYZ").withSpacing(0.5, 0.5, 1.5))
            .withWeights(stack(weights, "XYZ"));

    Result result = unwrap(input, UnwrapSettings.builder().dims(3).output(output).detrend(detrend));

    for (int pixel = 0; pixel < phase.length; pixel++) {
      weights[pixel] *= (float) ((phase.length - 20) / sum);
    }
    Grid grid = Grid.of(SIZE, SIZE, 3);
    double lambda = detrend ? option(result, "lambda") : detail(result, "energyLambda");
    double energy = Runs.energy(grid, phase, weights, pixels(result), lambda, 1, 1, 3);
    assertEquals(energy, result.report().energy(), 1e-4 * energy);
  }

  @Test
  void oneRowReachesTheOptimumOfDynamicProgramming() {
    Terrain row = Terrain.of(60, 1, (x, y) -> 6 + 4 * Math.sin(x / 8));
    float[] phase = row.wrapped(0.4, 1);
    UnwrapSettings.Builder settings =
        UnwrapSettings.builder().min(0).max(2 * CYCLE).labels(16).lambda(0.5).tv(Norm.ANISOTROPIC);
    Result result = unwrap(row.image(phase), settings.tolerance(1e-4).iterations(5000));

    double optimum = optimumOfRow(phase, 0.5, 2 * CYCLE);
    assertEquals(optimum, result.report().energy(), 0.002 * optimum);
    assertTrue(result.report().lowerBound().orElseThrow() <= optimum);
  }

  @Test
  void congruentResultIsTheInputPlusWholeCycles() {
    float[] phase = HILLS.wrapped(0.6, 1);
    float[] smooth = pixels(unwrap(HILLS.image(phase)));
    float[] congruent =
        pixels(unwrap(HILLS.image(phase), UnwrapSettings.builder().output(PhaseOutput.CONGRUENT)));

    for (int pixel = 0; pixel < PIXELS; pixel++) {
      assertEquals(0, Runs.distance(phase[pixel], congruent[pixel]), 1e-5);
      assertEquals(smooth[pixel], congruent[pixel], Math.PI + 1e-5);
    }
  }

  @Test
  void maskedPixelsHaveNoSayAndRegionsAreCounted() {
    float[] mask = filled(PIXELS, 255);
    Arrays.fill(mask, 20 * SIZE, 23 * SIZE, 0);
    float[] phase = HILLS.wrapped(0.3, 1);
    float[] spoilt = phase.clone();
    Arrays.fill(spoilt, 20 * SIZE, 23 * SIZE, -9999);

    Result result = unwrapMasked(phase, mask);

    float[] unwrapped = pixels(result);
    assertArrayEquals(unwrapped, pixels(unwrapMasked(spoilt, mask)));
    assertArrayEquals(
        filled(3 * SIZE, Float.NaN), Arrays.copyOfRange(unwrapped, 20 * SIZE, 23 * SIZE));
    assertEquals(2, detail(result, "regions"));
    assertEquals(0, errorInRows(unwrapped, 0, 20), 0.25);
    assertEquals(0, errorInRows(unwrapped, 23, SIZE), 0.25);
  }

  @Test
  void pixelsOfNoWeightAreFilledWhateverTheyHold() {
    float[] phase = HILLS.wrapped(0, 0);
    float[] weights = filled(PIXELS, 1);
    Random random = new Random(1);
    for (int pixel = 3; pixel < PIXELS; pixel += 7) {
      weights[pixel] = 0;
      phase[pixel] = random.nextFloat(-3, 3);
    }
    WrappedPhase input = WrappedPhase.of(HILLS.image(phase)).withWeights(HILLS.image(weights));
    assertEquals(0, HILLS.score(pixels(unwrap(input, UnwrapSettings.builder()))).rmse(), 0.1);
  }

  @Test
  void volumeCarriesTheCyclesFromSliceToSlice() {
    Terrain ramp =
        Terrain.of(20, 20 * 12, (x, y) -> 0.5 * x + 0.3 * (y % 20) + 2 * Math.floor(y / 20));
    Hyperstack phase = Hyperstack.of(ArrayImgs.floats(ramp.wrapped(0.3, 1), 20, 20, 12));

    assertEquals(0, ramp.score(pixels(unwrap(phase, UnwrapSettings.builder().dims(3)))).wrong());
    assertEquals(12, detail(unwrap(phase), "regions"));
  }

  @Test
  void framesShareOneLambdaAndOneMaskAndABlankOneStaysBlank() {
    float[] movie = join(HILLS.wrapped(0.4, 1), filled(PIXELS, Float.NaN), HILLS.wrapped(0.4, 2));
    float[] mask = filled(PIXELS, 1);
    mask[7] = 0;
    WrappedPhase input = WrappedPhase.of(stack(movie, "XYT")).withMask(HILLS.image(mask));

    Result result = unwrap(input, UnwrapSettings.builder());

    assertEquals(0.4, detail(result, "noise"), 0.03);
    assertArrayEquals(filled(PIXELS, Float.NaN), result.stack().plane(0, 0, 1));
    float[] last = result.stack().plane(0, 0, 2);
    assertEquals(Float.NaN, last[7]);
    assertEquals(0, errorInRows(last, 1, SIZE), 0.3);
  }

  @Test
  void eachChannelGetsItsOwnLambda() {
    Hyperstack phase = stack(join(HILLS.wrapped(0, 0), HILLS.wrapped(0.6, 1)), "XYC");
    Result result = unwrap(phase, UnwrapSettings.builder().tv(Norm.ANISOTROPIC));

    List<?> lambdas = (List<?>) Objects.requireNonNull(result.report().options().get("lambda"));
    assertTrue((Double) lambdas.get(0) < 0.05 && (Double) lambdas.get(1) > 1, lambdas.toString());
    assertEquals(0, HILLS.score(result.stack().plane(0, 0, 0)).rmse(), 0.01);
    assertEquals(0, HILLS.score(result.stack().plane(1, 0, 0)).rmse(), 0.35);
  }

  @ParameterizedTest
  @CsvSource({"2.5, isotropic, false", "0.3, anisotropic, false", "2.5, anisotropic, true"})
  void reportedOptionsRepeatTheRunOnAnyThreadCount(double slope, String tv, String detrend) {
    Terrain ramp = Terrain.of(SIZE, SIZE, (x, y) -> slope * x);
    float[] degrees = join(ramp.wrapped(0.8, 1), ramp.wrapped(0.3, 2));
    for (int pixel = 0; pixel < degrees.length; pixel++) {
      degrees[pixel] = (float) Math.toDegrees(degrees[pixel]);
    }
    Map<String, Hyperstack> images = Map.of("input", stack(degrees, "XYC"));
    Job job = Job.named("unwrap");
    Result first = job.run(images, Map.of("threads", "1", "tv", tv), Progress.NONE);

    Map<String, String> options = new HashMap<>();
    first
        .report()
        .options()
        .forEach(
            (key, value) ->
                options.put(key, value.toString().replaceAll("[\\[\\]]", "").replace(", ", ";")));
    options.put("threads", "3");
    Result second = job.run(images, options, Progress.NONE);

    assertEquals(detrend, options.get("detrend"));
    assertEquals(tv.equals("isotropic"), "auto".equals(options.get("lambda")));
    for (int channel = 0; channel < 2; channel++) {
      assertArrayEquals(first.stack().volume(channel, 0), second.stack().volume(channel, 0));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void rangeChoosesTheCyclesAndIsNeverLeft(double lambda) {
    Hyperstack phase = HILLS.image(HILLS.wrapped(0.1, 1));
    UnwrapSettings.Builder settings = UnwrapSettings.builder().lambda(lambda).min(10 * CYCLE - 1);

    assertEquals(HILLS.truth()[0] + 10 * CYCLE, pixels(unwrap(phase, settings))[0], 0.5);

    Result narrow = unwrap(phase, settings.max(11 * CYCLE));
    assertTrue(narrow.report().warnings().get(0).contains("cut off"));
    for (float value : pixels(narrow)) {
      assertTrue(value >= (float) (10 * CYCLE - 1) && value <= (float) (11 * CYCLE));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 2.5",
    "2, 1, -1",
    "9, 7, 0",
    "9, 7, 5",
    "9, 7, 1e-9",
    "9, 7, 1e9",
    "9, 7, 200"
  })
  void constantImageComesBack(int width, int height, float value) {
    float[] phase = filled(width * height, value);
    Result result = unwrap(Hyperstack.of(ArrayImgs.floats(phase, width, height)));
    assertArrayEquals(phase, pixels(result), 1e-6f * Math.abs(value));
  }

  @ParameterizedTest
  @CsvSource({"300, 1, 0", "1, 300, 0", "300, 1, 0.3", "2, 300, 0.3"})
  void thinImagesUnwrap(int width, int height, double noise) {
    Terrain ramp = Terrain.of(width, height, (x, y) -> 1.3 * (x + y));
    Result result = unwrap(ramp.image(ramp.wrapped(noise, 1)));
    assertEquals(0, ramp.score(pixels(result)).rmse(), 1.2 * noise + 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.5", "5, 0.5", "40, 2"})
  void coarseLabelsOrAWideBandRaiseNoEnergy(int labels, double band) {
    Hyperstack phase = HILLS.image(HILLS.wrapped(0.7, 1));
    UnwrapSettings.Builder settings = UnwrapSettings.builder().lambda(2).iterations(200);
    double plain = unwrap(phase, settings).report().energy();

    assertTrue(unwrap(phase, settings.labels(labels).band(band)).report().energy() <= plain);
  }

  private static Result unwrapMasked(float[] phase, float[] mask) {
    WrappedPhase input = WrappedPhase.of(HILLS.image(phase)).withMask(HILLS.image(mask));
    return unwrap(input, UnwrapSettings.builder());
  }

  private static double errorInRows(float[] result, int from, int to) {
    Terrain rows =
        new Terrain(SIZE, to - from, Arrays.copyOfRange(HILLS.truth(), from * SIZE, to * SIZE));
    return rows.score(Arrays.copyOfRange(result, from * SIZE, to * SIZE)).rmse();
  }

  private static double optimumOfRow(float[] phase, double lambda, double max) {
    double[] best = new double[2001];
    double step = max / (best.length - 1);
    for (float value : phase) {
      for (int i = 1; i < best.length; i++) {
        best[i] = Math.min(best[i], best[i - 1] + lambda * step);
      }
      for (int i = best.length - 2; i >= 0; i--) {
        best[i] = Math.min(best[i], best[i + 1] + lambda * step);
      }
      for (int i = 0; i < best.length; i++) {
        best[i] += Math.pow(Runs.distance(i * step, value), 2);
      }
    }
    return Arrays.stream(best).min().orElseThrow();
  }

  private static Hyperstack stack(float[] values, String axes) {
    return Hyperstack.of(ArrayImgs.floats(values, SIZE, SIZE, values.length / PIXELS), axes);
  }

  private static float[] join(float[]... planes) {
    float[] all = new float[planes.length * PIXELS];
    for (int plane = 0; plane < planes.length; plane++) {
      System.arraycopy(planes[plane], 0, all, plane * PIXELS, PIXELS);
    }
    return all;
  }
}
