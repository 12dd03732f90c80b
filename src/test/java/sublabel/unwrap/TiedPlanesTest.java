package sublabel.unwrap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.unwrap.Runs.congruent;
import static sublabel.unwrap.Runs.unwrap;

import java.util.Arrays;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;

/** Slices, frames and echoes come back on one cycle. */
class TiedPlanesTest {
  private static final int SIZE = 72;
  private static final int PIXELS = SIZE * SIZE;

  private interface Scene {
    /** Returns the phase, with x and y from the middle; NaN for the background. */
    double at(double x, double y, int plane);
  }

  /** The cell covers more and more of the image, and so carries its mean through several cycles. */
  @ParameterizedTest
  @ValueSource(strings = {"XYT", "XYZ"})
  void growingCellDoesNotMoveItsBackground(String axes) {
    Terrain truth =
        planes(14, (x, y, t) -> 3 + 0.3 * (t % 3) + t * Math.exp(-(x * x + y * y) / (40 + 60 * t)));
    assertEquals(0, wrong(truth, truth.wrapped(0.1, 1), axes));
  }

  @ParameterizedTest
  @CsvSource({"XYT, 1", "XYT, 2", "XYZ, 3"})
  void objectsInPureNoiseKeepTheirCyclesAcrossBlankPlanes(String axes, int seed) {
    Terrain truth =
        planes(
            9,
            (x, y, t) ->
                t != 2 && t != 3 && Math.hypot(Math.abs(x) - 22, y) < 9 + 0.3 * t
                    ? 0.6 * t + 0.2 * y + 0.02 * x - 0.7
                    : Double.NaN);
    float[] phase = truth.wrapped(0.15, seed);
    Random random = new Random(seed);
    for (int pixel = 0; pixel < phase.length; pixel++) {
      phase[pixel] = Float.isNaN(phase[pixel]) ? random.nextFloat(-3.14f, 3.14f) : phase[pixel];
    }
    assertEquals(0, wrong(truth, phase, axes), 0.005);
  }

  /** The legs are apart in the middle slice, where their means are two cycles apart. */
  @Test
  void regionsThatMeetInAnotherSliceAgree() {
    Terrain arch = planes(7, (x, y, z) -> z < 6 && Math.abs(x) < 5 ? Double.NaN : 0.3 * x + z);
    assertEquals(0, wrong(arch, arch.wrapped(0.1, 1), "XYZ"));
  }

  @Test
  void slicesAndFramesAreTiedTogether() {
    Terrain truth = planes(20, (x, y, i) -> 0.2 * x + 1.5 * (i % 5) + 2 * Math.floor(i / 5.0));
    Hyperstack phase =
        Hyperstack.of(ArrayImgs.floats(truth.wrapped(0.3, 1), SIZE, SIZE, 5, 4), "XYZT");
    assertEquals(0, truth.score(all(unwrap(phase, congruent()))).wrong());
  }

  /** The later echoes change by more than pi from pixel to pixel, so nothing else can tell. */
  @ParameterizedTest
  @CsvSource({
    "4;8;12;16;20;24, 0, 0.1",
    "3;5;12;14;26, 0.06, 0.1",
    "2;14;26, 0, 0.05",
    "4;8;12;16;20, 0.06, 0.4"
  })
  void shorterEchoesGuideTheLongerOnes(String echoes, double coil, double noise) {
    double[] times = Arrays.stream(echoes.split(";")).mapToDouble(Double::parseDouble).toArray();
    Terrain truth =
        planes(
            times.length,
            (x, y, echo) -> coil * y + times[echo] * (0.3 + 1.5 * Math.exp(-(x * x + y * y) / 50)));
    Hyperstack phase = stack(truth.wrapped(noise, 1), "XYT");

    float[] guided = all(unwrap(phase, congruent().echoes(times)));

    assertEquals(0, truth.shift(guided));
    assertEquals(0, truth.score(guided).wrong(), 0.001);
  }

  @ParameterizedTest
  @CsvSource({
    "4;8, XYT, one time for each frame",
    "4;8;12, XYZ, must be frames",
    "4;4;8, XYT, must rise",
    "0;4;8, XYT, over 0",
    "-8;4;8, XYT, over 0"
  })
  void badEchoesAreRefusedByName(String echoes, String axes, String cause) {
    Hyperstack phase = stack(new float[3 * PIXELS], axes);
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> unwrap(phase, congruent().option("echoes", echoes)))
            .getMessage();
    assertTrue(message.startsWith("echoes") && message.contains(cause), message);
  }

  private static Terrain planes(int count, Scene scene) {
    return Terrain.of(
        SIZE,
        SIZE * count,
        (x, row) -> scene.at(x - SIZE / 2.0, row % SIZE - SIZE / 2.0, (int) row / SIZE));
  }

  private static double wrong(Terrain truth, float[] phase, String axes) {
    return truth.score(all(unwrap(stack(phase, axes), congruent()))).wrong();
  }

  private static Hyperstack stack(float[] values, String axes) {
    return Hyperstack.of(ArrayImgs.floats(values, SIZE, SIZE, values.length / PIXELS), axes);
  }

  private static float[] all(Result result) {
    Hyperstack stack = result.stack();
    int volume = PIXELS * stack.slices();
    float[] values = new float[volume * stack.frames()];
    for (int frame = 0; frame < stack.frames(); frame++) {
      System.arraycopy(stack.volume(0, frame), 0, values, frame * volume, volume);
    }
    return values;
  }
}
