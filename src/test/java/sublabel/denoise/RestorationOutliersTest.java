package sublabel.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.denoise.Pictures.SIDE;
import static sublabel.denoise.Pictures.pixels;
import static sublabel.denoise.Pictures.plane;
import static sublabel.denoise.Pictures.psnr;
import static sublabel.denoise.Scenes.denoise;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** What {@code denoise} takes for an outlier. */
class RestorationOutliersTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.005, 0.02})
  void atStrengthZeroHotPixelsAloneChangeAndAreMapped(double share) {
    float[] truth = Scenes.spots(SIDE, 100, 1.5);
    float[] good = Scenes.photons(truth, 1);
    float[] hot = good.clone();
    Random random = new Random(2);
    for (int i = 0; i < hot.length; i++) {
      hot[i] += random.nextDouble() < share ? (float) (200 + 800 * random.nextExponential()) : 0;
    }
    Result result = denoise(plane(hot), "strength", 0, "outliers", true);
    float[] values = pixels(result);
    float[] map = result.extras().get(Restoration.OUTLIERS).plane(0, 0, 0);
    int planted = 0;
    int wrong = 0;
    for (int i = 0; i < hot.length; i++) {
      assertEquals(values[i] == hot[i] ? 0 : 255, map[i]);
      planted += hot[i] == good[i] ? 0 : 1;
      wrong += (hot[i] == good[i]) == (map[i] == 0) ? 0 : 1;
      assertTrue(map[i] == 0 || Math.abs(values[i] - truth[i]) < 50);
    }
    assertTrue(wrong <= 0.02 * planted, wrong + " of " + planted);
    assertArrayEquals(hot, pixels(denoise(plane(hot), "strength", 0, "hot", false)));
  }

  /** In 8 bits from a photomultiplier, a photon is a sixth of the range. */
  @Test
  void saturatedShotNoiseInTheDarkIsNoOutliers() {
    float[] cell = Scenes.cell(160, 9);
    for (int i = 0; i < cell.length; i++) {
      cell[i] = cell[i] < 1 ? 0.05f : cell[i];
    }
    float[] levels = Scenes.photons(cell, 1);
    Random random = new Random(2);
    for (int i = 0; i < levels.length; i++) {
      double spread = Math.sqrt(0.25 + 180 * levels[i]) * random.nextGaussian();
      levels[i] = (float) Math.max(0, Math.min(255, Math.rint(45 * levels[i] + spread)));
    }
    Result result = denoise(Scenes.image(levels, 160, 160), "strength", 0);
    assertEquals(0, Scenes.detail(result, "outliers"), 10);
  }

  @Test
  void crowdedHotPixelsAreFoundInCornersAndAsPairsOnTheBorder() {
    float[] hot = Scenes.photons(Scenes.spots(SIDE, 100, 1.5), 1);
    new Random(2).ints(hot.length / 200, 0, hot.length).forEach(i -> hot[i] = 3000);
    int[] planted = {0, 40, 41, hot.length - 1};
    for (int i : planted) {
      hot[i] = i == 41 ? 1200 : 2800;
    }
    float[] values = pixels(denoise(plane(hot), "strength", 0));
    for (int i : planted) {
      assertEquals(Scenes.BACKGROUND, values[i], 15, "pixel " + i);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1})
  void brightSharpSpotsStay(double width) {
    float[] counts = Scenes.photons(Scenes.spots(SIDE, 2000, width), 3);
    assertArrayEquals(counts, pixels(denoise(plane(counts), "strength", 0)));
    int peak = 16 * SIDE + 16;
    assertEquals(1, pixels(denoise(plane(counts)))[peak] / counts[peak], 0.05);
  }

  @Test
  void saltAndPepperGoAndTrueBlackStays() {
    float[] truth = Pictures.shapes();
    for (int i = 0; i < truth.length; i++) {
      truth[i] = i % SIDE < 12 ? 0 : truth[i];
    }
    float[] result = pixels(denoise(plane(Pictures.noisy(truth, 0, 0.25, 4))));
    assertTrue(psnr(truth, result) > 29, psnr(truth, result) + " dB");
    for (int row = 0; row < SIDE; row++) {
      assertEquals(0, result[row * SIDE + 4], 0.02);
    }
  }

  @Test
  void denseOutliersOfAnyValueAreLiftedAndFilledIn() {
    float[] truth = new float[SIDE * SIDE];
    for (int i = 0; i < truth.length; i++) {
      int row = i / SIDE;
      truth[i] = (float) (0.5 + 0.35 * Math.sin(i % SIDE / 4.0) * Math.cos(row / 6.0));
    }
    float[] noisy = Pictures.noisy(truth, 0.02, 0, 5);
    Random random = new Random(6);
    for (int i = 0; i < noisy.length; i++) {
      noisy[i] = random.nextDouble() < 0.2 ? random.nextFloat() : noisy[i];
    }
    Result result = denoise(plane(noisy));
    assertEquals("dense outliers", result.report().details().get("outlierKind"));
    assertTrue(result.report().iterations() > 0);
    Result robust =
        Denoising.robust(plane(noisy), DenoiseSettings.builder().build(), Progress.NONE);
    assertTrue(psnr(truth, pixels(result)) > psnr(truth, pixels(robust)) + 3);
  }
}
