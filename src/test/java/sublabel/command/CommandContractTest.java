package sublabel.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.Context;
import org.scijava.app.StatusService;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import sublabel.image.Hyperstack;
import sublabel.imagej.ImagePluses;
import sublabel.job.Report;
import sublabel.solver.Progress;

/** What every command promises. Its input is a corner of its own sample. */
@ParameterizedClass
@MethodSource("sublabel.command.Job#all")
class CommandContractTest {
  private static final int WIDTH = 64;
  private static final int HEIGHT = 12;

  private static Context context;

  private final Job job;
  private final Map<String, Object> images = new LinkedHashMap<>();

  CommandContractTest(Job job) {
    this.job = job;
    for (int i = 0; i < job.samples().size(); i++) {
      ImagePlus sample = IJ.openImage("test-images/" + job.samples().get(i));
      ImagePlus corner =
          new ImagePlus("", sample.getStack().crop(0, 0, 0, WIDTH, HEIGHT, sample.getStackSize()));
      images.put(job.inputs().get(i).key(), ImagePluses.wrap(corner).image());
    }
  }

  @BeforeAll
  static void startSciJava() {
    context = new Context(CommandService.class, StatusService.class);
  }

  @AfterAll
  static void stopSciJava() {
    context.dispose();
  }

  @Test
  void runsOnItsDefaultsAndLeavesTheInputAlone() throws Exception {
    List<float[]> before = images.values().stream().map(CommandContractTest::pixels).toList();
    CommandModule module = run(Map.of());

    assertFalse(module.isCanceled(), module.getCancelReason());
    Img<?> result = (Img<?>) module.getOutput("result");
    assertEquals(
        List.of((long) WIDTH, (long) HEIGHT), List.of(result.dimension(0), result.dimension(1)));
    assertTrue(Double.isFinite(report(module).energy()));
    assertArrayEquals(
        before.toArray(), images.values().stream().map(CommandContractTest::pixels).toArray());
  }

  @Test
  void theReportedOptionsRepeatTheRun() throws Exception {
    CommandModule first = run(Map.of("spacing", "2;3;5"));
    Map<String, Object> options = report(first).options();
    job.options().forEach(option -> assertTrue(options.containsKey(option.key()), option.key()));
    assertArrayEquals(result(first), result(run(options)));
  }

  @Test
  void noRunDependsOnAnEarlierOneOrOnTheThreads() throws Exception {
    float[] first = result(run(Map.of("threads", 1)));
    run(
        has("lambda")
            ? Map.of("lambda", 7, "tv", "Anisotropic", "refine", false, "iterations", 5)
            : Map.of("strength", 3, "hot", false));
    assertArrayEquals(first, result(run(Map.of("threads", 3))));
  }

  @Test
  void makesEachFurtherImageOnRequest() throws Exception {
    Map<String, Object> all = new HashMap<>();
    job.outputs().forEach(output -> output.requestedBy().ifPresent(key -> all.put(key, true)));
    long made = run(all).getOutputs().values().stream().filter(Img.class::isInstance).count();
    assertEquals(job.outputs().size(), made);
  }

  @Test
  void itsOpGivesTheSamePixels() throws Exception {
    Method op =
        Arrays.stream(Ops.class.getMethods())
            .filter(method -> method.getName().equals(job.name()))
            .max(Comparator.comparingInt(Method::getParameterCount))
            .orElseThrow();
    Map<String, Object> options = Map.of(has("lambda") ? "lambda" : "strength", 0.3);
    List<Object> arguments = new ArrayList<>(images.values());
    arguments.add(options);
    assertArrayEquals(result(run(options)), pixels(op.invoke(null, arguments.toArray())));
  }

  @Test
  void aViewWithAnotherOriginGivesTheSamePixels() throws Exception {
    float[] first = result(run(Map.of()));
    images.replaceAll((key, image) -> shifted((RandomAccessibleInterval<?>) image));
    assertArrayEquals(first, result(run(Map.of())));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "9, 1", "9, 7"})
  void aConstantImageGivesAFlatResult(int width, int height) throws Exception {
    Img<FloatType> flat = ArrayImgs.floats(width, height, 3);
    flat.forEach(pixel -> pixel.set(-2));
    float[] result = result(runOn(() -> flat));
    for (float value : result) {
      assertTrue(Float.isFinite(value));
      assertEquals(result[0], value, 1e-4);
    }
  }

  @Test
  void refusesAMissingImage() throws Exception {
    for (String key : List.copyOf(images.keySet())) {
      Object image = images.remove(key);
      assertRefused(run(Map.of()), key);
      images.put(key, image);
    }
  }

  @Test
  void refusesComplexPixels() throws Exception {
    assertRefused(runOn(() -> ArrayImgs.complexFloats(8, 8, 3)), "real numbers");
  }

  @Test
  void refusesSixAxes() throws Exception {
    assertRefused(runOn(() -> ArrayImgs.floats(4, 4, 2, 2, 2, 2)), "axes");
  }

  @Test
  void refusesAnImageOfNaNAlone() throws Exception {
    long[] size =
        ((RandomAccessibleInterval<?>) images.values().iterator().next()).dimensionsAsLongArray();
    Img<FloatType> blank = ArrayImgs.floats(size);
    blank.forEach(pixel -> pixel.set(Float.NaN));
    assertRefused(runOn(() -> blank), "NaN|finite|valid");
  }

  @ParameterizedTest
  @CsvSource({
    "lambda, -1",
    "lambda, NaN",
    "lambda, abc",
    "strength, -1",
    "labels, 1",
    "tv, round",
    "refine, perhaps",
    "iterations, 0",
    "threads, 0",
    "spacing, 1;0;1",
    "axes, Q"
  })
  void refusesABadOption(String key, String value) throws Exception {
    if (has(key) || key.equals("axes")) {
      assertRefused(run(Map.of(key, value)), key);
    }
  }

  @Test
  void refusesAnEmptyRange() throws Exception {
    if (has("min")) {
      assertRefused(run(Map.of("min", 3, "max", 3)), "min");
    }
  }

  @Test
  void stopsWhenCancelledOnTheWay() {
    AtomicBoolean begun = new AtomicBoolean();
    Progress impatient =
        new Progress() {
          @Override
          public void update(double fraction) {
            begun.compareAndSet(false, fraction < 1);
          }

          @Override
          public boolean isCancelled() {
            return begun.get();
          }
        };
    Map<String, Hyperstack> stacks = new HashMap<>();
    images.forEach(
        (key, image) -> stacks.put(key, Hyperstack.of((RandomAccessibleInterval<?>) image)));
    assertThrows(CancellationException.class, () -> job.run(stacks, Map.of(), impatient));
  }

  @Test
  void aCancelledModuleHasNoResult() throws Exception {
    CommandModule module = (CommandModule) commands().getCommand(job.commandClass()).createModule();
    module.setInputs(images);
    module.cancel("No longer wanted.");
    module.run();
    assertRefused(module, "No longer wanted");
  }

  private boolean has(String key) {
    return job.options().stream().anyMatch(option -> option.key().equals(key));
  }

  private CommandModule runOn(Supplier<Object> image) throws Exception {
    images.replaceAll((key, old) -> image.get());
    return run(Map.of());
  }

  private CommandModule run(Map<String, Object> options) throws Exception {
    Map<String, Object> inputs = new HashMap<>(images);
    inputs.putAll(options);
    return commands().run(job.commandClass(), true, inputs).get();
  }

  private static Object shifted(RandomAccessibleInterval<?> image) {
    long[] offset = new long[image.numDimensions()];
    Arrays.setAll(offset, axis -> 5 - 7L * axis);
    return Views.translate(image, offset);
  }

  private static CommandService commands() {
    return context.service(CommandService.class);
  }

  private static void assertRefused(CommandModule module, String cause) {
    assertTrue(module.isCanceled(), "not refused");
    assertTrue(
        module.getCancelReason().matches("[^\n]*(" + cause + ")[^\n]*"), module.getCancelReason());
    assertNull(module.getOutput("result"));
  }

  private static Report report(CommandModule module) {
    return (Report) module.getOutput("report");
  }

  private static float[] result(CommandModule module) {
    assertNotNull(module.getOutput("result"), module.getCancelReason());
    return pixels(module.getOutput("result"));
  }

  private static float[] pixels(Object image) {
    Hyperstack stack = Hyperstack.of((RandomAccessibleInterval<?>) image);
    int size = stack.volumeGrid().size();
    float[] pixels = new float[size * stack.channels()];
    for (int channel = 0; channel < stack.channels(); channel++) {
      System.arraycopy(stack.volume(channel, 0), 0, pixels, channel * size, size);
    }
    return pixels;
  }
}
