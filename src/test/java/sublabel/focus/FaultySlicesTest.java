package sublabel.focus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.focus.Runs.defaults;
import static sublabel.focus.Runs.displacement;
import static sublabel.focus.Runs.extra;
import static sublabel.focus.Runs.fused;
import static sublabel.focus.Runs.heights;
import static sublabel.focus.Runs.run;
import static sublabel.focus.SimulatedStack.rmse;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.image.Hyperstack;
import sublabel.internal.filter.Plane;
import sublabel.job.Result;

/** Slices that differ in more than their focus. */
class FaultySlicesTest {
  private static final int SIDE = 128;
  private static final int SLICES = 13;
  private static final int PIXELS = SIDE * SIDE;
  private static final SimulatedStack SCENE =
      SimulatedStack.of(SIDE, SIDE)
          .slices(SLICES)
          .surface((x, y) -> 0.15 + 0.4 * x + 0.3 * y)
          .bare(false)
          .grain(1)
          .blurPerSlice(0.7)
          .noise(0.005)
          .build();
  private static final double CLEAN = rmse(fused(run(SCENE.stack(), quick())), SCENE.texture());

  @Test
  void flickerIsEvenedOut() {
    Hyperstack stack = scaled(z -> 1 + 0.12 * Math.sin(2.3 * (z - 6)));
    assertTrue(rmse(fused(run(stack, quick())), SCENE.texture()) < 1.05 * CLEAN);
    Result untouched = run(stack, quick().exposure(Exposure.FALSE));
    assertEquals(1.0, untouched.report().details().get("exposureRatio"));
    assertTrue(rmse(fused(untouched), SCENE.texture()) > 2 * CLEAN);
  }

  @Test
  void fusionBySlicesKeepsTheIntensitiesUnlessToldOtherwise() {
    Hyperstack stack = scaled(z -> 1 + 0.12 * Math.sin(2.3 * (z - 6)));
    FocusSettings.Builder settings = quick().fusion(Fusion.SLICES).aligned(true);
    assertArrayEquals(stack.volume(0, 0), extra(run(stack, settings), "aligned").volume(0, 0));
    assertTrue(
        rmse(fused(run(stack, settings.exposure(Exposure.TRUE))), SCENE.texture()) < 1.2 * CLEAN);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0625, 16})
  void fadingDoesNotPullTheHeight(double factor) {
    Random random = new Random(1);
    float[] counts =
        scaled(z -> 40 * Math.pow(factor, z / (SLICES - 1.0)) / Math.min(1, factor)).volume(0, 0);
    for (int i = 0; i < counts.length; i++) {
      counts[i] += (float) (Math.sqrt(Math.abs(counts[i])) * random.nextGaussian());
    }
    Result result = run(stackOf(counts), quick());
    assertTrue(rmse(heights(result), SCENE.heights()) < 0.5);
    assertTrue(result.report().warnings().get(0).contains("exposure"));
  }

  /** The shot noise is that of the object alone, and the offset does not fade. */
  @ParameterizedTest
  @ValueSource(floats = {0, 300})
  void fadingObjectInTheDarkKeepsItsHeight(float offset) {
    Random random = new Random(1);
    float[] counts = scaled(z -> 600 * Math.pow(16, -z / (SLICES - 1.0))).volume(0, 0);
    for (int i = 0; i < counts.length; i++) {
      double light = counts[i] * (isObject(i, 0) ? 1 : 0.01);
      counts[i] = (float) (offset + light + Math.sqrt(Math.abs(light) + 1) * random.nextGaussian());
    }
    Result result = run(stackOf(counts), quick());
    assertEquals(16, (double) result.report().details().get("exposureRatio"), 1);
    float[] heights = heights(result);
    for (int i = 0; i < PIXELS; i++) {
      assertTrue(!isObject(i, 10) || Math.abs(heights[i] - SCENE.heights()[i]) < 1.5, "pixel " + i);
    }
    assertEquals(offset, fused(result)[5 * SIDE + 5], 15);
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 100})
  void confocalObjectInTheDarkAndInTheFirstSliceIsNoFading(float offset) {
    Random random = new Random(1);
    float[] counts = new float[SLICES * PIXELS];
    for (int i = 0; i < counts.length; i++) {
      double section = 0.03 + Math.exp(-Math.pow(Math.floorDiv(i, PIXELS), 2) / 18);
      double light = section * (isObject(i, 0) ? 300 * SCENE.texture()[i % PIXELS] : 2);
      counts[i] = (float) (offset + light + Math.sqrt(Math.abs(light) + 4) * random.nextGaussian());
    }
    assertEquals(1.0, run(stackOf(counts), quick()).report().details().get("exposureRatio"));
  }

  @ParameterizedTest
  @CsvSource({"6, 0", "0, 0", "3, 6"})
  void confocalStackKeepsItsBrightnessAndItsPlace(double level, double slope) {
    Random random = new Random(1);
    float[] pixels = new float[SLICES * PIXELS];
    for (int i = 0; i < pixels.length; i++) {
      double distance = Math.floorDiv(i, PIXELS) - level - slope * (i % SIDE) / SIDE;
      pixels[i] =
          (float)
              (0.02
                  + SCENE.texture()[i % PIXELS] * Math.exp(-distance * distance / 8)
                  + 0.01 * random.nextGaussian());
    }
    Result result = run(stackOf(pixels), quick());
    assertEquals(1.0, result.report().details().get("exposureRatio"));
    assertEquals(0, displacement(result));
    assertEquals(List.of(), result.report().warnings());
    assertEquals(0.52, new Plane(SIDE, SIDE, fused(result)).mean(), 0.02);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 1", "6, 0, 1", "12, 0, 1", "4, 70, 1", "8, 0, 0"})
  void corruptSliceIsPassedOverAndNamed(int slice, int firstRow, float amplitude) {
    Random random = new Random(slice);
    float[] pixels = SCENE.pixels().clone();
    for (int i = firstRow * SIDE; i < PIXELS; i++) {
      pixels[slice * PIXELS + i] = amplitude * random.nextFloat();
    }
    Result result = run(stackOf(pixels), quick());
    assertTrue(result.report().warnings().get(0).endsWith("slice " + (slice + 1) + "."));
    assertTrue(rmse(heights(result), SCENE.heights()) < 0.4);
    assertTrue(rmse(fused(result), SCENE.texture()) < 0.025);
  }

  @Test
  void sliceThatIsDrownedInNoiseIsPassedOver() {
    Random random = new Random(1);
    float[] pixels = SCENE.pixels().clone();
    for (int i = 0; i < PIXELS; i++) {
      pixels[4 * PIXELS + i] += (float) (0.15 * random.nextGaussian());
    }
    Result result = run(stackOf(pixels), quick());
    assertTrue(result.report().warnings().get(0).endsWith("slice 5."));
    assertTrue(rmse(heights(result), SCENE.heights()) < 0.4);
  }

  @ParameterizedTest
  @CsvSource({"128, 2", "128, 3", "1, 2"})
  void sliceThatLostRowsOrColumnsIsPassedOver(int stride, int period) {
    float[] pixels = SCENE.pixels().clone();
    for (int i = 0; i < PIXELS; i++) {
      pixels[4 * PIXELS + i] *= i / stride % period == 1 ? 0 : 1;
    }
    Result result = run(stackOf(pixels), quick());
    assertTrue(result.report().warnings().get(0).endsWith("slice 5."));
    assertTrue(rmse(heights(result), SCENE.heights()) < 0.4);
  }

  @Test
  void darkEndIsNotRaisedToTheOthers() {
    Random random = new Random(1);
    Result result = run(scaled(z -> z == 0 ? 0.01 * random.nextDouble() : 1), quick());
    assertTrue(rmse(fused(result), SCENE.texture()) < 1.05 * CLEAN);
  }

  @Test
  void onlySharpSliceIsNotCorrupt() {
    SimulatedStack flat =
        SimulatedStack.of(SIDE, SIDE)
            .slices(5)
            .surface((x, y) -> 0.5)
            .bare(false)
            .blurPerSlice(3)
            .noise(0.005)
            .build();
    Result result = run(flat.stack(), quick());
    assertEquals(List.of(), result.report().warnings());
    assertTrue(rmse(fused(result), flat.texture()) < 0.006);
  }

  @Test
  void saturatedBackgroundDoesNotStallTheSolver() {
    float[] pixels = SCENE.pixels().clone();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = isObject(i, 12) ? pixels[i] : 1;
    }
    assertTrue(run(stackOf(pixels), defaults()).report().converged());
  }

  @Test
  void blackMarginsAreNoData() {
    float[] pixels = SCENE.pixels().clone();
    for (int i = 0; i < pixels.length; i++) {
      int z = i / PIXELS;
      boolean margin = i % SIDE < z - 6 || i % PIXELS / SIDE >= SIDE + z - 6;
      pixels[i] = margin ? 0 : pixels[i];
    }
    Result result = run(stackOf(pixels), quick());
    assertTrue(rmse(heights(result), SCENE.heights()) < 0.3);
    assertTrue(rmse(fused(result), SCENE.texture()) < 1.3 * CLEAN);
  }

  /** Returns whether a pixel is so far inside a square that covers a quarter of the image. */
  private static boolean isObject(int pixel, int margin) {
    int distance = Math.max(Math.abs(pixel % SIDE - 70), Math.abs(pixel % PIXELS / SIDE - 60));
    return distance < 32 - margin;
  }

  private static FocusSettings.Builder quick() {
    return defaults().cell(4);
  }

  private static Hyperstack scaled(IntToDoubleFunction gain) {
    float[] pixels = SCENE.pixels().clone();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] *= (float) gain.applyAsDouble(i / PIXELS);
    }
    return stackOf(pixels);
  }

  private static Hyperstack stackOf(float[] pixels) {
    return Hyperstack.of(ArrayImgs.floats(pixels, SIDE, SIDE, SLICES));
  }
}
