package sublabel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Heights come out in the unit that the file gives them, or with a warning. */
class FileUnitsTest {
  private static final int SIDE = 32;
  private static final int SHARPEST = 2;

  private Workspace work;

  @BeforeEach
  void makeWorkspace(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "nm, micron, 0.3, auto, 0.3, false",
    "nm, micron, 0.3, 500, 0.5, false",
    "micron, micron, 1, auto, 1, true",
    "micron, micron, 1, 2.5, 2.5, false",
    "pixel, pixel, 1, auto, 1, false"
  })
  void theZStepIsGivenInTheUnitOfXAndHeightsHaveThatOfZ(
      String xUnit, String zUnit, double depth, String zstep, double step, boolean warned) {
    save(xUnit, zUnit, depth);
    Outcome outcome = work.run("focus ./in.tif -o ./height.tif --zstep " + zstep).assertDone();
    assertEquals(warned, outcome.err().contains("zstep"), outcome.err());
    assertEquals(SHARPEST * step, work.image("height.tif").getStatistics().mean, 0.1 * step);
    assertEquals(
        xUnit.equals("pixel") ? "slice" : zUnit,
        work.image("height.tif").getCalibration().getValueUnit());
  }

  @Test
  void theReportedStepRepeatsTheRun() {
    save("nm", "micron", 0.3);
    work.assertRepeatable("focus ./in.tif", "--zstep 700");
  }

  @Test
  void aStepOfOneThatWasStatedStaysKnownInAResult() {
    save("micron", "micron", 1);
    work.run("rof ./in.tif -o ./stated.tif --lambda 0 --spacing 100;100;1").assertDone();
    assertFalse(
        work.run("focus ./stated.tif -o ./height.tif").assertDone().err().contains("zstep"));
  }

  private void save(String xUnit, String zUnit, double depth) {
    Random random = new Random(1);
    FloatProcessor texture = new FloatProcessor(SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) {
      texture.setf(i, 255 * random.nextFloat());
    }
    ImageStack slices = new ImageStack(SIDE, SIDE);
    for (int slice = 0; slice <= 2 * SHARPEST; slice++) {
      ImageProcessor blurred = texture.duplicate();
      blurred.blurGaussian(0.3 + 0.6 * Math.abs(slice - SHARPEST));
      slices.addSlice(blurred);
    }
    ImagePlus image = new ImagePlus("in", slices);
    Calibration calibration = image.getCalibration();
    calibration.setUnit(xUnit);
    calibration.setZUnit(zUnit);
    calibration.pixelWidth = xUnit.equals("pixel") ? 1 : 100;
    calibration.pixelHeight = calibration.pixelWidth;
    calibration.pixelDepth = depth;
    IJ.saveAsTiff(image, work.path("in.tif").toString());
  }
}
