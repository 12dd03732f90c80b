package sublabel.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.denoise.Pictures.SIDE;
import static sublabel.denoise.Pictures.pixels;
import static sublabel.denoise.Pictures.plane;
import static sublabel.denoise.Scenes.denoise;
import static sublabel.denoise.Scenes.detail;
import static sublabel.denoise.Scenes.error;
import static sublabel.denoise.Scenes.photons;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;

/** The noise model and the smoothing of {@code denoise}, on single planes. */
class RestorationTest {
  private final float[] truth = Scenes.spots(SIDE, 100, 1.5);
  private final float[] counts = photons(truth, 1);

  @Test
  void dimSpotsKeepTheirIntensity() {
    int side = 192;
    float[] spots = Scenes.spots(side, 30, 1.5);
    float[] noisy = photons(spots, 1);
    float[] result = pixels(denoise(Scenes.image(noisy, side, side)));
    double given = 0;
    double kept = 0;
    for (int i = 0; i < spots.length; i++) {
      if (Scenes.distanceToSpot(i, side) < 6) {
        given += noisy[i] - Scenes.BACKGROUND;
        kept += result[i] - Scenes.BACKGROUND;
      }
    }
    assertEquals(1, kept / given, 0.07);
    assertTrue(error(spots, result) < 0.9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 40})
  void shotNoiseIsMeasuredDownToSingleCounts(double brightest) {
    float[] cell = Scenes.cell(128, brightest);
    float[] noisy = photons(cell, 2);
    Result result = denoise(Scenes.image(noisy, 128, 128));
    assertEquals(1, detail(result, "varianceSlope"), 0.2);
    assertEquals(0, detail(result, "correlation"));
    assertEquals(0, detail(result, "outliers"), 1);
    assertTrue(error(cell, pixels(result)) < 0.3 * error(cell, noisy));
  }

  /** The empty background has only read noise, which is far under the signal of one photon. */
  @ParameterizedTest
  @CsvSource({
    "256, 60, 0.15, 1",
    "256, 25, 0.05, 1",
    "256, 20, 0, 1",
    "256, 60, 0.15, -1",
    "1024, 25, 0.15, 1"
  })
  void shotNoiseOfAnObjectInTheDarkIsMeasured(int side, int radius, double readNoise, int sign) {
    float[] disc = new float[side * side];
    for (int i = 0; i < disc.length; i++) {
      double outside =
          Math.hypot(i % side - 0.4 * side, Math.floorDiv(i, side) - 0.5 * side) - radius;
      disc[i] = (float) (8 / (1 + Math.exp(outside)));
    }
    float[] noisy = photons(disc, 2);
    Random random = new Random(3);
    for (int i = 0; i < noisy.length; i++) {
      noisy[i] = sign * (noisy[i] + (float) (readNoise * random.nextGaussian()));
      disc[i] *= sign;
    }
    Result result = denoise(Scenes.image(noisy, side, side));
    assertEquals(sign, detail(result, "varianceSlope"), 0.25);
    assertTrue(error(disc, pixels(result)) < 0.35 * error(disc, noisy));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.5, 0.5", "0.2, 0, 0.235"})
  void noiseThatNeighboursShareIsFound(float alongX, float alongY, double correlation) {
    float[] cell = Scenes.cell(192, 60);
    float[] noisy = photons(cell, 3);
    for (float[] image : List.of(cell, noisy)) {
      mix(image, 1, alongX);
      mix(image, 192, alongY);
    }
    Hyperstack image = Scenes.image(noisy, 192, 192);
    Result found = denoise(image);
    assertEquals(correlation, detail(found, "correlation"), 0.1);
    double white = error(cell, pixels(denoise(image, "noise", "white")));
    assertTrue(error(cell, pixels(found)) < 0.9 * white);
  }

  @ParameterizedTest
  @CsvSource({"0.6, 300, 85", "1, 2000, 85", "1, 100, 340", "1.3, 300, 225"})
  void crowdedSpotsAreNeitherNoiseNorOutliers(double width, double peak, int count) {
    float[] stars = Scenes.stars(SIDE, peak, width, count);
    float[] noisy = photons(stars, 4);
    Result result = denoise(plane(noisy));
    assertEquals(0, detail(result, "correlation"));
    assertEquals(0, detail(result, "outliers"), 2);
    assertTrue(error(stars, pixels(result)) < 1.05 * error(stars, noisy));
  }

  @Test
  void aGratingIsNoNoise() {
    float[] grating = new float[SIDE * SIDE];
    for (int i = 0; i < grating.length; i++) {
      grating[i] = (float) (50 + 30 * Math.sin(1.3 * (i % SIDE)));
    }
    assertTrue(error(grating, pixels(denoise(plane(photons(grating, 5))))) < 3.5);
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 4095, Float.NaN, Float.POSITIVE_INFINITY})
  void paddingSaturationAndGapsAreLeftOut(float fill) {
    for (int row = 0; row < SIDE; row++) {
      Arrays.fill(counts, row * SIDE, row * SIDE + 27, fill);
    }
    Result result = denoise(plane(counts));
    float[] values = pixels(result);
    for (int i = 0; i < values.length; i++) {
      assertTrue(Float.isFinite(values[i]));
      values[i] = i % SIDE < 32 ? truth[i] : values[i];
    }
    assertTrue(error(truth, values) < 1.1, "error " + error(truth, values));
  }

  @ParameterizedTest
  @ValueSource(floats = {1e-20f, 1 / 255f, 1e20f})
  void scalingTheInputScalesTheResult(float factor) {
    float[] plain = pixels(denoise(plane(counts)));
    for (int i = 0; i < counts.length; i++) {
      counts[i] *= factor;
    }
    float[] scaled = pixels(denoise(plane(counts)));
    for (int i = 0; i < counts.length; i++) {
      assertEquals(plain[i], scaled[i] / factor, 0.01);
    }
  }

  @Test
  void aCleanImageComesBack() {
    assertTrue(error(truth, pixels(denoise(plane(truth)))) < 0.05);
    float[] shapes = Pictures.shapes();
    assertTrue(Pictures.psnr(shapes, pixels(denoise(plane(shapes)))) > 50);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "200, 1", "1, 200", "3, 3", "12, 12"})
  void anImageTooSmallToMeasureComesBackWithAWarning(int width, int height) {
    float[] tiny = Arrays.copyOf(counts, width * height);
    Result result = denoise(Scenes.image(tiny, width, height));
    assertArrayEquals(tiny, pixels(result));
    assertTrue(result.report().warnings().get(0).startsWith("Nothing was smoothed"));
  }

  @Test
  void moreStrengthTakesMoreAwayAndTheResidualShowsIt() {
    double before = 0;
    for (double strength : new double[] {0.3, 1, 3}) {
      Result result = denoise(plane(counts), "strength", strength, "residual", true);
      float[] values = pixels(result);
      float[] residual = result.extras().get(Restoration.RESIDUAL).plane(0, 0, 0);
      for (int i = 0; i < counts.length; i++) {
        assertEquals(counts[i], values[i] + residual[i], 1e-4);
      }
      assertTrue(error(counts, values) > 1.02 * before);
      before = error(counts, values);
    }
  }

  @Test
  void theResultIsFloatUnlessAskedOtherwise() {
    Hyperstack shorts = Hyperstack.of(ArrayImgs.unsignedShorts(9, 9));
    assertEquals(FloatType.class, denoise(shorts).image().getType().getClass());
    assertEquals(
        UnsignedShortType.class, denoise(shorts, "output", "same").image().getType().getClass());
  }

  @Test
  void coloursHelpEachOtherAndStayRgb() {
    float[] grey = Pictures.shapes();
    Random random = new Random(6);
    int[] packed = new int[grey.length];
    for (int i = 0; i < packed.length; i++) {
      grey[i] = 40 + 160 * grey[i];
      for (int c = 0; c < 3; c++) {
        packed[i] = packed[i] << 8 | (int) Math.round(grey[i] + 10 * random.nextGaussian());
      }
    }
    Hyperstack rgb = Hyperstack.of(ArrayImgs.argbs(packed, SIDE, SIDE));
    Result result = denoise(rgb);
    assertEquals(ARGBType.class, result.image().getType().getClass());
    double alone = error(grey, pixels(denoise(plane(rgb.plane(0, 0, 0)))));
    assertTrue(error(grey, pixels(result)) < 0.8 * alone);
  }

  @Test
  void fluorescenceChannelsAreKeptApart() {
    float[] both = Arrays.copyOf(counts, 2 * counts.length);
    System.arraycopy(photons(Scenes.cell(SIDE, 500), 7), 0, both, counts.length, counts.length);
    Hyperstack channels = Hyperstack.of(ArrayImgs.floats(both, SIDE, SIDE, 2), "XYC");
    assertArrayEquals(pixels(denoise(plane(counts))), pixels(denoise(channels)));
  }

  @ParameterizedTest
  @CsvSource({"strength, -1", "time, true", "noise, pink"})
  void aBadOptionIsRefusedByName(String key, String value) {
    String message =
        assertThrows(InvalidInputException.class, () -> denoise(plane(counts), key, value))
            .getMessage();
    assertTrue(message.startsWith(key), message);
  }

  private static void mix(float[] image, int distance, float share) {
    for (int i = 0; i + distance < image.length; i++) {
      image[i] += share * (image[i + distance] - image[i]);
    }
  }
}
