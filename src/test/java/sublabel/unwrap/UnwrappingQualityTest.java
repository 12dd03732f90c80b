package sublabel.unwrap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static sublabel.unwrap.Runs.CYCLE;
import static sublabel.unwrap.Runs.pixels;
import static sublabel.unwrap.Runs.unwrap;

import ij.ImagePlus;
import ij.io.Opener;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.RealData;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.model.Relaxation;
import sublabel.unwrap.Terrain.Score;

/** How near the results come to a known phase. It prints the figures of the manual. */
class UnwrappingQualityTest {
  static Stream<Arguments> noisyTerrains() {
    return Stream.of(
        arguments("hills, 12 cycles", Terrain.hills(512, 12, 1), 1.0, 0.11),
        arguments("hills, 40 cycles", Terrain.hills(512, 40, 1), 0.8, 0.10),
        arguments("random field, 12 cycles", Terrain.randomField(512, 25, 12, 1), 1.0, 0.15),
        arguments("random field, 40 cycles", Terrain.randomField(512, 45, 40, 1), 0.8, 0.12),
        arguments("ramp of 2.5 rad a pixel", Terrain.of(128, 128, (x, y) -> 2.5 * x), 0.8, 0.10));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("noisyTerrains")
  void noisyTerrainComesBack(String name, Terrain terrain, double noise, double statedRmse) {
    Result result = unwrap(terrain.image(terrain.wrapped(noise, 2)));

    Score score = terrain.score(pixels(result));
    System.out.printf(
        Locale.ROOT,
        "%s, noise %.1f: %.3f%% wrong, RMSE %.2f%n",
        name,
        noise,
        100 * score.wrong(),
        score.rmse());
    assertTrue(score.wrong() <= 1e-5 && score.rmse() <= statedRmse + 0.01, score.toString());
    assertTrue(result.report().converged());
  }

  @ParameterizedTest
  @CsvSource({"2.5, 0", "0, -2.5", "2.5, 2.5", "3.1, 0.1"})
  void cleanRampIsUnharmed(double across, double down) {
    Terrain ramp = Terrain.of(128, 96, (x, y) -> across * x + down * y);
    assertEquals(0, ramp.score(pixels(unwrap(ramp.image(ramp.wrapped(0, 0))))).rmse(), 1e-3);
  }

  @Test
  void cleanHillsAreUnharmed() {
    Terrain hills = Terrain.hills(128, 12, 3);
    assertEquals(0, hills.score(pixels(unwrap(hills.image(hills.wrapped(0, 0))))).rmse(), 0.01);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.001", "0.5, 0.2"})
  void wallOfNanIsWalkedAround(double noise, double rmse) {
    Terrain ramp =
        Terrain.of(
            128,
            128,
            (x, y) -> {
              boolean border = Math.min(x, y) < 3 || Math.max(x, y) > 124;
              boolean wall = x >= 60 && x < 64 && y < 115;
              return border || wall ? Double.NaN : 2.5 * x + 0.4 * y;
            });
    Result result = unwrap(ramp.image(ramp.wrapped(noise, 1)));

    float[] unwrapped = pixels(result);
    for (int pixel = 0; pixel < unwrapped.length; pixel++) {
      assertEquals(Float.isNaN(ramp.truth()[pixel]), Float.isNaN(unwrapped[pixel]));
    }
    assertEquals(0, ramp.score(unwrapped).wrong());
    assertEquals(0, ramp.score(unwrapped).rmse(), rmse);
    assertEquals(1, Runs.detail(result, "regions"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void cliffsOfSeveralCyclesStayWhereTheyAre(double noise) {
    Terrain quarry = Terrain.quarry(200, 7);
    Score score = quarry.score(pixels(unwrap(quarry.image(quarry.wrapped(noise, 1)))));
    assertTrue(score.wrong() < 0.005, score.toString());
  }

  @Test
  void patchOfPureNoiseDoesNotSpread() {
    Terrain hills = Terrain.hills(160, 10, 2);
    float[] phase = hills.wrapped(0.3, 1);
    float[] random = hills.wrapped(100, 2);
    for (int y = 50; y < 110; y++) {
      System.arraycopy(random, y * 160 + 50, phase, y * 160 + 50, 60);
      Arrays.fill(hills.truth(), y * 160 + 50, y * 160 + 110, Float.NaN);
    }
    Score score = hills.score(pixels(unwrap(hills.image(phase))));
    assertTrue(score.wrong() < 0.001, score.toString());
  }

  @Test
  void objectInAVolumeOfPureNoiseIsUnwrappedAndNotSmoothedForIt() {
    int size = 40;
    Terrain ball =
        Terrain.of(
            size,
            size * size,
            (x, row) -> {
              double y = row % size - 20;
              double z = Math.floor(row / size) - 20;
              double squares = (x - 20) * (x - 20) + y * y + z * z;
              return squares < 16 * 16 ? 0.04 * squares + 0.3 * z : Double.NaN;
            });
    float[] phase = ball.wrapped(0.1, 1);
    Random random = new Random(1);
    for (int voxel = 0; voxel < phase.length; voxel++) {
      phase[voxel] = Float.isNaN(phase[voxel]) ? random.nextFloat(-3.14f, 3.14f) : phase[voxel];
    }
    Hyperstack volume = Hyperstack.of(ArrayImgs.floats(phase, size, size, size));

    Result result = unwrap(volume, UnwrapSettings.builder().dims(3));

    assertEquals(0, ball.score(pixels(result)).wrong(), 0.001);
    assertEquals(0.1, Runs.detail(result, "noise"), 0.03);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 32})
  void papersExperimentUnwrapsBetweenTheLabels(int labels) {
    Terrain hills = Terrain.hills(64, 2, 4);
    Hyperstack phase = hills.image(hills.wrapped(0.02, 1));
    UnwrapSettings.Builder paper =
        UnwrapSettings.builder().min(0).max(2 * CYCLE).labels(labels).lambda(0.005).refine(false);

    Result sublabel = unwrap(phase, paper);
    Result baseline = unwrap(phase, paper.relaxation(Relaxation.BASELINE));

    float[] unwrapped = pixels(sublabel);
    for (int pixel = 0; pixel < unwrapped.length; pixel++) {
      assertEquals(hills.truth()[pixel], unwrapped[pixel], 0.15);
    }
    assertTrue(sublabel.report().energy() < baseline.report().energy());
  }

  @Test
  void echoesOfAnMriScanAgree() {
    Result result = unwrap(scan("mri-phase.tif"), UnwrapSettings.builder().dims(3));

    float[] curvature = result.stack().volume(0, 0);
    float[] second = result.stack().volume(0, 1);
    float[] third = result.stack().volume(0, 2);
    for (int voxel = 0; voxel < curvature.length; voxel++) {
      curvature[voxel] += third[voxel] - 2 * second[voxel];
    }
    Arrays.sort(curvature);
    double off = 0;
    for (float value : curvature) {
      off += Math.abs(value - curvature[curvature.length / 2]) > Math.PI ? 1 : 0;
    }
    System.out.printf(Locale.ROOT, "MRI: %.3f%% off%n", 100 * off / curvature.length);
    assertTrue(off / curvature.length <= 0.00023);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void mriScanWithNanIsFiniteWhereItsInputIs(int dims) {
    Hyperstack phase = scan("mri-phase-with-nan.tif");
    Result result = unwrap(phase, UnwrapSettings.builder().dims(dims));

    assertEquals(CYCLE, Runs.option(result, "period"));
    for (int frame = 0; frame < phase.frames(); frame++) {
      float[] input = phase.volume(0, frame);
      float[] output = result.stack().volume(0, frame);
      for (int voxel = 0; voxel < input.length; voxel++) {
        assertEquals(Float.isFinite(input[voxel]), Float.isFinite(output[voxel]));
      }
    }
  }

  private static Hyperstack scan(String name) {
    Path file = RealData.find("phase/" + name);
    ImagePlus image = new Opener().openImage(file.toString());
    int plane = image.getWidth() * image.getHeight();
    float[] values = new float[plane * image.getStackSize()];
    for (int index = 0; index < image.getStackSize(); index++) {
      System.arraycopy(image.getStack().getPixels(index + 1), 0, values, index * plane, plane);
    }
    return Hyperstack.of(
        ArrayImgs.floats(
            values, image.getWidth(), image.getHeight(), image.getNSlices(), image.getNFrames()));
  }
}
