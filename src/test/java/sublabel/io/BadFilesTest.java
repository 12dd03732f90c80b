package sublabel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.model.InvalidInputException;

/** A file that cannot be read as it was meant is refused, with its name and the cause. */
class BadFilesTest {
  @TempDir Path folder;

  @Test
  void refusesWhatIsNoImage() throws IOException {
    assertRefused(folder.resolve("missing.tif"), "no such file");
    assertRefused(folder, "not a file");
    assertRefused(Files.createFile(folder.resolve("empty.tif")), "empty");
    assertRefused(Files.writeString(folder.resolve("text.tif"), "x,y\n1,2\n"), "not a TIFF");
  }

  @ParameterizedTest
  @CsvSource({
    "refused-complex.tif, complex",
    "refused-2.nii, NIfTI-2",
    "refused-lzma.tif, compression",
    "refused-huge-values.tif, range of 32-bit floats",
    "refused-mixed-pages.tif, page 2 is 19 x 9"
  })
  void refusesWhatItCannotHold(String name, String cause) {
    assertRefused(Fixtures.path(name), cause);
  }

  /** A file may end in bytes that no pixel depends on; it is never read with other pixels. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "8-bit.tif",
        "lzw.tif",
        "tiled.tif",
        "bigtiff.tif",
        "pages.tif",
        "hyperstack-imagej.tif",
        "hyperstack.ome.tif",
        "truncated-imagej.tif",
        "slices.stk",
        "hyperstack.nii",
        "scaled.nii.gz",
        "8-bit.png",
        "16-bit.png",
        "grey.jpg",
        "rgb.bmp"
      })
  void refusesAFileCutOffAnywhere(String name) throws IOException {
    byte[] whole = Files.readAllBytes(Fixtures.path(name));
    Object[] planes = planes(Fixtures.read(name));
    Path file = folder.resolve(name);
    for (int length = whole.length - 1; length > 0; length -= 1 + whole.length / 60) {
      Files.write(file, Arrays.copyOf(whole, length));
      try {
        assertTrue(Arrays.deepEquals(planes, planes(Fixtures.read(file))), length + " bytes");
      } catch (InvalidInputException refusal) {
        assertTrue(length < 16 || refusal.getMessage().contains("cut off"), refusal.getMessage());
      }
    }
  }

  @Test
  void refusesDeflatedPixelsThatFailTheirChecksum() throws IOException {
    byte[] bytes = Files.readAllBytes(Fixtures.path("deflate.tif"));
    bytes[bytes.length - 1] ^= 1;
    assertRefused(Files.write(folder.resolve("flipped.tif"), bytes), "fail their check");
  }

  @ParameterizedTest
  @CsvSource({
    "8-bit.tif, 2000000, over the limit",
    "8-bit.tif, 30000, more than its data holds",
    "tiled.tif, 30000, more than its data holds",
    "signed-16-imagej.tif, 30000, more than its data holds"
  })
  void refusesATiffWhoseHeaderClaimsMore(String name, int side, String cause) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Fixtures.path(name)));
    // The width and the height are the values of the first two entries.
    bytes.order(ByteOrder.LITTLE_ENDIAN).putInt(18, side).putInt(30, side);
    assertRefused(Files.write(folder.resolve(name), bytes.array()), cause);
  }

  @ParameterizedTest
  @CsvSource({"2000000, over the limit", "30000, more than its data holds"})
  void refusesAPngWhoseHeaderClaimsMore(int side, String cause) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Fixtures.path("8-bit.png")));
    CRC32 checksum = new CRC32();
    checksum.update(bytes.putInt(16, side).putInt(20, side).array(), 12, 17);
    bytes.putInt(29, (int) checksum.getValue());
    assertRefused(Files.write(folder.resolve("huge.png"), bytes.array()), cause);
  }

  @Test
  void refusesFilesThatAreNoStack() {
    assertMessage(() -> join("8-bit.tif", "rgb.png"), "rgb.png is 19 x 18, RGB, but 8-bit.tif");
    assertMessage(
        () -> join("lzw.tif", "signed-16.tif"), "signed-16.tif is 19 x 18, 16-bit signed");
    assertMessage(() -> join("8-bit.tif", "pages.tif"), "pages.tif: This is a stack");
    assertMessage(() -> ImageFiles.readStack(List.of(folder), Assertions::fail), "holds no TIFF");
  }

  private static void join(String first, String second) {
    ImageFiles.readStack(List.of(Fixtures.path(first), Fixtures.path(second)), Assertions::fail);
  }

  private static Object[] planes(ImagePlus image) {
    return Arrays.copyOf(image.getStack().getImageArray(), image.getStackSize());
  }

  private static void assertRefused(Path file, String cause) {
    assertTrue(assertMessage(() -> Fixtures.read(file), cause).startsWith(file + ": "));
  }

  private static String assertMessage(Executable reading, String part) {
    String message = assertThrows(InvalidInputException.class, reading).getMessage();
    assertTrue(message.contains(part), message);
    assertEquals(1, message.lines().count(), message);
    return message;
  }
}
