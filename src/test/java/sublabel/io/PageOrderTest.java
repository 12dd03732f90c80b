package sublabel.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.image.Hyperstack;
import sublabel.internal.imageplus.ImageProperties;
import sublabel.internal.imageplus.StackViews;

/** The ways in which microscopes and converters lay planes out in a TIFF. */
class PageOrderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "truncated.tif",
        "truncated-imagej.tif",
        "order-zct.tif",
        "comment.ome.tif",
        "ampersand.ome.tif",
        "scanimage-json.tif",
        "second-image.ome.tif",
        "scanimage-fast.tif",
        "scanimage-slow.tif",
        "hyperstack.nii"
      })
  void placesEveryPlane(String name) {
    ImageFilesTest.assertHyperstack(Fixtures.read(name));
  }

  @Test
  void aFileWithOneChannelOfASetKeepsItsOtherAxes() {
    List<String> warnings = new ArrayList<>();
    ImagePlus image = ImageFiles.read(Fixtures.path("second-channel.ome.tif"), warnings::add);
    assertArrayEquals(new int[] {5, 2, 1, 3, 4}, image.getDimensions());
    assertEquals(31100, StackViews.wrap(image).plane(0, 1, 3)[0]);
    assertTrue(warnings.get(0).contains("12 of the 24 planes"), warnings::toString);
  }

  @Test
  void scanImageMoviesHaveChannelsAndFrames() {
    ImagePlus image = Fixtures.read("scanimage-3.tif");
    assertArrayEquals(new int[] {5, 2, 2, 1, 4}, image.getDimensions());
    assertEquals(20100, StackViews.wrap(image).plane(1, 0, 2)[0]);
  }

  @Test
  void aMetaMorphStackHasAllItsSlicesAndItsScale() {
    ImagePlus image = Fixtures.read("slices.stk");
    Hyperstack stack = StackViews.wrap(image);
    assertEquals(3, stack.slices());
    assertEquals(2003, stack.plane(0, 2, 0)[1]);
    assertEquals(0.65, stack.spacing(0));
    assertEquals(0.3, stack.spacing(2));
    assertTrue(ImageProperties.isZStepStated(image));
  }

  @Test
  void aMetaMorphStackAtOneHeightIsAMovie() {
    ImagePlus image = Fixtures.read("frames.stk");
    assertEquals(4, image.getNFrames());
    assertEquals(0.25, image.getCalibration().frameInterval);
    assertFalse(ImageProperties.isZStepStated(image));
  }

  @Test
  void passesOverAPreviewAndSaysSo() {
    List<String> warnings = new ArrayList<>();
    ImagePlus image = ImageFiles.read(Fixtures.path("preview-first.tif"), warnings::add);
    assertArrayEquals(ImageFilesTest.picture(257, 0), Fixtures.values(image));
    assertTrue(warnings.get(0).contains("Page 1 (19 x 18, 8-bit, 3 samples)"), warnings::toString);
  }

  @ParameterizedTest
  @CsvSource({"large-preview.tif, 1", "data-below-preview.tif, 0"})
  void findsTheDataBehindAPreview(String name, int warned) {
    List<String> warnings = new ArrayList<>();
    ImagePlus image = ImageFiles.read(Fixtures.path(name), warnings::add);
    assertArrayEquals(ImageFilesTest.picture(257, 0), Fixtures.values(image));
    assertEquals(warned, warnings.size());
  }

  @Test
  void thePixelsOutliveTheirOmeXml() {
    List<String> warnings = new ArrayList<>();
    ImagePlus image = ImageFiles.read(Fixtures.path("unfinished.ome.tif"), warnings::add);
    assertEquals(24, image.getNSlices());
    assertTrue(warnings.get(0).contains("not well-formed"), warnings::toString);
  }
}
