package sublabel.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.denoise.Pictures.pixels;
import static sublabel.denoise.Pictures.psnr;
import static sublabel.denoise.Scenes.denoise;
import static sublabel.denoise.Scenes.error;
import static sublabel.denoise.Scenes.photons;

import java.util.Arrays;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** Volumes, movies and the cuts between tiles in {@code denoise}. */
class RestorationStackTest {
  private static final int SIDE = 48;
  private static final int PLANES = 10;

  @Test
  void aSteadyMovieDoesNotFlickerAndGainsFromTime() {
    float[] truth = blobs(SIDE, SIDE, 1);
    float[] steady = new float[PLANES * truth.length];
    for (int i = 0; i < steady.length; i++) {
      steady[i] = truth[i % truth.length];
    }
    float[] noisy = photons(steady, 1);
    Hyperstack movie = Hyperstack.of(ArrayImgs.floats(noisy, SIDE, SIDE, PLANES), "XYT");
    Result alone = denoise(movie);
    Result together = denoise(movie, "time", true);
    for (int frame = 0; frame < PLANES; frame++) {
      float[] own = alone.stack().plane(0, 0, frame);
      assertEquals(1, mean(own) / mean(movie.plane(0, 0, frame)), 0.003);
      assertEquals(1, error(truth, own) / error(truth, pixels(alone)), 0.25);
      assertTrue(psnr(truth, together.stack().plane(0, 0, frame)) > psnr(truth, own) + 3);
    }
  }

  @Test
  void aBleachedFrameIsAsGoodAsAlone() {
    float[] first = blobs(SIDE, SIDE, 1);
    float[] truth = new float[PLANES * first.length];
    for (int i = 0; i < truth.length; i++) {
      int frame = i / first.length;
      truth[i] = (float) (20 * first[i % first.length] * Math.exp(-frame / 2.0));
    }
    Hyperstack movie =
        Hyperstack.of(ArrayImgs.floats(photons(truth, 2), SIDE, SIDE, PLANES), "XYT");
    float[] last = Arrays.copyOfRange(truth, truth.length - first.length, truth.length);
    float[] alone = pixels(denoise(Scenes.image(movie.plane(0, 0, PLANES - 1), SIDE, SIDE)));
    assertTrue(
        error(last, denoise(movie).stack().plane(0, 0, PLANES - 1)) < 1.2 * error(last, alone));
  }

  @Test
  void slicesHelpEachOtherAsFarAsTheirSpacingAllows() {
    float[] truth = blobs(SIDE, SIDE, PLANES);
    Hyperstack stack = Scenes.image(photons(truth, 3), SIDE, SIDE, PLANES);
    double slices = psnr(truth, denoise(stack).stack().volume(0, 0));
    double gain = psnr(truth, denoise(stack, "dims", 3).stack().volume(0, 0)) - slices;
    assertTrue(gain > 1.5, gain + " dB");
    Result apart = denoise(stack.withSpacing(1, 1, 100), "dims", 3);
    assertEquals(slices, psnr(truth, apart.stack().volume(0, 0)), 0.5);
  }

  /** A crop around a cut is small enough to be solved in one piece, by the same survey. */
  @ParameterizedTest
  @CsvSource({
    "1100, 40, 1, 0, 1024, 64",
    "1100, 40, 1, 0, 256, 96",
    "100, 24, 8, 0, 64, 32",
    "24, 24, 56, 2, 32, 24"
  })
  void aCutDoesNotShow(int width, int height, int depth, int axis, int cut, int reach) {
    float[] truth = blobs(width, height, depth);
    Hyperstack whole = Scenes.image(photons(truth, 4), width, height, depth);
    KeptSurvey survey = new KeptSurvey();
    RestorationSettings.Builder settings =
        RestorationSettings.builder().dims(3).destination(survey);
    Hyperstack tiled = Restoration.run(whole, settings.threads(3).build(), Progress.NONE).stack();
    assertArrayEquals(
        tiled.volume(0, 0),
        Restoration.run(whole, settings.threads(1).build(), Progress.NONE).stack().volume(0, 0));
    Hyperstack uncut =
        Restoration.run(crop(whole, axis, cut, reach), settings.build(), Progress.NONE).stack();
    float[] expected = crop(uncut, axis, reach, 8).volume(0, 0);
    float[] actual = crop(tiled, axis, cut, 8).volume(0, 0);
    float[] clean = crop(Scenes.image(truth, width, height, depth), axis, cut, 8).volume(0, 0);
    assertEquals(psnr(clean, expected), psnr(clean, actual), 0.05);
    assertTrue(error(expected, actual) < 0.1 * error(clean, expected));
  }

  private static Hyperstack crop(Hyperstack stack, int axis, long centre, long reach) {
    long[] min = new long[3];
    long[] max = stack.image().maxAsLongArray();
    min[axis] = centre - reach;
    max[axis] = centre + reach - 1;
    return Hyperstack.of(Views.zeroMin(Views.interval(stack.image(), min, max)));
  }

  private static float[] blobs(int width, int height, int depth) {
    float[] volume = new float[width * height * depth];
    for (int i = 0; i < volume.length; i++) {
      int y = i / width % height;
      int z = i / width / height;
      double wave = Math.sin(i % width / 3.0 + z / 5.0) * Math.sin(y / 4.0 - z / 7.0);
      volume[i] = (float) (10 + 60 * Math.pow(Math.max(0, wave), 2));
    }
    return volume;
  }

  private static double mean(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum / values.length;
  }
}
