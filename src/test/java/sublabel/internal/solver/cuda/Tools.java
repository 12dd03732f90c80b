package sublabel.internal.solver.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the programs that the tests of the CUDA back end need. */
final class Tools {
  /** How a program ended, and all that it printed. */
  record Exit(int code, String output) {
    String requireSuccess() {
      assertEquals(0, code, output);
      return output;
    }
  }

  private Tools() {}

  /** Skips the test unless a program is on the path. */
  static void assumeInstalled(String program) {
    assumeTrue(
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .anyMatch(folder -> new File(folder, program).canExecute()),
        program + " is not installed");
  }

  static Exit run(ProcessBuilder command) throws IOException, InterruptedException {
    Path log = Files.createTempFile("sublabel", ".log");
    Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), command.command() + " hangs");
      return new Exit(process.exitValue(), Files.readString(log));
    } finally {
      process.destroyForcibly().waitFor();
      Files.delete(log);
    }
  }

  /** Returns the files of a folder whose names match a regular expression. */
  static List<String> files(String folder, String pattern) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files
          .filter(file -> file.getFileName().toString().matches(pattern))
          .map(Path::toString)
          .sorted()
          .toList();
    }
  }
}
