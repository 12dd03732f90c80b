package sublabel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** How a run of the command line ended, and what it printed. */
public record Outcome(int code, String out, String err) {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Runs a process to its end. Its output goes through files in {@code logs}. */
  public static Outcome of(ProcessBuilder builder, Path logs)
      throws IOException, InterruptedException {
    Path out = logs.resolve("out.log");
    Path err = logs.resolve("err.log");
    // The JVM would announce these on standard error.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA_(TOOL_)?OPTIONS"));
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES), "The process hangs.");
      return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }

  public Outcome assertDone() {
    assertEquals(0, code, this::toString);
    return this;
  }

  public void assertRefused(String cause) {
    assertNotEquals(0, code, this::toString);
    assertEquals(1, err.lines().count(), err);
    assertTrue(err.startsWith("Error: ") && err.contains(cause), err);
    assertEquals("", out);
  }
}
