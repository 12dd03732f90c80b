package sublabel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.model.InvalidInputException;

/** Every damaged file is read, or refused in one line, soon and in a small heap. */
class MutationTest {
  private static final int TRIALS = Integer.getInteger("trials", 120);
  private static final int[] EDGES = {0, 1, 2, 3, 0x7f, 0x80, 0xff};
  private static final Pattern NUMBER = Pattern.compile("(?<=[=:\\[,][ \"]?)\\d+(?=[\"\\n,;\\]])");
  private static final List<String> FILES =
      List.of(
          "8-bit.tif",
          "bigtiff.tif",
          "lzw.tif",
          "packbits.tif",
          "tiled.tif",
          "float-predictor.tif",
          "grey-planar.tif",
          "rgb-palette.tif",
          "no-data-double.tif",
          "jpeg.tif",
          "fax.tif",
          "preview-first.tif",
          "data-below-preview.tif",
          "scanimage-json.tif",
          "order-zct.tif",
          "hyperstack-imagej.tif",
          "truncated.tif",
          "truncated-imagej.tif",
          "hyperstack.ome.tif",
          "second-channel.ome.tif",
          "scanimage-fast.tif",
          "slices.stk",
          "hyperstack.nii",
          "scaled.nii.gz",
          "portrait.jpg",
          "portrait.png");

  @Test
  void damagedFilesAreReadOrRefused(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    Process process =
        Fixtures.java(
                MutationTest.class, "-Xmx256m", "-XX:+ExitOnOutOfMemoryError", folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES), "A damaged file hangs its reader.");
    } finally {
      process.destroyForcibly();
    }
    assertEquals("", Files.readString(log));
    assertEquals(0, process.exitValue());
  }

  @ParameterizedTest
  @CsvSource({
    "claim.nii, 30000, cut off",
    "claim.nii.gz, 30000, more than its data holds",
    "claim.nii.gz, 60, cut off"
  })
  void aNiftiHeaderThatClaimsTooMuchIsRefused(
      String name, short side, String cause, @TempDir Path folder) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Fixtures.path("hyperstack.nii")));
    bytes.order(ByteOrder.LITTLE_ENDIAN).putShort(42, side).putShort(44, side);
    Path file =
        Files.write(
            folder.resolve(name), name.endsWith("gz") ? gzip(bytes.array()) : bytes.array());
    String message =
        assertThrows(InvalidInputException.class, () -> Fixtures.read(file)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  /** Prints what goes wrong, and nothing else. */
  public static void main(String[] args) throws IOException {
    Random random = new Random(Long.getLong("seed", 1));
    for (String name : FILES) {
      byte[] whole = Files.readAllBytes(Fixtures.path(name));
      Path file = Path.of(args[0], name);
      int refusals = 0;
      for (int trial = 0; trial < TRIALS; trial++) {
        // Damage inside a gzip stream reaches the header only if the stream itself is whole.
        boolean inside = name.endsWith("gz") && trial % 2 == 0;
        Files.write(
            file,
            inside
                ? gzip(damage(gunzip(whole), random))
                : trial % 3 == 0 ? changeNumber(whole, random) : damage(whole, random));
        refusals += isRefused(file) ? 1 : 0;
      }
      if (refusals == 0 || refusals == TRIALS) {
        System.out.println(name + " was refused " + refusals + " times, which tests nothing.");
      }
    }
  }

  private static boolean isRefused(Path file) {
    try {
      ImageFiles.read(file, warning -> {});
      return false;
    } catch (InvalidInputException refusal) {
      String message = refusal.getMessage();
      if (!message.matches(Pattern.quote(file + ": ") + "[A-Z].*\\.")
          || message.matches(".*(Exception|java\\.|null|out of bounds|For input).*")) {
        System.out.println(message);
      }
      return true;
    }
  }

  /** Headers lie at either end of a file, and hold both binary numbers and digits. */
  private static byte[] damage(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int reach = random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 256 : 4096));
      int at = random.nextInt(3) > 0 ? reach : bytes.length - 1 - reach;
      int kind = random.nextInt(4);
      int value =
          kind == 0
              ? random.nextInt()
              : kind == 1 ? '0' + random.nextInt(10) : EDGES[random.nextInt(EDGES.length)];
      Arrays.fill(
          bytes, at, Math.min(bytes.length, at + (random.nextInt(4) == 0 ? 4 : 1)), (byte) value);
    }
    return bytes;
  }

  /** Gives a number in a description another value of up to ten digits; the length stays. */
  private static byte[] changeNumber(byte[] whole, Random random) {
    String text = new String(whole, ISO_8859_1);
    List<MatchResult> numbers = NUMBER.matcher(text).results().toList();
    if (numbers.isEmpty()) {
      return damage(whole, random);
    }
    MatchResult number = numbers.get(random.nextInt(numbers.size()));
    String value = Long.toString(random.nextLong(1L << random.nextInt(34)));
    int end = Math.max(number.end(), text.indexOf(0, number.end()));
    String rest = value + text.substring(number.end(), end);
    String changed = (text.substring(0, number.start()) + rest + text.substring(end));
    int excess = changed.length() - text.length();
    // OME-XML can spare its schema's address, and so stay well-formed.
    int spare = changed.indexOf("www.openmicroscopy.org");
    int at = spare >= 0 ? spare : end + Math.min(0, excess);
    StringBuilder fitted = new StringBuilder(changed);
    fitted.replace(at, at + Math.max(0, excess), " ".repeat(Math.max(0, -excess)));
    return fitted.toString().getBytes(ISO_8859_1);
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  private static byte[] gunzip(byte[] packed) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return in.readAllBytes();
    }
  }
}
