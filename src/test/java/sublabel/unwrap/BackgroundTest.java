package sublabel.unwrap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.unwrap.Runs.CYCLE;
import static sublabel.unwrap.Runs.congruent;
import static sublabel.unwrap.Runs.detail;
import static sublabel.unwrap.Runs.pixels;
import static sublabel.unwrap.Runs.unwrap;

import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.image.Hyperstack;
import sublabel.job.Result;

/** Backgrounds of one value, of noise, and with a tilt. */
class BackgroundTest {
  private static final int SIZE = 96;
  private static final Terrain DISC =
      Terrain.of(
          SIZE,
          SIZE,
          (x, y) -> {
            double radius = Math.hypot(x - 48, y - 48);
            return radius < 28 ? 14 * Math.exp(-radius * radius / 500) + 0.2 * x : Double.NaN;
          });

  @ParameterizedTest
  @CsvSource({"0, 0.5, REGULARIZED", "0, 0.05, CONGRUENT", "-3.1415927, 0.3, CONGRUENT"})
  void areaOfOneValueBesideNoiseComesBackAsItWas(float fill, double noise, PhaseOutput output) {
    float[] phase = DISC.wrapped(noise, 1);
    float[] masked = pixels(unwrap(DISC.image(phase), UnwrapSettings.builder().output(output)));
    int outside = 0;
    for (int pixel = 0; pixel < phase.length; pixel++) {
      if (Float.isNaN(phase[pixel])) {
        phase[pixel] = fill;
        masked[pixel] = fill;
        outside++;
      }
    }

    Result result = unwrap(DISC.image(phase), UnwrapSettings.builder().output(output));

    assertArrayEquals(masked, pixels(result));
    assertEquals(0, DISC.score(masked).wrong());
    assertEquals(outside, detail(result, "flatPixels"));
    assertTrue(result.report().warnings().toString().contains("one exact value"));
  }

  @Test
  void wholeNumbersThatEqualTheBackgroundByChanceAreData() {
    float[] phase = DISC.wrapped(0.3, 1);
    for (int pixel = 0; pixel < phase.length; pixel++) {
      phase[pixel] = Math.floorMod(Math.round(phase[pixel] * 256 / CYCLE), 256);
    }
    float[] result = pixels(unwrap(DISC.image(phase), congruent().period(256)));
    for (int pixel = 0; pixel < phase.length; pixel++) {
      result[pixel] *= (float) (CYCLE / 256);
    }
    assertEquals(0, DISC.score(result).wrong(), 0.001);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 256})
  void flatAreaOfCleanPhaseIsData(double steps) {
    Terrain mesa =
        Terrain.of(
            SIZE, SIZE, (x, y) -> Math.min(12, Math.max(0, 20 - Math.hypot(x - 48, y - 48) / 2)));
    float[] phase = mesa.wrapped(0, 0);
    for (int pixel = 0; steps > 0 && pixel < phase.length; pixel++) {
      phase[pixel] = (float) (Math.rint(phase[pixel] * steps / CYCLE) * CYCLE / steps);
    }
    Result result = unwrap(mesa.image(phase));

    assertEquals(0, mesa.score(pixels(result)).rmse(), 0.01);
    assertEquals(0, detail(result, "flatPixels"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void backgroundOfNoiseLeavesTheObjectOnItsCycle(int seed) {
    float[] phase = DISC.wrapped(0.2, 1);
    double alone = DISC.shift(pixels(unwrap(DISC.image(phase), congruent())));
    Random random = new Random(seed);
    for (int pixel = 0; pixel < phase.length; pixel++) {
      phase[pixel] = Float.isNaN(phase[pixel]) ? random.nextFloat(-3.14f, 3.14f) : phase[pixel];
    }

    Result result = unwrap(DISC.image(phase), congruent());

    assertEquals(alone, DISC.shift(pixels(result)));
    assertEquals(0, DISC.score(pixels(result)).wrong(), 0.001);
    assertEquals(1 - Math.PI * 28 * 28 / (SIZE * SIZE), detail(result, "unreliable"), 0.06);
    assertTrue(result.report().warnings().toString().contains("unreliable"));
  }

  /** The cells cover from an eighth to over half of the image. */
  @ParameterizedTest
  @CsvSource({
    "PLANE, 0.3, 10, 0.1",
    "PLANE, -1.2, 21, 0.1",
    "PLANE, 0.3, 16, 0.6",
    "OFFSET, 0, 21, 0.1",
    "PLANE, 0.3, 16, 0"
  })
  void levelledBackgroundIsNotPulledByCells(
      Levelling level, double tilt, double radius, double noise) {
    Terrain cells =
        Terrain.of(
            SIZE,
            SIZE,
            (x, y) ->
                4
                    * Math.sqrt(
                        Math.max(
                            0, 1 - Math.pow(Math.hypot(x % 48 - 24, y % 48 - 22) / radius, 2))));
    float[] bare = cells.truth();
    Terrain tilted =
        Terrain.of(SIZE, SIZE, (x, y) -> bare[(int) (y * SIZE + x)] + tilt * (x - y / 3) + 2);

    float[] result =
        pixels(unwrap(tilted.image(tilted.wrapped(noise, 1)), congruent().level(level)));

    double[] quarters = new double[4];
    for (int pixel = 0; pixel < bare.length; pixel++) {
      quarters[pixel / SIZE / 48 * 2 + pixel % SIZE / 48] +=
          (result[pixel] - bare[pixel]) / (48 * 48);
    }
    assertArrayEquals(new double[4], quarters, 0.001 + 0.1 * noise);
  }

  @Test
  void volumeIsLevelledAlongItsThreeAxes() {
    Terrain ramp = Terrain.of(20, 20 * 9, (x, y) -> 0.5 * x + 0.3 * (y % 20) + Math.floor(y / 20));
    Hyperstack phase = Hyperstack.of(ArrayImgs.floats(ramp.wrapped(0, 0), 20, 20, 9));
    float[] result = pixels(unwrap(phase, congruent().dims(3).level(Levelling.PLANE)));
    assertArrayEquals(new float[result.length], result, 1e-3f);
  }

  @Test
  void regionsAreNumberedFromOne() {
    float nan = Float.NaN;
    float[] phase = {1, nan, 2, nan, 3, 1, 1, 2, nan, nan, nan, nan, nan, 1, 0};
    Result result = unwrap(Hyperstack.of(ArrayImgs.floats(phase, 5, 3)), congruent().regions(true));
    assertArrayEquals(
        new float[] {1, 0, 1, 0, 2, 1, 1, 1, 0, 0, 0, 0, 0, 3, 3},
        result.extras().get(Unwrapping.REGIONS).plane(0, 0, 0));
  }
}
