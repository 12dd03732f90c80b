package sublabel.cli;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs whose files say that they are turned. The portrait is stored as 19 x 18 pixels. */
class OrientationTest {
  private Workspace work;

  @BeforeEach
  void addPortrait(@TempDir Path folder) throws IOException {
    work = new Workspace(folder);
    work.add("portrait.png", "portrait.png");
  }

  @Test
  void stereoMatchesAlongTheRowsThatAreShown() throws IOException {
    work.add("right.jpg", "portrait.jpg");
    work.run("stereo ./portrait.png ./right.jpg -o ./out.tif --min 0 --max 3").assertDone();
    assertEquals(18, work.image("out.tif").getWidth());
  }

  @Test
  void aMaskFitsAsItIsShownOrElseAsItIsStoredWithAWarning() {
    assertFalse(unwrapWithMask(18, 19).contains("orientation"));
    assertEquals(18, work.image("out.tif").getWidth());
    assertTrue(unwrapWithMask(19, 18).contains("differ in their orientation"));
    assertEquals(19, work.image("out.tif").getWidth());
  }

  @Test
  void aNiftiMaskThatIsMirroredInSpaceGetsAWarning() throws IOException {
    work.add("phase.nii", "hyperstack.nii");
    ByteBuffer mask = ByteBuffer.wrap(Files.readAllBytes(work.path("phase.nii")));
    // The second term of srow_x.
    mask.order(LITTLE_ENDIAN).putFloat(284, -mask.getFloat(284));
    Files.write(work.path("mask.nii"), mask.array());
    String words = "unwrap ./phase.nii -o ./out.nii --period 65536 --mask ./";
    assertTrue(work.run(words + "mask.nii").assertDone().err().contains("orientation"));
    assertFalse(work.run(words + "phase.nii").assertDone().err().contains("orientation"));
  }

  private String unwrapWithMask(int width, int height) {
    IJ.saveAsTiff(
        IJ.createImage("", "8-bit white", width, height, 1), work.path("m.tif").toString());
    return work.run("unwrap ./portrait.png -o ./out.tif --period 256 --mask ./m.tif")
        .assertDone()
        .err();
  }
}
