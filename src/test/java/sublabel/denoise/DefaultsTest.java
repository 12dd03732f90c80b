package sublabel.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.denoise.Pictures.SIDE;
import static sublabel.denoise.Pictures.noisy;
import static sublabel.denoise.Pictures.option;
import static sublabel.denoise.Pictures.pixels;
import static sublabel.denoise.Pictures.plane;
import static sublabel.denoise.Pictures.psnr;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.internal.filter.MedianFilter;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** The weights that the denoisers take from the data. */
class DefaultsTest {
  private final float[] truth = Pictures.shapes();

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.05, 0.3})
  void rofIsWithinHalfADecibelOfTheBestWeight(double sigma) {
    float[] image = noisy(truth, sigma, 0, 1);
    Result automatic = rof(image, DenoiseSettings.builder());
    assertEquals(sigma, (Double) automatic.report().details().get("noise"), 0.1 * sigma);
    double reached = psnr(truth, pixels(automatic));
    for (double factor : new double[] {0.4, 0.6, 0.8, 1.25, 1.6, 2.5}) {
      double lambda = factor * option(automatic, "lambda");
      double other = psnr(truth, pixels(rof(image, DenoiseSettings.builder().lambda(lambda))));
      assertTrue(reached > other - 0.5, reached + " dB against " + other + " at " + factor);
    }
  }

  @Test
  void theNoiseModelFollowsShotNoise() {
    Random random = new Random(1);
    float[] image = new float[256 * 256];
    for (int i = 0; i < image.length; i++) {
      double level = 0.05 + i % 256 / 256.0;
      image[i] = (float) (level + 0.05 * Math.sqrt(level) * random.nextGaussian());
    }
    NoiseModel noise = new NoiseModel(image, 256, 256);
    for (double level : new double[] {0.2, 0.5, 0.9}) {
      assertEquals(1, noise.sigma(level) / (0.05 * Math.sqrt(level)), 0.15);
    }
  }

  @ParameterizedTest
  @CsvSource({"4096, 1, 0", "1, 4096, 0", "2, 2048, 0", "64, 64, 5"})
  void noiseIsMeasuredInThinImagesAndAroundHoles(int width, int height, int holeEvery) {
    float[] image = noisy(new float[4096], 0.1, 0, 1);
    for (int i = 0; holeEvery > 0 && i < image.length; i += holeEvery) {
      image[i] = Float.NaN;
    }
    assertEquals(0.1, new NoiseModel(image, width, height).sigma(), 0.015);
  }

  @Test
  void aCleanImageComesBack() {
    assertTrue(psnr(truth, pixels(rof(truth, DenoiseSettings.builder()))) > 60);
    assertTrue(psnr(truth, pixels(robust(truth, DenoiseSettings.builder()))) > 50);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.1", "0.02, 0.01", "0.05, 0.08", "0.05, 0.25"})
  void robustBeatsAMedianFilter(double sigma, double share) {
    float[] image = noisy(truth, sigma, share, 1);
    double median = psnr(truth, MedianFilter.apply(image, SIDE, SIDE));
    double reached = psnr(truth, pixels(robust(image, DenoiseSettings.builder())));
    assertTrue(reached > median + 1, reached + " dB against " + median);
  }

  @Test
  void hotPixelsThatStretchTheRangeGoAndThePictureStays() {
    float[] image = noisy(truth, 0.03, 0, 1);
    for (int i = 50; i < image.length; i += 701) {
      image[i] = 200;
    }
    Result result = robust(image, DenoiseSettings.builder());
    assertTrue(option(result, "band") > 0);
    assertTrue(psnr(truth, pixels(result)) > 36, psnr(truth, pixels(result)) + " dB");
  }

  @Test
  void aLoneBeadIsNoOutlier() {
    float[] bead = new float[SIDE * SIDE];
    for (int i = 0; i < bead.length; i++) {
      bead[i] = (float) Math.exp(-Math.pow(Math.hypot(i % SIDE - 40, i / SIDE - 30) / 1.5, 2) / 2);
    }
    float[] image = noisy(bead, 0.02, 0, 1);
    image[70 * SIDE + 70] = 1;
    float[] result = pixels(robust(image, DenoiseSettings.builder()));
    assertEquals(1, result[30 * SIDE + 40], 0.2);
    assertEquals(0, result[70 * SIDE + 70], 0.05);
  }

  @Test
  void theBandCostsLittleEnergy() {
    float[] image = noisy(truth, 0.01, 0.2, 1);
    DenoiseSettings.Builder narrow = DenoiseSettings.builder().lambda(0.2).alpha(25).nu(0.005);
    Result banded = robust(image, narrow);
    assertTrue(option(banded, "band") > 0);
    double whole = robust(image, narrow.band(0)).report().energy();
    assertEquals(whole, banded.report().energy(), 0.003 * whole);
  }

  @Test
  void theMedianFilterIsTheMiddleOfNine() {
    float[] image = noisy(truth, 0.1, 0.2, 1);
    float[] filtered = MedianFilter.apply(image, SIDE, SIDE);
    for (int y = 1; y < SIDE - 1; y++) {
      for (int x = 1; x < SIDE - 1; x++) {
        float[] nine = new float[9];
        for (int n = 0; n < 9; n++) {
          nine[n] = image[(y + n / 3 - 1) * SIDE + x + n % 3 - 1];
        }
        Arrays.sort(nine);
        assertEquals(nine[4], filtered[y * SIDE + x]);
      }
    }
  }

  private static Result rof(float[] image, DenoiseSettings.Builder settings) {
    return Denoising.rof(plane(image), settings.build(), Progress.NONE);
  }

  private static Result robust(float[] image, DenoiseSettings.Builder settings) {
    return Denoising.robust(plane(image), settings.build(), Progress.NONE);
  }
}
