package sublabel.cli;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import ij.ImagePlus;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import sublabel.io.Fixtures;

/** A folder to run the command line in, inside the test's JVM. */
public record Workspace(Path folder) {
  /** Runs words with spaces between them. One that starts with "./" is a path in the folder. */
  public Outcome run(String words) {
    return run(Launcher.LOCAL, words);
  }

  /** Does the same as another main class would. */
  public Outcome run(Launcher launcher, String words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Arrays.stream(words.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.startsWith("./") ? path(word.substring(2)).toString() : word)
            .toArray(String[]::new);
    int code =
        Main.run(new Terminal(new PrintWriter(out), new PrintWriter(err), null), launcher, args);
    return new Outcome(code, out.toString(), err.toString());
  }

  /** Runs words, and returns the options of the report. */
  JsonObject options(String words) {
    String report = run(words + " --report -").assertDone().out();
    return parse(report).getAsJsonObject().getAsJsonObject("options");
  }

  /** Runs a job with these options, then with the reported ones, and compares the results. */
  void assertRepeatable(String jobAndInputs, String options) {
    StringBuilder again = new StringBuilder(jobAndInputs + " -o ./again.tif");
    options(jobAndInputs + " -o ./first.tif " + options)
        .asMap()
        .forEach(
            (key, value) -> again.append(" --" + key + "=" + value.toString().replace("\"", "")));
    run(again.toString()).assertDone();
    assertArrayEquals(values("first.tif"), values("again.tif"));
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  void add(String name, String fixture) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.copy(Fixtures.path(fixture), path(name));
  }

  ImagePlus image(String name) {
    return Fixtures.read(path(name));
  }

  float[] values(String name) {
    return Fixtures.values(image(name));
  }

  JsonElement json(String name) throws IOException {
    return parse(Files.readString(path(name)));
  }

  static JsonElement parse(String json) {
    return new GsonBuilder()
        .setStrictness(Strictness.STRICT)
        .create()
        .fromJson(json, JsonElement.class);
  }

  public Set<String> names(String subfolder) throws IOException {
    try (Stream<Path> entries = Files.list(path(subfolder))) {
      return entries.map(entry -> entry.getFileName().toString()).collect(toSet());
    }
  }
}
