package sublabel.release;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.release.Workbench.STORED;
import static sublabel.release.Workbench.words;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The command line repeats the release's runs from their reports, and reads their results. */
class StoredReportsTest {
  @TempDir Path folder;

  /** A report has every {@code auto} resolved, so a better default does not change its run. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "runs.csv")
  void reportedOptionsRepeatTheRun(String run, Double tolerance, String line) throws Exception {
    String name = "cli-" + run;
    JsonObject released = json(STORED.resolve(name + ".json"));
    List<String> arguments = jobAndInputs(line);
    released
        .getAsJsonObject("options")
        .asMap()
        .forEach((key, value) -> arguments.add("--" + key + "=" + text(value)));

    JsonObject report = run(arguments, name);

    if (tolerance != null) {
      ImagePlus result = new Workbench(folder).image(name + ".tif");
      double difference = Workbench.meanDifference(Workbench.stored(name + ".tif"), result);
      assertEquals(0, difference, tolerance, "mean difference");
      double energy = released.get("energy").getAsDouble();
      assertEquals(energy, report.get("energy").getAsDouble(), 0.01 * energy, "energy");
    }
    // Details such as the noise level are measured only for an option that is auto.
    assertKeepsKeys(released, run.endsWith("-default") ? run(words(line), name) : report);
  }

  @Test
  void storedResultIsReadWithItsValuesAndCalibration() throws Exception {
    Workbench bench = new Workbench(folder);
    String input = STORED.resolve("imagej-focus.tif").toString();
    bench.commandLine(List.of("rof", input, "--lambda", "0", "-o", "copy.tif"));

    ImagePlus heights = Workbench.stored("imagej-focus.tif");
    assertSameKind(heights, bench.image("copy.tif"));
    assertEquals(0, Workbench.meanDifference(heights, bench.image("copy.tif")), 1e-4);
  }

  /** Checks that a run writes the files that the release did, and returns its report. */
  private JsonObject run(List<String> words, String name) throws Exception {
    List<String> arguments = new ArrayList<>();
    words.forEach(word -> arguments.add(isFile(word) ? STORED.resolve(word).toString() : word));
    arguments.addAll(List.of("-o", name + ".tif", "--report", "report.json"));
    Workbench bench = new Workbench(folder);
    bench.commandLine(arguments);
    for (String ending : List.of(".tif", "-fused.tif", "-confidence.tif", "-mask.tif")) {
      if (Files.exists(STORED.resolve(name + ending))) {
        assertSameKind(Workbench.stored(name + ending), bench.image(name + ending));
      }
    }
    return json(folder.resolve("report.json"));
  }

  /** Returns the job, and the files with the flags that name them. */
  private static List<String> jobAndInputs(String line) {
    List<String> words = words(line);
    List<String> kept = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      if (i == 0 || isFile(words.get(i)) || (i + 1 < words.size() && isFile(words.get(i + 1)))) {
        kept.add(words.get(i));
      }
    }
    return kept;
  }

  private static boolean isFile(String word) {
    return word.endsWith(".tif");
  }

  private static void assertKeepsKeys(JsonObject released, JsonObject present) {
    for (String key : released.keySet()) {
      assertTrue(present.has(key), key + " is not in " + present);
      if (released.get(key).isJsonObject()) {
        assertKeepsKeys(released.getAsJsonObject(key), present.getAsJsonObject(key));
      } else if (!released.get(key).isJsonNull()) {
        assertEquals(released.get(key).getClass(), present.get(key).getClass(), key);
      }
    }
  }

  private static void assertSameKind(ImagePlus released, ImagePlus present) {
    assertArrayEquals(released.getDimensions(), present.getDimensions());
    assertEquals(released.getBitDepth(), present.getBitDepth());
    assertEquals(released.getCalibration().pixelWidth, present.getCalibration().pixelWidth, 1e-6);
    assertEquals(released.getCalibration().getUnit(), present.getCalibration().getUnit());
  }

  private static String text(JsonElement value) {
    return value.isJsonArray()
        ? value.getAsJsonArray().asList().stream()
            .map(JsonElement::getAsString)
            .collect(joining(";"))
        : value.getAsString();
  }

  private static JsonObject json(Path file) throws IOException {
    return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
  }
}
