package sublabel.internal.imageplus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.measure.Calibration;
import ij.plugin.FileInfoVirtualStack;
import ij.process.ImageConverter;
import ij.process.ImageProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/** Jobs work in the values and the units that ImageJ shows. */
class ShownValuesTest {
  @ParameterizedTest
  @CsvSource({"8, -3, 0.02, 0", "16, -1024, 1, 0", "16, 500, -0.25, 0", "8, 1, 0.5, 0.01"})
  void aCalibrationFunctionIsAppliedAndUndone(int bits, double a, double b, double c) {
    ImagePlus image = IJ.createImage("", 16, 16, 1, bits);
    ImageProcessor pixels = image.getProcessor();
    Random random = new Random(bits);
    for (int i = 0; i < pixels.getPixelCount(); i++) {
      pixels.set(i, random.nextInt(1 << bits));
    }
    image.getCalibration().setFunction(Calibration.POLY2, new double[] {a, b, c}, "unit");

    float[] shown = StackViews.wrap(image).plane(0, 0, 0);

    for (int i = 0; i < shown.length; i++) {
      double stored = pixels.get(i);
      assertEquals(a + b * stored + c * stored * stored, shown[i], 1e-3);
      shown[i] += (float) (0.4 * b * (2 * random.nextDouble() - 1));
    }
    assertArrayEquals(
        new Object[] {pixels.getPixels()},
        new Object[] {CalibrationFunction.of(image).orElseThrow().stored(shown)});
  }

  @ParameterizedTest
  @CsvSource({"same, 16", "float, 32"})
  void aRangeIsInHounsfieldUnits(String output, int bits) {
    ImagePlus ct = IJ.createImage("ct", 32, 16, 1, 16);
    for (int i = 0; i < 32 * 16; i++) {
      ct.getProcessor().set(i, i % 32 < 16 ? 984 : 1064);
    }
    ct.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {-1024, 1}, "HU");

    ImagePlus result =
        run("rof", ct, Map.of("min", "-200", "max", "200", "lambda", "0.01", "output", output));

    Calibration calibration = result.getCalibration();
    assertEquals(bits, result.getBitDepth());
    assertEquals("HU", calibration.getValueUnit());
    assertEquals(-40, calibration.getCValue(result.getProcessor().getf(4, 8)), 1);
    assertEquals(40, calibration.getCValue(result.getProcessor().getf(28, 8)), 1);
  }

  @Test
  void anIndexedImageHasItsColours() {
    ImagePlus image = IJ.createImage("", 32, 32, 1, 24);
    Random random = new Random(1);
    for (int i = 0; i < 32 * 32; i++) {
      image.getProcessor().set(i, random.nextInt());
    }
    new ImageConverter(image).convertRGBtoIndexedColor(256);
    ImagePlus colours = new ImagePlus("", image.getProcessor().convertToRGB());
    for (int channel = 0; channel < 3; channel++) {
      assertArrayEquals(
          StackViews.wrap(colours).plane(channel, 0, 0),
          StackViews.wrap(image).plane(channel, 0, 0));
    }
    assertEquals(24, run("rof", image, Map.of("lambda", "0.1")).getBitDepth());
  }

  @ParameterizedTest
  @CsvSource({"nm, 100, micron, 0.3", "mm, 0.001, um, 3", "micron, 2, nanometres, 6000"})
  void axesMayDifferInTheirUnits(String unit, double pixel, String zUnit, double step) {
    ImagePlus image = IJ.createImage("", "8-bit ramp", 8, 8, 3);
    Calibration given = image.getCalibration();
    given.setUnit(unit);
    given.setZUnit(zUnit);
    given.pixelWidth = pixel;
    given.pixelHeight = pixel;
    given.pixelDepth = step;

    assertArrayEquals(new double[] {1, 1, 3}, StackViews.wrap(image).relativeSpacing(), 1e-12);
    Calibration kept = run("rof", image, Map.of("lambda", "0.1")).getCalibration();
    assertEquals(given.toString(), kept.toString());
    assertEquals(given.getZUnit(), kept.getZUnit());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLostOrDamagedFileIsRefusedByItsSlice(boolean damaged, @TempDir Path folder)
      throws Exception {
    VirtualStack stack = new VirtualStack(40, 30, null, folder.toString());
    stack.setBitDepth(16);
    for (String name : new String[] {"a.tif", "blank.tif", "c.tif"}) {
      IJ.saveAsTiff(IJ.createImage("", 40, 30, 1, 16), folder.resolve(name).toString());
      stack.addSlice(name);
    }
    Hyperstack view = StackViews.wrap(new ImagePlus("", stack));
    Files.delete(folder.resolve("c.tif"));
    if (damaged) {
      Files.writeString(folder.resolve("c.tif"), "");
    }

    assertArrayEquals(new float[40 * 30], view.plane(0, 1, 0));
    String message =
        assertThrows(InvalidInputException.class, () -> view.plane(0, 2, 0)).getMessage();
    assertTrue(message.matches("Slice 3 .*c\\.tif.*"), message);
  }

  @Test
  void aVirtualTiffThatIsGoneIsRefused(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("stack.tif");
    IJ.saveAsTiff(IJ.createImage("", 8, 8, 3, 8), file.toString());
    Hyperstack view = StackViews.wrap(FileInfoVirtualStack.openVirtual(file.toString()));
    assertArrayEquals(new float[64], view.plane(0, 1, 0));
    Files.delete(file);
    assertThrows(InvalidInputException.class, () -> view.plane(0, 2, 0));
  }

  private static ImagePlus run(String name, ImagePlus image, Map<String, String> options) {
    Job job = Job.named(name);
    Result result = job.run(Map.of("input", StackViews.wrap(image)), options, Progress.NONE);
    return ResultImage.allOf(job, result, image).values().iterator().next();
  }
}
