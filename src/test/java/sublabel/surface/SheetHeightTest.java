package sublabel.surface;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.focus.SimulatedStack.rmse;
import static sublabel.surface.Runs.assertWarns;
import static sublabel.surface.Runs.defaults;
import static sublabel.surface.Runs.heights;
import static sublabel.surface.Runs.run;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.RealData;
import sublabel.image.Hyperstack;
import sublabel.imagej.ImagePluses;
import sublabel.internal.filter.Rows;
import sublabel.io.ImageFiles;
import sublabel.job.Result;

/** Whether the right layer is found, and how exactly. */
class SheetHeightTest {
  private static final Epithelium DOME = new Epithelium(Epithelium::dome, 1);

  private static final Map<String, DoubleBinaryOperator> SHAPES =
      Map.of(
          "dome", Epithelium::dome,
          "slope", (x, y) -> 3 + 23 * x,
          "fold", (x, y) -> 18 - 10 * Math.exp(-Math.pow((x - 0.5 + 0.2 * y) / 0.14, 2)),
          "ripples", (x, y) -> 14 + 2 * Math.sin(19 * x));

  @ParameterizedTest
  @CsvSource({
    "dome, 40, 0, 0.11",
    "dome, 40, 1, 0.11",
    "dome, 20, 1, 0.11",
    "dome, 4, 1, 0.15",
    "dome, 40, 3, 0.15",
    "slope, 40, 1, 0.11",
    "fold, 40, 1, 0.15",
    "ripples, 40, 1, 0.43"
  })
  void sheetIsFound(String shape, double photons, double clutter, double stated) {
    Epithelium tissue = new Epithelium(SHAPES.get(shape), 2);
    float[] counts = tissue.counts(photons, 1, clutter);
    Result result = run(Epithelium.stack("C", counts), defaults());
    double error = rmse(heights(result, 0), tissue.heights);
    String figures =
        String.format(
            Locale.ROOT,
            "%s, %s photons, clutter %s: RMSE %.2f, correlation %.2f against the maximum's %.2f",
            shape,
            photons,
            clutter,
            error,
            correlation(result.stack().plane(0, 0, 0), tissue.junctions),
            correlation(maximum(counts), tissue.junctions));
    System.out.println(figures);
    assertTrue(error <= stated + 0.01, figures);
    assertEquals(List.of(), result.report().warnings());
  }

  /** To neighbouring cells, a junction that leans looks like a steep slope. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void stackThatDriftsSidewaysKeepsItsLevelSheet(int pixelsPerSlice) {
    Epithelium level = new Epithelium((x, y) -> 14, 5);
    float[] still = level.counts(40, 1, 1);
    float[] drifting = new float[still.length];
    for (int i = 0; i < still.length; i++) {
      int slice = i / Epithelium.PIXELS;
      int moved = i + pixelsPerSlice * slice * Epithelium.SIDE;
      drifting[i] = still[slice * Epithelium.PIXELS + Math.floorMod(moved, Epithelium.PIXELS)];
    }
    Result result = run(Epithelium.stack("C", drifting), defaults());
    assertTrue(rmse(heights(result, 0), level.heights) < 0.2);
    assertEquals(List.of(), result.report().warnings());
  }

  @Test
  void hotPixelsDoNotHideTheSheet() {
    float[] counts = DOME.counts(40, 1, 1);
    new Random(1).ints(800, 0, counts.length).forEach(i -> counts[i] = 4000);
    Result result = run(Epithelium.stack("C", counts), defaults());
    assertTrue(rmse(heights(result, 0), DOME.heights) < 0.2);
  }

  @Test
  void gainAndCameraOffsetDoNotMatter() {
    float[] counts = DOME.counts(40, 1, 1);
    float[] plain = heights(run(Epithelium.stack("C", counts), defaults()), 0);
    for (int i = 0; i < counts.length; i++) {
      counts[i] = 1e-9f * (counts[i] + 500);
    }
    assertTrue(rmse(plain, heights(run(Epithelium.stack("C", counts), defaults()), 0)) < 0.02);
  }

  @Test
  void channelWithTheSheetIsChosenAndGuidesTheOthers() {
    Hyperstack stack = Epithelium.stack("C", DOME.counts(40, 0, 1), DOME.counts(20, 1, 0));
    Result result = run(stack, defaults().offset(-7, 0));
    assertEquals(2, result.report().options().get("channel"));
    assertTrue(correlation(result.stack().plane(0, 0, 0), DOME.nuclei) > 0.95);
    assertTrue(correlation(result.stack().plane(1, 0, 0), DOME.junctions) > 0.9);
  }

  @Test
  void minAndMaxChooseBetweenTwoSheets() {
    Epithelium lower = new Epithelium((x, y) -> 6 + 3 * x, 3);
    Epithelium upper = new Epithelium((x, y) -> 20 + 3 * x, 4);
    Hyperstack both = Epithelium.stack("C", sum(lower.counts(40, 1, 0), upper.counts(40, 1, 0)));
    assertWarns("second layer", run(both, defaults()));
    assertTrue(rmse(heights(run(both, defaults().max(14.5)), 0), lower.heights) < 0.2);
    assertTrue(rmse(heights(run(both, defaults().min(14.5)), 0), upper.heights) < 0.2);
  }

  /** The second sheet is the brighter one in the last frame, in which alone it would win. */
  @Test
  void movieStaysOnOneSheetThatDriftsAndBleaches() {
    float[][] frames = new float[4][];
    Epithelium[] sheets = new Epithelium[frames.length];
    for (int t = 0; t < frames.length; t++) {
      double drift = 0.8 * t;
      double photons = 40 - 8 * t;
      sheets[t] = new Epithelium((x, y) -> 6 + 3 * x + drift, 3);
      Epithelium other = new Epithelium((x, y) -> 17 + 3 * x + drift, 4);
      frames[t] =
          sum(sheets[t].counts(photons, 1, 0), other.counts(photons, t == 3 ? 1.4 : 0.4, 0));
    }
    assertTrue(
        rmse(heights(run(Epithelium.stack("T", frames[3]), defaults()), 0), sheets[3].heights) > 5);
    Result result = run(Epithelium.stack("T", frames), defaults());
    for (int t = 0; t < frames.length; t++) {
      assertTrue(rmse(heights(result, t), sheets[t].heights) < 0.2, "frame " + t);
    }
  }

  @Test
  void pixelsWithoutDataDoNotSpread() {
    float[] counts = DOME.counts(40, 1, 1);
    new Random(1).ints(500, 0, counts.length).forEach(i -> counts[i] = Float.NaN);
    Result result = run(Epithelium.stack("C", counts), defaults());
    assertTrue(rmse(heights(result, 0), DOME.heights) < 0.2);
    assertTrue(correlation(result.stack().plane(0, 0, 0), DOME.junctions) > 0.9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {200, 20, 2})
  void noiseAloneIsNoSheet(double photons) {
    Result result = run(Epithelium.stack("C", DOME.counts(photons, 0, 0)), defaults().thickness(0));
    assertWarns("no clear sheet", result);
  }

  /** The cells' interiors are dark at the level of the junctions, and hazy under it. */
  @Test
  void realEpitheliumHasMoreContrastThanItsMaximumProjection() {
    Hyperstack stack =
        ImagePluses.wrap(
            ImageFiles.readStack(
                List.of(RealData.find("focus/membrane.tif")), System.err::println));
    Result result = run(stack, defaults());
    // The junctions that touch the top border are brightest in the slices 6 to 9, counted from 0.
    for (float height : Arrays.copyOf(heights(result, 0), stack.width())) {
      assertEquals(7.5, height / stack.spacing(2), 2);
    }
    double ours = junctionContrast(result.stack().plane(0, 0, 0));
    double maximum = junctionContrast(maximum(stack.volume(0, 0), stack.planeGrid().size()));
    System.out.printf(Locale.ROOT, "membrane: contrast %.1f against %.1f%n", ours, maximum);
    assertTrue(ours > 1.65 * maximum, ours + " against " + maximum);
  }

  private static double junctionContrast(float[] image) {
    Arrays.sort(image);
    return image[(int) (0.95 * image.length)] / image[image.length / 4];
  }

  private static float[] maximum(float[] volume) {
    return maximum(volume, Epithelium.PIXELS);
  }

  private static float[] maximum(float[] volume, int pixels) {
    float[] maximum = new float[pixels];
    for (int i = 0; i < volume.length; i++) {
      maximum[i % pixels] = Math.max(maximum[i % pixels], volume[i]);
    }
    return maximum;
  }

  private static float[] sum(float[] first, float[] second) {
    Rows.addScaled(second, 1, first);
    return first;
  }

  private static double correlation(float[] a, float[] b) {
    return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
  }

  private static double covariance(float[] a, float[] b) {
    double meanA = IntStream.range(0, a.length).mapToDouble(i -> a[i]).sum() / a.length;
    return IntStream.range(0, a.length).mapToDouble(i -> (a[i] - meanA) * b[i]).sum();
  }
}
