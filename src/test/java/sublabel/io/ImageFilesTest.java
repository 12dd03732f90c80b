package sublabel.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.image.Hyperstack;
import sublabel.internal.imageplus.StackViews;
import sublabel.model.InvalidInputException;

/** Files of other writers give the values, axes and scale that were put into them. */
class ImageFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "8-bit.tif, 8, 1, 0",
    "8-bit.png, 8, 1, 0",
    "grey-palette.png, 8, 1, 0",
    "grey-palette.tif, 8, 1, 0",
    "grey-alpha.png, 8, 1, 0",
    "grey-ramp.tif, 8, 1, 0",
    "grey-ramp.png, 8, 1, 0",
    "sorted-greys.png, 8, 1, 0",
    "rainbow-lut.tif, 8, 1, 0",
    "thumbnail-first.tif, 8, 1, 0",
    "signed-64.tif, 32, 1, -70",
    "scaled.nii.gz, 32, 0.5, -7",
    "green-lut.tif, 8, 1, 0",
    "inverting.tif, 8, 1, 0",
    "thumbnail.tif, 8, 1, 0",
    "16-bit.png, 16, 257, 0",
    "big-endian.tif, 16, 257, 0",
    "deflate.tif, 16, 257, 0",
    "deflate-predictor.tif, 16, 257, 0",
    "lzw.tif, 16, 257, 0",
    "packbits.tif, 16, 257, 0",
    "tiled.tif, 16, 257, 0",
    "bigtiff.tif, 16, 257, 0",
    "inverting-16.tif, 16, 257, 0",
    "12-in-16.tif, 16, 16, 0",
    "signed-8.tif, 16, 1, -70",
    "signed-16.tif, 16, 257, -20000",
    "signed-16-imagej.tif, 16, 257, -20000",
    "signed-32.tif, 32, 1000, -70000",
    "unsigned-32.tif, 32, 3e7, 0",
    "float-16.tif, 32, 1, -70",
    "float-64.tif, 32, 0.5, -7",
    "float-tiny.tif, 32, 1e-9, 0",
    "float-predictor.tif, 32, 0.003921568627, 0",
  })
  void readsGreys(String name, int bits, double scale, double offset) {
    ImagePlus image = Fixtures.read(name);
    assertEquals(bits, image.getBitDepth());
    assertArrayEquals(new int[] {19, 18, 1, 1, 1}, image.getDimensions());
    assertArrayEquals(picture(scale, offset), Fixtures.values(image), (float) (1e-4 * scale));
    assertEquals(name.startsWith("inverting"), image.isInvertedLut());
  }

  @Test
  void readsGreyJpegWithoutGamma() {
    assertArrayEquals(picture(1, 0), Fixtures.values(Fixtures.read("grey.jpg")), 1);
  }

  @Test
  void readsAFileThatIsCompressedAsFarAsItGoes() {
    assertArrayEquals(new float[2000 * 2000], Fixtures.values(Fixtures.read("blank.tif")));
  }

  @Test
  void losesNoPlaneOfAnArrayThatWasSavedAsColours() {
    assertEquals(4, Fixtures.read("four-planes.tif").getStackSize());
    Hyperstack slices = StackViews.wrap(Stacks.withAxes(Fixtures.read("rgb-planar.tif"), "XYZ"));
    assertArrayEquals(picture(1, 100), slices.plane(0, 2, 0));
  }

  @Test
  void keepsAColourLut() {
    assertEquals(0xff006400, Fixtures.read("green-lut.tif").getProcessor().getLut().getRGB(100));
  }

  @ParameterizedTest
  @CsvSource({
    "rgb.tif, 24, 1",
    "rgb-planar.tif, 24, 1",
    "rgb.png, 24, 1",
    "rgb-alpha.png, 24, 1",
    "rgb-palette.png, 24, 1",
    "rgb.bmp, 24, 1",
    "rgb-palette.tif, 24, 1",
    "grey-samples.tif, 8, 1",
    "grey-planar.tif, 8, 1",
    "rgb-48.tif, 16, 257",
    "rgb-48.png, 16, 257"
  })
  void readsColours(String name, int bits, int scale) {
    ImagePlus image = Fixtures.read(name);
    Hyperstack stack = StackViews.wrap(image);
    assertEquals(bits, image.getBitDepth());
    assertEquals(3, stack.channels());
    for (int channel = 0; channel < 3; channel++) {
      assertArrayEquals(picture(scale, 50.0 * channel * scale), stack.plane(channel, 0, 0));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"hyperstack-imagej.tif", "hyperstack-imagej-deflate.tif", "hyperstack.ome.tif"})
  void readsAxesAndSpacing(String name) {
    ImagePlus image = Fixtures.read(name);
    assertHyperstack(image);
    Calibration calibration = image.getCalibration();
    assertEquals("µm", calibration.getUnit());
    assertArrayEquals(
        new double[] {0.5, 0.25, 3},
        new double[] {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth},
        1e-12);
  }

  @Test
  void readsTheAxesOfAnArray() {
    assertHyperstack(Fixtures.read("hyperstack-shaped.tif"));
  }

  @Test
  void takesThreePlanesOfAFloatArrayAsSlices() {
    ImagePlus image = Fixtures.read("three-planes.tif");
    assertArrayEquals(new int[] {5, 2, 1, 3, 1}, image.getDimensions());
    assertEquals(2003, StackViews.wrap(image).plane(0, 2, 0)[1]);
  }

  @Test
  void takesPlainPagesAsSlicesUntilTheirAxesAreGiven() {
    ImagePlus pages = Fixtures.read("pages.tif");
    assertEquals(24, pages.getNSlices());
    assertEquals(24, Stacks.withAxes(pages, "xyt").getNFrames());
    assertHyperstack(Stacks.withAxes(pages, "XYZ3T4C"));
    assertArrayEquals(
        new int[] {5, 2, 2, 4, 3},
        Stacks.withAxes(Fixtures.read("hyperstack.ome.tif"), "XYCTZ").getDimensions());
  }

  @ParameterizedTest
  @ValueSource(strings = {"XY", "XYZT", "XYZ5T", "XYZZ", "YXZ", "XYQ", "XYZ0", "XYZ99999T99999C"})
  void refusesAxesThatDoNotFit(String axes) {
    ImagePlus pages = Fixtures.read("pages.tif");
    assertThrows(InvalidInputException.class, () -> Stacks.withAxes(pages, axes));
  }

  @Test
  void takesAResolutionAsScaleUnlessItIsForPrint() {
    assertFalse(Fixtures.read("print-resolution.tif").getCalibration().scaled());
    Calibration calibration = Fixtures.read("micrometres.tif").getCalibration();
    assertEquals(0.5, calibration.pixelWidth, 1e-12);
    assertEquals(1, calibration.pixelHeight, 1e-12);
  }

  @Test
  void warnsOfImagesThatItLeavesOut() {
    List<String> warnings = new ArrayList<>();
    ImagePlus image = ImageFiles.read(Fixtures.path("two-images.ome.tif"), warnings::add);
    assertArrayEquals(picture(1, 0), Fixtures.values(image));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("Only the first"), warnings.get(0));
  }

  @Test
  void goesByContentNotByName() throws IOException {
    Path file =
        Files.copy(Fixtures.path("16-bit.png"), folder.resolve(FileNames.path("Größe µm.TIF")));
    ImagePlus image = Fixtures.read(file);
    assertEquals("Größe µm.TIF", image.getTitle());
    assertArrayEquals(picture(257, 0), Fixtures.values(image));
  }

  @Test
  void joinsAFolderInNaturalOrder() throws IOException {
    List<String> names = List.of("a.png", "Z1.PNG", "z2.png", "z03.tif", "z10.png");
    for (String name : names) {
      Files.copy(Fixtures.path("8-bit.png"), folder.resolve(name));
    }
    Files.writeString(folder.resolve("notes.txt"), "no image");
    Files.writeString(folder.resolve("._z1.png"), "a resource fork");
    ImagePlus stack = ImageFiles.readStack(List.of(folder), Assertions::fail);
    assertEquals(5, stack.getNSlices());
    assertEquals(names, Arrays.asList(stack.getStack().getSliceLabels()).subList(0, 5));
  }

  @ParameterizedTest
  @CsvSource({
    "z1 z10 z2, z1 z2 z10, 1",
    "z10 z1 z2, z1 z2 z10, 1",
    "z1 z2 z10, z1 z2 z10, 0",
    "z10 z2 z1, z10 z2 z1, 0",
    "near middle far, near middle far, 0"
  })
  void keepsTheOrderOfFilesUnlessAWildcardShuffledThem(String given, String taken, int warned)
      throws IOException {
    List<Path> files = new ArrayList<>();
    for (String name : given.split(" ", -1)) {
      files.add(Files.copy(Fixtures.path("8-bit.png"), folder.resolve(name + ".png")));
    }
    List<String> warnings = new ArrayList<>();
    String[] labels = ImageFiles.readStack(files, warnings::add).getStack().getSliceLabels();
    assertEquals(taken, String.join(" ", Arrays.copyOf(labels, 3)).replace(".png", ""));
    assertEquals(warned, warnings.size());
  }

  @Test
  void joinsFilesWithChannels() {
    List<Path> files = List.of(Fixtures.path("rgb-48.tif"), Fixtures.path("rgb-48.png"));
    ImagePlus image = ImageFiles.readStack(files, Assertions::fail);
    assertArrayEquals(new int[] {19, 18, 3, 2, 1}, image.getDimensions());
    assertArrayEquals(picture(257, 257 * 100), StackViews.wrap(image).plane(2, 1, 0));
  }

  static float[] picture(double scale, double offset) {
    float[] picture = new float[19 * 18];
    for (int i = 0; i < picture.length; i++) {
      int level = 3 * (i % 19) + 5 * (i / 19);
      picture[i] = (float) (level * scale + offset);
    }
    return picture;
  }

  static void assertHyperstack(ImagePlus image) {
    assertArrayEquals(new int[] {5, 2, 2, 3, 4}, image.getDimensions());
    Hyperstack stack = StackViews.wrap(image);
    for (int plane = 0; plane < 24; plane++) {
      int c = plane % 2;
      int z = plane / 2 % 3;
      int t = plane / 6;
      assertEquals(8 + 100 * c + 1000 * z + 10000 * t, (int) stack.plane(c, z, t)[6]);
    }
  }
}
