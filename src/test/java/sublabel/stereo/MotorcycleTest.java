package sublabel.stereo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static sublabel.stereo.Runs.assertUnder;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import sublabel.image.Hyperstack;
import sublabel.job.Result;

/** Middlebury's Motorcycle, which Debian's python3-skimage installs. */
class MotorcycleTest {
  private static final File FOLDER = new File("/usr/lib/python3/dist-packages/skimage/data");
  private static final int WIDTH = 741;
  private static final int HEIGHT = 500;

  /** The manual gives 4.7% and 12.9%, where OpenCV's 8-path SGBM has 7.4% and 17.0%. */
  @Test
  void hasFewerBadPixelsThanSemiGlobalBlockMatching() throws IOException {
    File truthFile = new File(FOLDER, "motorcycle_disp.npz");
    assumeTrue(truthFile.isFile(), "Motorcycle is absent: install python3-skimage.");
    Result result = Runs.run(view("left"), view("right"), Runs.upTo(64));
    float[] truth = truth(truthFile);
    assertUnder(4.85, Runs.bad(Runs.pixels(result), truth, 2));
    assertUnder(13.2, Runs.bad(Runs.pixels(result), truth, 0.5));
    assertEquals(List.of(), result.report().warnings());
  }

  private static Hyperstack view(String side) throws IOException {
    BufferedImage image = ImageIO.read(new File(FOLDER, "motorcycle_" + side + ".png"));
    int[] pixels = image.getRGB(0, 0, WIDTH, HEIGHT, new int[WIDTH * HEIGHT], 0, WIDTH);
    return Hyperstack.of(ArrayImgs.argbs(pixels, WIDTH, HEIGHT));
  }

  /** The archive holds one NumPy array: a header, and then little-endian floats. */
  private static float[] truth(File file) throws IOException {
    try (ZipFile archive = new ZipFile(file)) {
      byte[] bytes = archive.getInputStream(archive.getEntry("arr_0.npy")).readAllBytes();
      float[] truth = new float[WIDTH * HEIGHT];
      int length = Float.BYTES * truth.length;
      ByteBuffer.wrap(bytes, bytes.length - length, length)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asFloatBuffer()
          .get(truth);
      return truth;
    }
  }
}
