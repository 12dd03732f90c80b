package sublabel;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Finds the programs that {@code .ci/run} installs from conda-forge. */
public final class Programs {
  private Programs() {}

  /**
   * Returns a program in an environment's {@code bin} folder, or skips the test. A variable such as
   * {@code SUBLABEL_JAVA8} names another folder for the environment {@code java8}.
   */
  public static Path find(String environment, String program) {
    String variable = "SUBLABEL_" + environment.toUpperCase(Locale.ROOT).replace('-', '_');
    String cache =
        System.getenv().getOrDefault("XDG_CACHE_HOME", System.getenv("HOME") + "/.cache");
    String folder = System.getenv().getOrDefault(variable, cache + "/sublabel/" + environment);
    Path path = Path.of(folder, "bin", program);
    assumeTrue(
        Files.isExecutable(path), path + " is absent: run .ci/run, or set " + variable + ".");
    return path;
  }
}
