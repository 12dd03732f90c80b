package sublabel.surface;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.surface.Runs.assertWarns;
import static sublabel.surface.Runs.defaults;
import static sublabel.surface.Runs.heights;
import static sublabel.surface.Runs.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/** What the job takes, returns and refuses. */
class SurfaceProjectionTest {
  private static final int WIDTH = 37;
  private static final int HEIGHT = 26;
  private static final int SLICES = 14;
  private static final int PIXELS = WIDTH * HEIGHT;

  /** The first channel is a sloping sheet, and the second is random. */
  private static final Hyperstack STACK = twoChannels();

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 3", "-1.3, 2.4", "2, 1", "5, 6", "-30, 2", "0, 100"})
  void layerIsThatOfTheColumnSampledFinely(double offset, double thickness) {
    SurfaceSettings.Builder settings = defaults().channel(1).offset(0, offset).thickness(thickness);
    Result mean = run(STACK, settings);
    float[] means = mean.stack().plane(1, 0, 0);
    float[] maxima =
        run(STACK, settings.method(ProjectionMethod.MEAN, ProjectionMethod.MAX))
            .stack()
            .plane(1, 0, 0);
    float[] heights = heights(mean, 0);
    float[] volume = STACK.volume(1, 0);
    double half = 0.5 * Math.max(1, thickness);
    boolean outside = false;
    for (int i = 0; i < PIXELS; i++) {
      int pixel = i;
      double centre = heights[i] + offset;
      double from = inside(centre - half + 0.5);
      double to = inside(centre + half - 0.5);
      outside |= centre - half < -0.5 || centre + half > SLICES - 0.5;
      double expectedMean =
          IntStream.range(0, 2000)
              .map(k -> (int) Math.round(from - 0.5 + (k + 0.5) / 2000 * (to - from + 1)))
              .mapToDouble(z -> volume[z * PIXELS + pixel])
              .average()
              .orElseThrow();
      double expectedMax =
          IntStream.rangeClosed(0, 2000)
              .mapToDouble(k -> sample(volume, pixel, from + k * (to - from) / 2000))
              .max()
              .orElseThrow();
      assertEquals(expectedMean, means[i], 0.01);
      assertEquals(expectedMax, maxima[i], 0.01);
    }
    assertEquals(outside, mean.report().warnings().toString().contains("outside the stack"));
  }

  @Test
  void flattenedStackHasTheSheetInOneSlice() {
    Result result = run(STACK, defaults().flattened(true));
    int sheet = (Integer) result.report().details().get("sheetSlice") - 1;
    assertEquals(6, sheet);
    float[] heights = heights(result, 0);
    float[] volume = STACK.volume(1, 0);
    float[] flattened = result.extras().get("flattened").volume(1, 0);
    for (int i = 0; i < flattened.length; i++) {
      double z = (double) heights[i % PIXELS] + Math.floorDiv(i, PIXELS) - sheet;
      boolean inside = z >= -0.5 && z <= SLICES - 0.5;
      assertEquals(inside ? sample(volume, i % PIXELS, inside(z)) : Double.NaN, flattened[i], 1e-4);
    }
  }

  @Test
  void lengthsAreInTheUnitOfTheZStep() {
    Result inSlices = run(STACK, defaults().offset(1).thickness(3));
    Result result =
        run(STACK.withUnknownZStep(), defaults().zStep(0.25).offset(0.25).thickness(0.75));
    assertArrayEquals(inSlices.stack().plane(1, 0, 0), result.stack().plane(1, 0, 0));
    assertEquals(0.25 * heights(inSlices, 0)[9], heights(result, 0)[9]);
    assertEquals(List.of(), result.report().warnings());
  }

  @Test
  void assumedZStepWarnsOnlyWhereItMatters() {
    assertWarns("zstep", run(STACK.withUnknownZStep(), defaults()));
    assertEquals(
        List.of(), run(STACK.withUnknownZStep(), defaults().height(false)).report().warnings());
  }

  @Test
  void resultIsFloatUnlessItIsRgbOrAskedOtherwise() {
    Hyperstack bytes = Hyperstack.of(ArrayImgs.unsignedBytes(8, 8, 3));
    assertTrue(run(bytes, defaults()).image().getType() instanceof FloatType);
    assertEquals(
        bytes.image().getType().getClass(),
        run(bytes, defaults().output(ProjectionType.SAME)).image().getType().getClass());
    assertTrue(run(Hyperstack.of(ArrayImgs.argbs(8, 8, 3)), defaults()).stack().isRgb());
  }

  @Test
  void blankStackGivesAFlatHeightAndAWarning() {
    float[] pixels = new float[SLICES * PIXELS];
    Arrays.fill(pixels, 7);
    Result result = run(Hyperstack.of(ArrayImgs.floats(pixels, WIDTH, HEIGHT, SLICES)), defaults());
    assertArrayEquals(new float[PIXELS], heights(result, 0));
    assertArrayEquals(Arrays.copyOf(pixels, PIXELS), result.stack().plane(0, 0, 0), 1e-5f);
    assertWarns("blank", result);
  }

  @ParameterizedTest
  @CsvSource({
    "channel, 3",
    "channel, 0",
    "offset, 1;2;3",
    "thickness, 1;2;3",
    "thickness, -1",
    "method, mean;max;max",
    "method, median",
    "zstep, 0",
    "max, 14"
  })
  void badOptionIsRefusedByName(String key, String value) {
    Exception refusal =
        assertThrows(
            InvalidInputException.class,
            () ->
                Job.named("surface")
                    .run(Map.of("input", STACK), Map.of(key, value), Progress.NONE));
    assertTrue(refusal.getMessage().contains(key), refusal.getMessage());
  }

  @Test
  void oneSliceIsRefused() {
    Exception refusal =
        assertThrows(
            InvalidInputException.class,
            () -> run(Hyperstack.of(ArrayImgs.floats(9, 9)), defaults()));
    assertTrue(refusal.getMessage().contains("one slice"), refusal.getMessage());
  }

  private static double inside(double z) {
    return Math.max(0, Math.min(SLICES - 1, z));
  }

  private static double sample(float[] volume, int pixel, double z) {
    int below = Math.min(SLICES - 2, (int) z);
    return (below + 1 - z) * volume[below * PIXELS + pixel]
        + (z - below) * volume[(below + 1) * PIXELS + pixel];
  }

  private static Hyperstack twoChannels() {
    Random random = new Random(1);
    float[] pixels = new float[2 * SLICES * PIXELS];
    for (int i = 0; i < SLICES * PIXELS; i++) {
      double distance = Math.floorDiv(i, PIXELS) - 4 - 4.0 * (i % WIDTH) / WIDTH;
      pixels[i] = (float) ((i % WIDTH % 6 == 0 ? 1 : 0.1) * Math.exp(-distance * distance / 3));
      pixels[SLICES * PIXELS + i] = random.nextFloat();
    }
    return Hyperstack.of(ArrayImgs.floats(pixels, WIDTH, HEIGHT, SLICES, 2), "XYZC");
  }
}
