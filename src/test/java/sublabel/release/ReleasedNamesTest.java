package sublabel.release;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.release.Workbench.words;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import sublabel.command.ImageInput;
import sublabel.command.ImageOutput;
import sublabel.command.Job;
import sublabel.command.JobDefinition;
import sublabel.command.Option;

/** The names that released macros and command lines rely on. More may be added. */
class ReleasedNamesTest {
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "jobs.csv")
  void jobKeepsItsLabelImagesAndFlags(
      String name, String label, String inputs, String outputs, String flags, @TempDir Path folder)
      throws Exception {
    Job job = Job.named(name);
    assertEquals(label, job.title());
    assertKeeps(inputs, job.inputs().stream().map(ImageInput::key).toList());
    assertKeeps(outputs, job.outputs().stream().map(ImageOutput::name).toList());

    String help = new Workbench(folder).commandLine(List.of(name, "--help"));
    for (String flag : words(flags)) {
      Pattern entry = Pattern.compile("(?m)^ {2,6}(-\\w, )?" + flag + "(?![\\w-])");
      assertTrue(entry.matcher(help).find(), flag + " is not in\n" + help);
    }
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = "options.csv")
  void optionKeepsItsKeyAndValues(String job, String key, String values) {
    Option option = Job.named(job).option(key);
    for (String value : words(values)) {
      assertDoesNotThrow(() -> option.normalize(value), value);
    }
  }

  /** japicmp leaves this annotation out, since it would refuse a new element with a default. */
  @Test
  void jobDefinitionKeepsItsElementsAndRequiresNoOthers() {
    List<String> released =
        List.of(
            "String name",
            "String result",
            "Values values",
            "String help",
            "String page",
            "String[] samples",
            "boolean preview default",
            "boolean wholeRows default");
    List<String> missing = new ArrayList<>(released);
    for (Method element : JobDefinition.class.getDeclaredMethods()) {
      String declared = element.getReturnType().getSimpleName() + " " + element.getName();
      boolean required = element.getDefaultValue() == null;
      assertTrue(!required || released.contains(declared), declared + " needs a default.");
      missing.removeAll(List.of(declared, declared + " default"));
    }
    assertEquals(List.of(), missing);
  }

  /** The first is the main image, and stays the first. */
  private static void assertKeeps(String released, List<String> present) {
    assertEquals(words(released).get(0), present.get(0));
    assertTrue(present.containsAll(words(released)), present + " lacks one of " + released);
  }
}
