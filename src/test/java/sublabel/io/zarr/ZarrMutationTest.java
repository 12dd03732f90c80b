package sublabel.io.zarr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Source;
import sublabel.io.FileShape;
import sublabel.io.Fixtures;
import sublabel.io.ImageSource;
import sublabel.model.InvalidInputException;

/** Every damaged store is read, or refused in one line, soon and in a small heap. */
class ZarrMutationTest {
  private static final int TRIALS = Integer.getInteger("trials", 120);
  private static final int[] EDGES = {0, 1, 2, 0x7f, 0x80, 0xff};
  private static final Pattern JSON_VALUE = Pattern.compile("\"[^\"]*\"|[-\\d.]+|\\[[^\\[{]*?]");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final String[] ODD_VALUES =
      "0 -1 1 2 7 0.5 70000 1e9 2147483647 1e400 null true [] {} [1] \"\" \"x\" \"0\" \"\\n\" NaN"
          .split(" ", -1);
  private static final List<String> STORES =
      List.of(
          "v2-five-axes",
          "v2-blosc-lz4",
          "v2-blosc-blosclz",
          "v2-gzip",
          "v2-zstd",
          "v3-shards",
          "v3-transposed",
          "v3-index-first",
          "ome-zarr-0.4",
          "ome-zarr-0.5",
          "series");

  @Test
  void damagedStoresAreReadOrRefused(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    Process process =
        Fixtures.java(
                ZarrMutationTest.class,
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES), "A damaged store hangs its reader.");
    } finally {
      process.destroyForcibly();
    }
    assertEquals("", Files.readString(log));
    assertEquals(0, process.exitValue());
  }

  /** Prints what goes wrong, and nothing else. */
  public static void main(String[] args) throws IOException {
    Random random = new Random(Long.getLong("seed", 1));
    for (String name : STORES) {
      Path store = Stores.unpack(name, Path.of(args[0]));
      List<Path> files = Stores.files(store);
      List<Path> metadata =
          files.stream().filter(file -> file.toString().matches(".*(json|zarray|zattrs)")).toList();
      int refusals = 0;
      for (int trial = 0; trial < TRIALS; trial++) {
        boolean binary = trial % 2 == 0;
        List<Path> choice = binary ? files : metadata;
        Path file = choice.get(random.nextInt(choice.size()));
        byte[] whole = Files.readAllBytes(file);
        if (binary) {
          Files.write(file, damage(whole, random));
        } else {
          Files.writeString(file, replaceOneValue(Files.readString(file), random));
        }
        refusals += isRefused(store) ? 1 : 0;
        Files.write(file, whole);
      }
      if (refusals == 0 || refusals == TRIALS) {
        System.out.println(name + " was refused " + refusals + " times, which tests nothing.");
      }
    }
  }

  private static boolean isRefused(Path store) {
    try (ImageSource image = Stores.open(store)) {
      readCorners(image.hyperstack(), image.shape());
      return false;
    } catch (InvalidInputException refusal) {
      String message = refusal.getMessage();
      if (!message.matches(Pattern.quote(store.toString()) + ".*: .*\\.")
          || message.matches(".*(Exception|java\\.|out of bounds|For input).*")) {
        System.out.println(message);
      }
      return true;
    }
  }

  /** A damaged shape may claim any size. */
  private static void readCorners(Source pixels, FileShape shape) {
    int width = Math.min(19, shape.width);
    int height = Math.min(18, shape.height);
    float[] values = new float[width * height];
    for (int plane = 0; plane < 12; plane++) {
      int channel = plane % 2 % shape.channels;
      int slice = plane / 2 % 3 % shape.slices;
      pixels.read(
          new Region(channel, slice, plane / 6 % shape.frames, 0, 0, width, height), values, 0);
    }
    pixels.read(
        new Region(
            shape.channels - 1,
            shape.slices - 1,
            shape.frames - 1,
            shape.width - 1,
            shape.height - 1,
            1,
            1),
        values,
        0);
  }

  /** Headers lie at the start of a chunk, and the index at either end of a shard. */
  private static byte[] damage(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int reach = random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 24 : 4096));
      int at = random.nextInt(3) > 0 ? reach : bytes.length - 1 - reach;
      int value = random.nextBoolean() ? random.nextInt() : EDGES[random.nextInt(EDGES.length)];
      Arrays.fill(
          bytes, at, Math.min(bytes.length, at + (random.nextInt(4) == 0 ? 4 : 1)), (byte) value);
    }
    return bytes;
  }

  private static String replaceOneValue(String json, Random random) {
    List<MatchResult> values =
        (random.nextBoolean() ? JSON_VALUE : NUMBER).matcher(json).results().toList();
    if (values.isEmpty()) {
      return json;
    }
    MatchResult value = values.get(random.nextInt(values.size()));
    return json.substring(0, value.start())
        + ODD_VALUES[random.nextInt(ODD_VALUES.length)]
        + json.substring(value.end());
  }
}
