package sublabel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The heap budget counts each thread's scratch. */
class ManyThreadsIT {
  @ParameterizedTest
  @CsvSource({"robust, camera-salt-pepper.png", "rof, camera-noisy.png"})
  void sixtyFourThreadsRunInSixtyFourMegabytes(String job, String image, @TempDir Path folder)
      throws Exception {
    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-jar",
                System.getProperty("sublabel.cliJar"),
                job,
                "test-images/" + image,
                "--threads=64",
                "-o",
                folder.resolve("out.tif").toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, run.waitFor(), output);
  }
}
