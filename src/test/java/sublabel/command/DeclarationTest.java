package sublabel.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.command.CommandInfo;

/** What a command must declare for the hosts to derive the rest. */
class DeclarationTest {
  @Test
  void theIndexHasEveryJob() {
    assertEquals(
        List.of("denoise", "focus", "robust", "rof", "stereo", "surface", "unwrap", "volume"),
        Job.all().stream().map(Job::name).toList());
  }

  @ParameterizedTest
  @MethodSource("sublabel.command.Job#all")
  void theMenuIsLeftToPluginsConfig(Job job) throws IOException {
    String line =
        "Plugins>Sublabel, \"%s\", sublabel.imagej.JobPlugin(\"%s\")"
            .formatted(job.title(), job.name());
    assertTrue(Files.readAllLines(Path.of("plugins.config")).contains(line), line);
    CommandInfo info = new CommandInfo(job.commandClass());
    assertTrue(info.is("no-legacy"));
    assertTrue(info.canRunHeadless());
  }

  @ParameterizedTest
  @MethodSource("sublabel.command.Job#all")
  void optionsAreDescribedOptionalAndForgotten(Job job) {
    CommandInfo info = new CommandInfo(job.commandClass());
    for (Option option : job.options()) {
      String key = option.key();
      assertTrue(key.matches("[a-z]+") && !key.matches("report|folder"), key);
      assertFalse(option.label().isEmpty() || option.description().isEmpty(), key);
      assertFalse(info.getInput(key).isRequired() || info.getInput(key).isPersisted(), key);
      assertEquals(option.defaultValue(), option.normalize(option.defaultValue()));
    }
  }

  @ParameterizedTest
  @MethodSource("sublabel.command.Job#all")
  void itsPageAndSamplesExist(Job job) {
    assertTrue(Files.isRegularFile(Path.of(job.page())), job.page());
    assertEquals(
        job.inputs().stream().filter(ImageInput::isRequired).count(), job.samples().size());
    job.samples()
        .forEach(name -> assertTrue(Files.isRegularFile(Path.of("test-images", name)), name));
  }
}
