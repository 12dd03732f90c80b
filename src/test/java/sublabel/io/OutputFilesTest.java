package sublabel.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.image.Hyperstack;
import sublabel.internal.imageplus.StackViews;
import sublabel.model.InvalidInputException;

/** What is written reads back the same, and appears whole or not at all. */
class OutputFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "8-bit.tif, tif, 0",
    "inverting.tif, tif, 0",
    "inverting-16.tif, tif, 0",
    "signed-16.tif, tif, 0",
    "float-tiny.tif, tif, 0",
    "rgb.tif, tif, 0",
    "rgb-48.tif, tif, 0",
    "8-bit.tif, png, 0",
    "inverting.tif, png, 0",
    "12-in-16.tif, png, 0",
    "rgb.tif, png, 0",
    "rgb-48.tif, PNG, 0",
    "8-bit.tif, jpg, 2",
    "rgb.tif, jpeg, 4"
  })
  void keepsValuesAndTheirMeaning(String name, String extension, float loss) {
    ImagePlus image = Fixtures.read(name);
    ImagePlus copy = Fixtures.read(write(image, "copy." + extension));
    assertEquals(image.getBitDepth(), copy.getBitDepth());
    assertEquals(image.isInvertedLut(), copy.isInvertedLut());
    Hyperstack stack = StackViews.wrap(image);
    for (int c = 0; c < stack.channels(); c++) {
      assertArrayEquals(stack.plane(c, 0, 0), StackViews.wrap(copy).plane(c, 0, 0), loss);
    }
  }

  @Test
  void imageJOpensAHyperstackWithItsMetadata() {
    ImagePlus image = Fixtures.read("hyperstack.ome.tif");
    image.getStack().setSliceLabel("Größe", 2);
    ImagePlus copy = new Opener().openImage(write(image, "copy.tif").toString());
    ImageFilesTest.assertHyperstack(copy);
    assertEquals(3, copy.getCalibration().pixelDepth, 1e-12);
    assertEquals("µm", copy.getCalibration().getUnit());
    assertEquals("Größe", copy.getStack().getSliceLabel(2));
  }

  @Test
  void signedValuesAreSignedToOtherReadersOnEveryPage() throws IOException {
    Path slice = Fixtures.path("signed-16.tif");
    Path file = write(ImageFiles.readStack(List.of(slice, slice), warning -> {}), "signed.tif");
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      assertEquals(-20000, reader.read(0).getRaster().getSample(0, 0, 0));
      assertEquals(3 * 257 - 20000, reader.read(1).getRaster().getSample(1, 0, 0));
    }
    assertEquals(-20000, Fixtures.values(new Opener().openImage(file.toString()))[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "float-64.tif, png, 32-bit",
    "signed-16.tif, png, signed",
    "lzw.tif, jpg, 16-bit",
    "pages.tif, png, a stack",
    "inverting.tif, jpg, inverting LUT",
    "hyperstack.ome.tif, png, 2 channels",
    "8-bit.tif, xyz, must end in"
  })
  void refusesAFormatThatCannotHoldTheImage(String name, String extension, String cause) {
    ImagePlus image = Fixtures.read(name);
    Exception refusal =
        assertThrows(InvalidInputException.class, () -> write(image, "a." + extension));
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
    assertEquals(Set.of(), names());
  }

  @Test
  void leavesTheOldFileUntilTheCommit() throws IOException {
    Path old = Files.writeString(folder.resolve("old.json"), "old");
    try (OutputFiles files = new OutputFiles(List.of())) {
      files.claim(old);
      files.write(old, "new");
    }
    assertEquals("old", Files.readString(old));
    assertEquals(Set.of("old.json"), names());
  }

  @Test
  void undoesACommitThatFailsHalfway() throws IOException {
    Path old = Files.writeString(folder.resolve("old.json"), "old");
    Path blocked = folder.resolve("blocked.json");
    try (OutputFiles files = new OutputFiles(List.of())) {
      for (Path file : List.of(old, folder.resolve("new.json"), blocked)) {
        files.claim(file);
        files.write(file, "new");
      }
      Files.createDirectories(blocked.resolve("in the way"));
      assertThrows(InvalidInputException.class, files::commit);
    }
    assertEquals("old", Files.readString(old));
    assertEquals(Set.of("old.json", "blocked.json"), names());
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making a link takes a privilege.")
  void refusesAnInputUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("input.tif"), "input");
    Path link = Files.createSymbolicLink(folder.resolve("link.tif"), input);
    try (OutputFiles files = new OutputFiles(List.of(input))) {
      for (Path name : List.of(input, folder.resolve("./input.tif"), link)) {
        assertThrows(InvalidInputException.class, () -> files.claim(name));
      }
    }
  }

  @Test
  void refusesPlacesThatCannotTakeAFile() {
    try (OutputFiles files = new OutputFiles(List.of())) {
      files.claim(folder.resolve("a.tif"));
      for (Path file : List.of(folder, folder.resolve("no/a.tif"), folder.resolve("./a.tif"))) {
        assertThrows(InvalidInputException.class, () -> files.claim(file));
      }
    }
  }

  private Path write(ImagePlus image, String name) {
    return Fixtures.write(image, folder.resolve(name));
  }

  private Set<String> names() {
    return Set.of(folder.toFile().list());
  }
}
