package sublabel.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.internal.imageplus.ImageProperties;
import sublabel.internal.imageplus.StackViews;

/** The values and their meaning come through, or the user hears that they do not. */
class StoredValuesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "noise-lzw.tif, noise.png, 0",
    "fax.tif, 1-bit.tif, 0",
    "jpeg.tif, rgb.tif, 2",
    "profile.jpg, rgb.tif, 2"
  })
  void anotherEncodingGivesTheSameValues(String name, String plain, float loss) {
    assertArrayEquals(
        Fixtures.values(Fixtures.read(plain)), Fixtures.values(Fixtures.read(name)), loss);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "8-bit.tif", "1-bit.tif", "deflate.tif", "tiled.tif", "noise-lzw.tif", "packbits.tif",
            "float-predictor.tif",
        "rgb.tif", "rgb-planar.tif", "rgb-48.tif", "grey-planar.tif", "rgb-palette.tif", "jpeg.tif",
            "slices.stk",
        "hyperstack.nii", "scaled.nii.gz"
      })
  void aRectangleIsThatOfTheWholePlane(String name) {
    ImageStack whole = Fixtures.read(name).getStack();
    ImageStack lazy = ImageFiles.decode(Fixtures.path(name), Assertions::fail).getStack();
    assertTrue(lazy.isVirtual());
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      int plane = random.nextInt(whole.getSize());
      Rectangle area = Fixtures.rectangle(random, whole.getWidth(), whole.getHeight());
      ImageProcessor expected = whole.getProcessor(plane + 1);
      expected.setRoi(area);
      assertTrue(
          Objects.deepEquals(expected.crop().getPixels(), LazyStack.read(lazy, plane, area)),
          area::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"offset-64.tif", "offset-32.tif", "offset-channel.tif"})
  void warnsOfVariationThatFloatsLose(String name) {
    List<String> warnings = new ArrayList<>();
    ImageFiles.read(Fixtures.path(name), warnings::add);
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("subtract the offset"), warnings::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "no-data-9999.tif, -9999",
    "no-data-float.tif, -3.4028235e38",
    "no-data-double.tif, -3.4028235e38"
  })
  void theNoDataTagNamesThePixelsAsTheyAreRead(String name, float fill) {
    ImagePlus image = Fixtures.read(name);
    assertEquals(fill, Fixtures.values(image)[0]);
    assertEquals(fill, ImageProperties.noData(image).orElseThrow());
    Path copy = Fixtures.write(image, folder.resolve("copy.tif"));
    OptionalDouble tag =
        new InputFile(copy)
            .read(bytes -> new TiffChain(bytes).page(new TiffChain(bytes).first()).noData());
    assertEquals(fill, tag.orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aTiffKeepsTheOrientationAndAPictureIsTurned(int code) {
    ImagePlus image = Fixtures.read("orientation-" + code + ".tif");
    ImagePlus tiff = Fixtures.read(Fixtures.write(image, folder.resolve("copy.tif")));
    assertEquals(code, Orientation.of(tiff).code());
    assertArrayEquals(new float[] {0, 3, 6, 5, 8, 11}, Fixtures.values(tiff));
    ImagePlus png = Fixtures.read(Fixtures.write(image, folder.resolve("copy.png")));
    float[] shown = Fixtures.values(Fixtures.read("orientations-shown.tif"));
    assertEquals(code > 4 ? 2 : 3, png.getWidth());
    assertArrayEquals(Arrays.copyOfRange(shown, 6 * code - 6, 6 * code), Fixtures.values(png));
  }

  @ParameterizedTest
  @ValueSource(strings = {"portrait.jpg", "portrait.png"})
  void readsTheOrientationFromExif(String name) {
    assertEquals(6, Orientation.of(Fixtures.read(name)).code());
  }

  @Test
  void valuesUnderTheLeastFloatAreNoLostVariation() {
    assertEquals(1, Fixtures.values(Fixtures.read("gaussian-tail.tif"))[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "listed-greys.png, 0, 20",
    "listed-greys.gif, 0, 20",
    "listed-greys.tif, 0, 20",
    "listed-greens.tif, 1, 20",
    "falling-ramp.tif, 0, 0"
  })
  void aSortedListOfAPicturesValuesIsNoDisplayTable(String name, int channel, int offset) {
    assertArrayEquals(
        ImageFilesTest.picture(1, offset),
        StackViews.wrap(Fixtures.read(name)).plane(channel, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
  void aRectangleOfATurnedImageIsThatOfTheWhole(int code) {
    ImagePlus stored = Fixtures.read("pages.tif");
    Orientation.of(Fixtures.read("orientation-" + code + ".tif")).attachTo(stored);
    ImageStack whole = Orientation.upright(stored).getStack();
    ImageStack lazy = Orientation.of(stored).turned(stored);
    Random random = new Random(code);
    for (int trial = 0; trial < 20; trial++) {
      Rectangle area = Fixtures.rectangle(random, whole.getWidth(), whole.getHeight());
      assertArrayEquals(
          (short[]) LazyStack.read(whole, trial, area),
          (short[]) LazyStack.read(lazy, trial, area));
    }
  }

  @Test
  void aDisplayTableStaysWithThePicture() {
    ImagePlus image = Fixtures.read("grey-ramp.png");
    for (String name : List.of("copy.png", "copy.tif")) {
      ImagePlus copy = Fixtures.read(Fixtures.write(image, folder.resolve(name)));
      assertArrayEquals(ImageFilesTest.picture(1, 0), Fixtures.values(copy));
      assertEquals(100 * 255 / 139, copy.getProcessor().getLut().getRed(100));
    }
  }

  @Test
  void aNiftiCopyIsNibabelsFileByteForByte() throws IOException {
    Path copy = Fixtures.write(Fixtures.read("hyperstack.nii"), folder.resolve("copy.nii"));
    assertArrayEquals(
        Files.readAllBytes(Fixtures.path("hyperstack.nii")), Files.readAllBytes(copy));
  }

  @Test
  void niftiTakesTheScaleOfATiff() {
    ImagePlus tiff = Fixtures.read("hyperstack.ome.tif");
    ImagePlus copy = Fixtures.read(Fixtures.write(tiff, folder.resolve("copy.nii.gz")));
    ImageFilesTest.assertHyperstack(copy);
    Calibration calibration = copy.getCalibration();
    assertEquals("µm", calibration.getUnit());
    assertArrayEquals(
        new double[] {0.5, 0.25, 3},
        new double[] {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth});
  }

  @Test
  void readsAllThatImageJKeepsAndWritesItBack() {
    ImagePlus original = IJ.createImage("", "16-bit composite noise", 7, 5, 2, 3, 2);
    Calibration calibration = original.getCalibration();
    calibration.setUnit("nm");
    calibration.setZUnit("µm");
    calibration.pixelWidth = 125;
    calibration.pixelDepth = 0.3;
    calibration.xOrigin = 2;
    calibration.frameInterval = 1.5;
    calibration.setFunction(Calibration.STRAIGHT_LINE, new double[] {-1024, 2}, "HU");
    LUT cyan = LUT.createLutFromColor(Color.CYAN);
    cyan.min = 10;
    cyan.max = 900;
    ((CompositeImage) original).setChannelLut(cyan, 2);
    original.getStack().setSliceLabel("Größe", 5);
    original.setProperty("Info", "two\nlines");
    original.setProp("key", "value");
    Path theirs = folder.resolve("imagej.tif");
    assertTrue(new FileSaver(original).saveAsTiff(theirs.toString()));
    Path ours = Fixtures.write(Fixtures.read(theirs), folder.resolve("ours.tif"));
    CompositeImage copy = (CompositeImage) new Opener().openImage(ours.toString());
    assertEquals(calibration.toString(), copy.getCalibration().toString());
    assertEquals("µm", copy.getCalibration().getZUnit());
    assertEquals(2, copy.getCalibration().xOrigin);
    assertEquals(1.5, copy.getCalibration().frameInterval);
    assertEquals(-1004, copy.getCalibration().getCValue(10));
    assertEquals(IJ.COMPOSITE, copy.getMode());
    assertArrayEquals(cyan.getBytes(), copy.getChannelLut(2).getBytes());
    assertEquals(900, copy.getChannelLut(2).max);
    assertEquals("Größe", copy.getStack().getSliceLabel(5));
    assertEquals("two\nlines", copy.getInfoProperty());
    assertEquals("value", copy.getProp("key"));
    assertArrayEquals(
        (short[]) original.getStack().getPixels(12), (short[]) copy.getStack().getPixels(12));
  }
}
