package sublabel.internal.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.Sublabel;
import sublabel.command.Job;
import sublabel.denoise.DenoiseSettings;
import sublabel.denoise.Denoising;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.solver.Progress;
import sublabel.volume.VolumeSettings;

/** Gaps in the input, and values that a job would otherwise cut in silence. */
class FillValuesTest {
  private static final int SIDE = 48;
  private static final int GAP = 10;

  static Stream<Job> jobs() {
    return Job.all().stream();
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void everyJobTreatsFillValuesAsNanAndGivesTheGapBack(Job job) {
    Result reference = run(job, Float.NaN, null, "auto");
    for (Result result :
        List.of(
            run(job, -9999, -9999.0, "auto"),
            run(job, -9999, null, "-9999"),
            run(job, -Float.MAX_VALUE, null, "auto"))) {
      float mark = (float) result.stack().noData().orElseThrow();
      float[] expected = reference.stack().plane(0, 0, 0);
      for (int i = 0; i < expected.length; i++) {
        expected[i] = i % SIDE < GAP ? mark : expected[i];
      }
      assertArrayEquals(expected, result.stack().plane(0, 0, 0));
      assertEquals(reference.report().warnings(), result.report().warnings());
    }
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void anUndeclaredFillValueGetsAWarningThatNamesIt(Job job) {
    assertTrue(
        run(job, -9999, null, "auto").report().warnings().toString().contains("nodata=-9999."));
  }

  @Test
  void noneOverridesTheTag() {
    Result result = run(rof(), 0, 0.0, "none");
    assertEquals(OptionalDouble.empty(), result.stack().noData());
    assertNotEquals(0, result.stack().plane(0, 0, 0)[GAP - 1]);
    assertEquals("none", result.report().options().get("nodata"));
  }

  @Test
  void nanIsFilledInUnlessItIsDeclared() {
    assertFalse(Float.isNaN(run(rof(), Float.NaN, null, "auto").stack().plane(0, 0, 0)[0]));
    assertTrue(Float.isNaN(run(rof(), Float.NaN, null, "nan").stack().plane(0, 0, 0)[0]));
    assertTrue(Float.isNaN(run(rof(), Float.NaN, Double.NaN, "auto").stack().plane(0, 0, 0)[0]));
  }

  @Test
  void dataNeverComesBackAsTheFillValue() {
    byte[] pixels = new byte[SIDE * SIDE];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) (i == 0 ? 50 : (i + i / SIDE) % 2 == 0 ? 45 : 55);
    }
    DenoiseSettings settings = DenoiseSettings.builder().lambda(5).noData(50).build();
    float[] result =
        Sublabel.rof(ArrayImgs.unsignedBytes(pixels, SIDE, SIDE), settings).stack().plane(0, 0, 0);
    assertEquals(50, result[0]);
    for (int i = 1; i < result.length; i++) {
      assertEquals(1, Math.abs(result[i] - 50));
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 3, -4})
  void aFlatAreaNearTheOtherValuesIsData(float value) {
    assertEquals(List.of(), run(rof(), value, null, "auto").report().warnings());
  }

  @Test
  void doublesThatLoseTheirVariationGetAWarning() {
    for (double offset : new double[] {0, 1e3, 1e9}) {
      double[] values = new Random(1).doubles(SIDE * SIDE).map(value -> offset + value).toArray();
      String warnings =
          Sublabel.rof(ArrayImgs.doubles(values, SIDE, SIDE)).report().warnings().toString();
      assertEquals(offset == 1e9, warnings.contains("subtract the offset"), warnings);
    }
    int[] counts = new Random(1).ints(SIDE * SIDE, 1_000_000_000, 1_000_000_003).toArray();
    assertTrue(
        Sublabel.rof(ArrayImgs.ints(counts, SIDE, SIDE))
            .report()
            .warnings()
            .toString()
            .contains("subtract the offset"));
  }

  @Test
  void aRangeThatCutsTheImageGetsAWarningAndTheReportedOneNone() {
    Hyperstack image = image(1, 0);
    DenoiseSettings.Builder again = DenoiseSettings.builder();
    Map<String, Object> options = Denoising.rofOptions(image, again.build(), Progress.NONE);
    again.option("min", options.get("min")).option("max", options.get("max"));
    assertEquals(List.of(), Denoising.rof(image, again.build(), Progress.NONE).report().warnings());
    assertTrue(
        Denoising.rof(image, again.max(1).build(), Progress.NONE)
            .report()
            .warnings()
            .get(0)
            .contains("cut off"));
  }

  @Test
  void aResultThatIsHeldAtAGivenLimitGetsAWarning() {
    float[] costs = new float[8 * 8 * 6];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = Math.abs(i / 64 - 4);
    }
    var stack = ArrayImgs.floats(costs, 8, 8, 6);
    assertEquals(
        List.of("100% of the result lies at max, which may have cut it off."),
        Sublabel.volume(stack, VolumeSettings.builder().max(3).build()).report().warnings());
    assertEquals(
        List.of(),
        Sublabel.volume(stack, VolumeSettings.builder().min(1).build()).report().warnings());
  }

  @Test
  void anOptionWithNoEffectSaysSo() {
    assertEquals(
        List.of("alpha is no option of this job, and had no effect."),
        Sublabel.rof(image(1, 0).image(), DenoiseSettings.builder().alpha(3).build())
            .report()
            .warnings());
    Hyperstack view = image(1, 0).withSpacing(1, 2, 1);
    assertTrue(
        Job.named("stereo")
            .run(Map.of("left", view, "right", view), Map.of(), Progress.NONE)
            .report()
            .warnings()
            .toString()
            .contains("takes pixels as square"));
  }

  private static Job rof() {
    return Job.named("rof");
  }

  private static Result run(Job job, float fill, Double tag, String nodata) {
    Hyperstack plain =
        image(List.of("focus", "surface", "volume").contains(job.name()) ? 5 : 1, fill);
    Hyperstack image = tag == null ? plain : plain.withNoData(tag);
    Map<String, Hyperstack> images =
        job.name().equals("stereo")
            ? Map.of("left", image, "right", image)
            : Map.of(job.inputs().get(0).key(), image);
    return job.run(images, Map.of("nodata", nodata), Progress.NONE);
  }

  /** A noisy ramp within one cycle, whose first columns hold a value in every slice. */
  private static Hyperstack image(int slices, float fill) {
    Random random = new Random(1);
    float[] pixels = new float[SIDE * SIDE * slices];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] =
          i % SIDE < GAP ? fill : (float) (-2 + 0.1 * (i % SIDE) + 0.1 * random.nextGaussian());
    }
    return Hyperstack.of(
        ArrayImgs.floats(
            pixels, Arrays.copyOf(new long[] {SIDE, SIDE, slices}, slices > 1 ? 3 : 2)));
  }
}
