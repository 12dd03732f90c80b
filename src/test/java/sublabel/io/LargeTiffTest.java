package sublabel.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.ImagePlus;
import ij.plugin.FileInfoVirtualStack;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.internal.blocks.Region;

/** Results on either side of the 4 GB at which a TIFF's offsets end. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "The unwritten planes must take no room.")
class LargeTiffTest {
  private static final int SIDE = 512;

  @ParameterizedTest
  @ValueSource(ints = {1500, 2040, 2100})
  void imageJOpensTheLastPlane(int frames, @TempDir Path folder) {
    FileShape shape = new FileShape(SIDE, SIDE, 2, 1, frames, PixelType.FLOAT32);
    assumeTrue(folder.toFile().getUsableSpace() > shape.bytes(), "The disk is too small.");
    Path file = folder.resolve("large.tif");
    Region last = new Region(1, 0, frames - 1, SIDE - 2, SIDE - 1, 2, 1);
    try (OutputFiles files = new OutputFiles(List.of())) {
      files.claim(file);
      ImageSink sink = files.sink(file, shape);
      sink.write(last, new float[] {-1.5f, 7}, 0);
      ImagePlus metadata = ImageSource.of(sink, shape.type).metadata();
      metadata.getCalibration().frameInterval = 0.25;
      sink.finish(metadata);
      files.commit();
    }
    assertTrue(file.toFile().length() > shape.bytes());

    ImagePlus theirs = FileInfoVirtualStack.openVirtual(file.toString());
    assertArrayEquals(new int[] {SIDE, SIDE, 2, 1, frames}, theirs.getDimensions());
    assertEquals(0.25, theirs.getCalibration().frameInterval);
    assertEquals(7, theirs.getStack().getProcessor(2 * frames).getf(SIDE - 1, SIDE - 1));
    try (ImageSource ours = ImageFiles.open(file, Assertions::fail)) {
      float[] values = new float[2];
      ours.hyperstack().read(last, values, 0);
      assertArrayEquals(new float[] {-1.5f, 7}, values);
    }
  }
}
