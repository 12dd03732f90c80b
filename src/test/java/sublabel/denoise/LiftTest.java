package sublabel.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.denoise.Pictures.pixels;

import java.util.Random;
import java.util.function.UnaryOperator;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.model.Norm;
import sublabel.solver.Progress;

/** Lifting only the doubtful pixels, tiles and threads save time, and leave the result. */
class LiftTest {
  @ParameterizedTest
  @CsvSource({"150, 130, 1, 0.03", "150, 130, 1, 0.002", "41, 37, 14, 0.03", "1, 90, 80, 0.03"})
  void doubtfulPixelsSuffice(int width, int height, int slices, double nu) {
    Hyperstack input = spots(width, height, slices, nu < 0.01 ? 0.01 : 0.04);
    UnaryOperator<DenoiseSettings.Builder> model =
        b -> b.dims(3).lambda(nu < 0.01 ? 0.15 : 0.6).nu(nu);
    Result some = robust(input, model);
    Result all = robust(input, b -> model.apply(b).lift(Lift.ALL));
    assertEquals("doubtful", some.report().options().get("lift"));
    assertEquals("lifted pixels", some.report().details().get("gapCovers"));
    assertEquals("all pixels", all.report().details().get("gapCovers"));
    assertTrue(lifted(some) > 0 && lifted(some) < 0.5, "lifted " + lifted(some));
    assertTrue(some.report().converged());
    double excess = some.report().energy() / all.report().energy() - 1;
    assertTrue(excess < 1e-3, "excess energy " + excess);
  }

  @Test
  void reportedOptionsRepeatTheRun() {
    Hyperstack input = spots(120, 100, 1, 0.04);
    Result first = robust(input, b -> b.lambda(0.6).nu(0.03));
    DenoiseSettings.Builder again = DenoiseSettings.builder();
    for (String key : "lambda alpha nu min max labels band lift".split(" ", -1)) {
      again.option(key, first.report().options().get(key));
    }
    assertArrayEquals(pixels(first), pixels(Denoising.robust(input, again.build(), Progress.NONE)));
  }

  @Test
  void autoLiftsAllWhereThatWasAskedForOrProvesABound() {
    Hyperstack input = spots(60, 50, 1, 0.04);
    assertEquals(1, lifted(robust(input, b -> b.labels(8))));
    assertEquals(1, lifted(robust(input, b -> b.refine(false))));
    Result proven = robust(input, b -> b.lambda(0.6).nu(0.03).tv(Norm.ANISOTROPIC));
    assertEquals("all", proven.report().options().get("lift"));
    assertTrue(proven.report().lowerBound().isPresent());
  }

  @Test
  void smoothingTooStrongForADescentIsLifted() {
    assertEquals(1, lifted(robust(spots(80, 70, 1, 0.04), b -> b.lambda(30).nu(2))));
  }

  @Test
  void planesAndTilesGiveTheSamePixelsOnAnyThreadsAndMemory() {
    Hyperstack input = spots(1300, 210, 3, 0.04);
    Result one = robust(input, b -> b.lambda(0.6).nu(0.03).threads(1).memoryLimit(60 << 20));
    Result many = robust(input, b -> b.lambda(0.6).nu(0.03).threads(5));
    assertEquals(2, many.report().details().get("tiles"));
    assertArrayEquals(all(one, input), all(many, input));
    assertEquals(one.report().energy(), many.report().energy());
  }

  @Test
  void aHoleAcrossASeamIsFilledInOnePiece() {
    int width = 1300;
    float[] image = new float[width * 210];
    for (int pixel = 0; pixel < image.length; pixel++) {
      int x = pixel % width;
      image[pixel] = x < 620 ? 1 : x < 680 ? Float.NaN : 0;
    }
    Hyperstack input = Hyperstack.of(ArrayImgs.floats(image, width, 210), "XY");
    Result result =
        robust(input, b -> b.lambda(0.6).nu(0.03).labels(3).iterations(16).refine(false));
    assertEquals(1, result.report().details().get("tiles"));
  }

  @Test
  void aPlaneOfManyTilesKeepsItsLowerBound() {
    DenoiseSettings settings = DenoiseSettings.builder().lambda(0.05).tolerance(0.01).build();
    assertTrue(
        Denoising.rof(spots(1300, 210, 1, 0.04), settings, Progress.NONE)
            .report()
            .lowerBound()
            .isPresent());
  }

  private static Result robust(Hyperstack input, UnaryOperator<DenoiseSettings.Builder> options) {
    return Denoising.robust(input, options.apply(DenoiseSettings.builder()).build(), Progress.NONE);
  }

  private static double lifted(Result result) {
    return (Double) result.report().details().get("lifted");
  }

  private static float[] all(Result result, Hyperstack input) {
    int size = input.width() * input.height();
    float[] values = new float[size * input.slices()];
    for (int z = 0; z < input.slices(); z++) {
      result.stack().read(0, z, 0, values, z * size);
    }
    return values;
  }

  /** Noisy waves with hot pixels, and with pairs of bright pixels that a median erases. */
  private static Hyperstack spots(int width, int height, int slices, double noise) {
    Random random = new Random(width);
    float[] image = new float[width * height * slices];
    for (int pixel = 0; pixel < image.length; pixel++) {
      double wave =
          0.1 * Math.sin(pixel % width / 9.0) + 0.1 * Math.cos(pixel / width % height / 7.0);
      image[pixel] = (float) (0.3 + wave + noise * random.nextGaussian());
    }
    for (int spot = 0; spot < image.length / 250; spot++) {
      int pixel = random.nextInt(image.length - 1);
      float rise = 0.1f + 0.5f * random.nextFloat();
      image[pixel] += rise;
      image[pixel + 1] += spot % 2 * rise;
    }
    return Hyperstack.of(ArrayImgs.floats(image, width, height, slices), "XYZ");
  }
}
