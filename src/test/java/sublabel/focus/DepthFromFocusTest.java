package sublabel.focus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.focus.Runs.defaults;
import static sublabel.focus.Runs.extra;
import static sublabel.focus.Runs.fused;
import static sublabel.focus.Runs.heights;
import static sublabel.focus.Runs.option;
import static sublabel.focus.Runs.run;
import static sublabel.focus.SimulatedStack.rmse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.image.Hyperstack;
import sublabel.internal.filter.Rows;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/** What the job takes, returns and refuses. */
class DepthFromFocusTest {
  private static final int WIDTH = 53;
  private static final int HEIGHT = 41;
  private static final int SLICES = 10;
  private static final int PIXELS = WIDTH * HEIGHT;
  private static final SimulatedStack SCENE =
      SimulatedStack.of(WIDTH, HEIGHT).slices(SLICES).blurPerSlice(0.8).build();

  @Test
  void heightAndItsRangeAreInTheUnitOfTheSpacing() {
    float[] inSlices = heights(run(SCENE.stack(), defaults().min(2).max(7)));
    Result result = run(SCENE.stack().withSpacing(0.5, 0.5, 4), defaults().min(8).max(28));
    float[] heights = heights(result);
    for (int i = 0; i < PIXELS; i++) {
      assertEquals(4 * inSlices[i], heights[i]);
      assertTrue(heights[i] >= 8 && heights[i] <= 28);
    }
    assertEquals(0.5, result.stack().spacing(0));
  }

  @Test
  void assumedZStepWarnsUnlessZStepIsGiven() {
    Hyperstack stack = SCENE.stack().withSpacing(0.5, 0.5, 1).withUnknownZStep();
    Result assumed = run(stack, defaults());
    assertTrue(assumed.report().warnings().toString().contains("zstep"));
    Result given = run(stack, defaults().zStep(4));
    assertEquals(List.of(), given.report().warnings());
    assertEquals(4 * heights(assumed)[PIXELS / 2], heights(given)[PIXELS / 2]);
  }

  @Test
  void rowsThatLieFarApartAreSmoothedLess() {
    Hyperstack steps =
        SimulatedStack.of(WIDTH, HEIGHT)
            .slices(SLICES)
            .surface((x, y) -> y)
            .bare(false)
            .build()
            .stack();
    float[] square = heights(run(steps, defaults().lambda(10)));
    float[] tall = heights(run(steps.withSpacing(1, 30, 1), defaults().lambda(10)));
    assertTrue(square[PIXELS - 1] - square[0] < 5 && tall[PIXELS - 1] - tall[0] > 7);
  }

  @Test
  void reportedOptionsRepeatTheRunOnOtherThreads() {
    Hyperstack stack = SCENE.stack().withSpacing(1, 1, 0.3);
    Result first = run(stack, defaults().threads(1));
    FocusSettings.Builder resolved =
        defaults()
            .lambda(option(first, "lambda"))
            .adaptive((Boolean) first.report().options().get("adaptive"))
            .min(option(first, "min"))
            .max(option(first, "max"))
            .labels((int) option(first, "labels"))
            .blur(option(first, "blur"))
            .window(option(first, "window"))
            .cell((int) option(first, "cell"));
    Result again = run(stack, resolved.threads(3));
    assertArrayEquals(heights(first), heights(again));
    assertArrayEquals(fused(first), fused(again));
  }

  @ParameterizedTest
  @ValueSource(floats = {0x1p-30f, 0x1p30f, -1})
  void brightnessDoesNotMatter(float factor) {
    float[] pixels = SCENE.pixels().clone();
    Rows.scale(pixels, factor, pixels);
    for (FocusMeasure measure : FocusMeasure.values()) {
      float[] plain = heights(run(SCENE.stack(), defaults().measure(measure)));
      assertArrayEquals(plain, heights(run(stackOf(pixels), defaults().measure(measure))), 0.01f);
    }
  }

  @Test
  void framesAreSolvedOneByOne() {
    var forward = ArrayImgs.floats(SCENE.pixels(), WIDTH, HEIGHT, SLICES);
    var backward = Views.zeroMin(Views.invertAxis(forward, 2));
    Result result = run(Hyperstack.of(Views.stack(List.of(forward, backward))), defaults());
    assertEquals("XYT", result.stack().axes());
    assertEquals("XYT", extra(result, "fused").axes());
    float[] mirrored = result.stack().plane(0, 0, 1);
    for (int i = 0; i < PIXELS; i++) {
      mirrored[i] = SLICES - 1 - mirrored[i];
    }
    assertTrue(rmse(heights(result), mirrored) < 0.1);
  }

  @Test
  void oneChannelCanGuideTheOthers() {
    float[] pixels = Arrays.copyOf(SCENE.pixels(), 2 * SLICES * PIXELS);
    Random random = new Random(1);
    for (int i = SLICES * PIXELS; i < pixels.length; i++) {
      pixels[i] = 100 * random.nextFloat();
    }
    Hyperstack stack = Hyperstack.of(ArrayImgs.floats(pixels, WIDTH, HEIGHT, SLICES, 2), "XYZC");
    Result result = run(stack, defaults().channel(1));
    assertArrayEquals(heights(run(SCENE.stack(), defaults())), heights(result));
    assertEquals(2, extra(result, "fused").channels());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void pixelsWithoutDataDoNotSpread(int cell) {
    float[] pixels = SCENE.pixels().clone();
    Random random = new Random(2);
    for (int i = 0; i < 200; i++) {
      pixels[random.nextInt(pixels.length)] = i % 2 == 0 ? Float.NaN : Float.POSITIVE_INFINITY;
    }
    int dead = 20 * WIDTH + 20;
    for (int slice = 0; slice < SLICES; slice++) {
      pixels[slice * PIXELS + dead] = Float.NaN;
    }
    Result result = run(stackOf(pixels), defaults().cell(cell));
    double clean = rmse(heights(run(SCENE.stack(), defaults().cell(cell))), SCENE.heights());
    assertEquals(clean, rmse(heights(result), SCENE.heights()), 0.2 * clean);
    float[] fused = fused(result);
    for (int i = 0; i < PIXELS; i++) {
      assertEquals(i != dead, Float.isFinite(fused[i]), "pixel " + i);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "30, 1", "1, 30", "2, 2"})
  void tinyImagesWork(int width, int height) {
    Hyperstack stack = SimulatedStack.of(width, height).slices(2).build().stack();
    for (float value : heights(run(stack, defaults().cell(2).confidence(true)))) {
      assertTrue(value >= 0 && value <= 1);
    }
  }

  @Test
  void blankStackGivesAFlatResultAndAWarning() {
    float[] pixels = new float[SLICES * PIXELS];
    Arrays.fill(pixels, 0.7f);
    Result result = run(stackOf(pixels), defaults().confidence(true));
    assertArrayEquals(new float[PIXELS], heights(result));
    assertArrayEquals(new float[PIXELS], extra(result, "confidence").plane(0, 0, 0));
    assertArrayEquals(Arrays.copyOf(pixels, PIXELS), fused(result));
    assertTrue(result.report().warnings().get(0).contains("blank"));
  }

  @Test
  void unsuitableInputIsRefusedByName() {
    assertRefused("one slice", Hyperstack.of(ArrayImgs.argbs(9, 9)), defaults());
    assertRefused("make them slices", Hyperstack.of(SCENE.stack().image(), "XYT"), defaults());
    assertRefused("0 to 9", SCENE.stack(), defaults().max(10));
    assertRefused("0 to 9", SCENE.stack(), defaults().min(9));
    assertRefused("channel", SCENE.stack(), defaults().channel(2));
    float[] nothing = new float[SLICES * PIXELS];
    Arrays.fill(nothing, Float.NaN);
    assertRefused("NaN", stackOf(nothing), defaults());
    assertThrows(InvalidInputException.class, () -> defaults().window(Double.NaN));
    assertThrows(InvalidInputException.class, () -> defaults().cell(0));
  }

  @Test
  void stackPastTheHeapIsRefusedBeforeItIsRead() {
    var endless = Views.extendZero(ArrayImgs.floats(1, 1, 1));
    Hyperstack huge =
        Hyperstack.of(Views.interval(endless, new long[3], new long[] {3999, 3999, 99_999}));
    assertRefused("raise cell", huge, defaults().cell(1));
  }

  @Test
  void measureIsTheModifiedLaplacian() {
    Hyperstack measure =
        DepthFromFocus.measure(SCENE.stack(), defaults().blur(0).window(0).build(), Progress.NONE);
    for (int slice = 0; slice < SLICES; slice++) {
      float[] expected = Argmax.modifiedLaplacian(SCENE.stack().plane(0, slice, 0), WIDTH);
      assertArrayEquals(expected, measure.plane(0, slice, 0), 1e-5f);
    }
  }

  @ParameterizedTest
  @CsvSource({"VARIANCE, 60", "TENENGRAD, 5760"})
  void otherMeasuresOfARamp(FocusMeasure kind, double expected) {
    float[] ramp = {0, 3, 6, 9, 12, 15, 18, 21, 24};
    Hyperstack stack = Hyperstack.of(ArrayImgs.floats(Arrays.copyOf(ramp, 18), 3, 3, 2));
    FocusSettings settings = defaults().measure(kind).blur(0).window(0).build();
    float centre = DepthFromFocus.measure(stack, settings, Progress.NONE).plane(0, 0, 0)[4];
    assertEquals(expected, centre, 1e-3);
  }

  private static Hyperstack stackOf(float[] pixels) {
    return Hyperstack.of(ArrayImgs.floats(pixels, WIDTH, HEIGHT, SLICES));
  }

  private static void assertRefused(
      String cause, Hyperstack stack, FocusSettings.Builder settings) {
    Exception refusal = assertThrows(InvalidInputException.class, () -> run(stack, settings));
    assertTrue(String.valueOf(refusal.getMessage()).contains(cause), refusal.getMessage());
  }
}
