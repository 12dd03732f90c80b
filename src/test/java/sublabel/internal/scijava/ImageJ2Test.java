package sublabel.internal.scijava;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.imagej.ImgPlus;
import net.imagej.axis.AxisType;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.ImgView;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.display.DisplayService;
import org.scijava.log.LogLevel;
import org.scijava.log.LogService;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.scijava.widget.InputHarvester;
import sublabel.command.FocusCommand;
import sublabel.command.Job;
import sublabel.command.Ops;
import sublabel.command.UnwrapCommand;
import sublabel.model.InvalidInputException;

/** The commands and ops on doubles of ImageJ2's images, and beside a double of its dialogs. */
public class ImageJ2Test {
  private static final int SHARP_SLICE = 3;

  @Test
  void aCommandReadsAxesAndCalibrationAndReturnsThem() throws Exception {
    ImgPlus<FloatType> stack =
        dataset(focusStack(), "X Y Channel Z", "nm nm - micron", 500, 500, 1, 2.5);
    try (Context context = new Context(CommandService.class)) {
      CommandModule module =
          context.service(CommandService.class).run(FocusCommand.class, true, "input", stack).get();

      ImgPlus<?> height = (ImgPlus<?>) module.getOutput("result");
      assertEquals(SHARP_SLICE * 2.5, value(height, 16, 16), 0.5);
      assertEquals("cells-height: X 500.0 nm, Y 500.0 nm", describe(height));
      assertEquals(
          "cells-fused: X 500.0 nm, Y 500.0 nm, Channel 1.0 -",
          describe((ImgPlus<?>) module.getOutput("fusedImage")));
    }
  }

  @Test
  void anOpTakesAxesInAnyOrderOrByName() {
    Img<FloatType> stack = focusStack();
    Img<?> named = Ops.focus(stack, Map.of("axes", "XYCZ", "spacing", "1;1;2"));
    Img<FloatType> channelsFirst = ImgView.wrap(Views.moveAxis(stack, 2, 0));

    Img<?> read = Ops.focus(dataset(channelsFirst, "Channel X Y Z", "- mm mm mm", 1, 1, 1, 2));

    assertEquals(SHARP_SLICE * 2, value(named, 16, 16), 0.4);
    assertArrayEquals(values(named), values(read));
  }

  @Test
  void anAxisOfAnotherKindTakesAFreeLetter() {
    ImgPlus<FloatType> image = dataset(focusStack(), "X Y Unknown Z", "- - - -", 1, 1, 1, 1);
    assertEquals("XYTZ", new HostImage(image, "").stack().axes());
  }

  @Test
  void everyJobHasAnOpWithNoMap() {
    for (Job job : Job.all()) {
      Class<?>[] images =
          job.inputs().stream()
              .filter(input -> input.isRequired())
              .map(input -> RandomAccessibleInterval.class)
              .toArray(Class<?>[]::new);
      assertDoesNotThrow(() -> Ops.class.getMethod(job.name(), images), job.name());
    }
  }

  @Test
  void aCallWithItsImagesGetsNoDialogAndLogsNoWarning() throws Exception {
    try (Context context = new Context(CommandService.class, DisplayService.class)) {
      PluginInfo<PreprocessorPlugin> dialog =
          new PluginInfo<>(DialogDouble.class, PreprocessorPlugin.class);
      dialog.setPriority(InputHarvester.PRIORITY);
      context.service(PluginService.class).addPlugin(dialog);
      List<String> warnings = new ArrayList<>();
      context
          .service(LogService.class)
          .addLogListener(
              message -> {
                if (message.level() <= LogLevel.WARN) {
                  warnings.add(message.text());
                }
              });
      CommandService commands = context.service(CommandService.class);

      CommandModule given =
          commands
              .run(UnwrapCommand.class, true, "input", ArrayImgs.floats(16, 16), "period", 1)
              .get();
      assertFalse(given.isCanceled(), given.getCancelReason());
      assertNotNull(given.getOutput("report"));
      assertEquals(List.of(), warnings);

      String asked = commands.run(UnwrapCommand.class, true).get().getCancelReason();
      assertTrue(asked.contains("input") && !asked.matches(".*(mask|weights).*"), asked);
    }
  }

  @Test
  void anOldOrMissingImgLib2IsNamed() {
    ClassLoader old =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          public Class<?> loadClass(String name) throws ClassNotFoundException {
            // Like the old interface, this one has no getType.
            return name.endsWith("RandomAccessibleInterval") ? Object.class : super.loadClass(name);
          }
        };
    assertTrue(refusal(old).contains("Fiji 2.16"));
    assertTrue(refusal(ClassLoader.getPlatformClassLoader()).contains("missing"));
    Libraries.require();
  }

  private static String refusal(ClassLoader loader) {
    return assertThrows(InvalidInputException.class, () -> Libraries.require(loader)).getMessage();
  }

  /** Returns two channels of six slices, whose texture is strongest in one. */
  private static Img<FloatType> focusStack() {
    float[] pixels = new float[32 * 32 * 2 * 6];
    for (int plane = 0; plane < 12; plane++) {
      Random texture = new Random(1);
      for (int i = 0; i < 32 * 32; i++) {
        pixels[plane * 32 * 32 + i] =
            100 + 30 * (float) texture.nextGaussian() / (1 + 3 * Math.abs(plane / 2 - SHARP_SLICE));
      }
    }
    return ArrayImgs.floats(pixels, 32, 32, 2, 6);
  }

  private static ImgPlus<FloatType> dataset(
      Img<FloatType> pixels, String labels, String units, double... scales) {
    AxisType[] types =
        Arrays.stream(labels.split(" ", -1)).map(Label::new).toArray(AxisType[]::new);
    return new ImgPlus<>(pixels, "cells.tif", types, scales, units.split(" ", -1));
  }

  private static String describe(ImgPlus<?> image) {
    return image.getName()
        + ": "
        + String.join(
            ", ",
            IntStream.range(0, image.numDimensions())
                .mapToObj(image::axis)
                .map(axis -> axis.type().getLabel() + " " + axis.scale() + " " + axis.unit())
                .toList());
  }

  private static double value(Img<?> image, int x, int y) {
    return ((RealType<?>) image.getAt(x, y)).getRealDouble();
  }

  private static double[] values(Img<?> image) {
    return IntStream.range(0, 32 * 32).mapToDouble(i -> value(image, i % 32, i / 32)).toArray();
  }

  private record Label(String getLabel) implements AxisType {}

  /** Cancels a module for which SciJava would open a dialog, and names the fields of that. */
  public static final class DialogDouble extends AbstractPreprocessorPlugin {
    @Override
    public void process(Module module) {
      List<String> fields = new ArrayList<>(module.getInputs().keySet());
      fields.removeIf(module::isInputResolved);
      if (!fields.isEmpty()) {
        cancel(fields.toString());
      }
    }
  }
}
