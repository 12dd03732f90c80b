package sublabel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of the built jar can show. */
class CommandLineIT {
  private static final String JAR = System.getProperty("sublabel.cliJar");

  @TempDir Path logs;
  private Workspace work;

  @BeforeEach
  void addInput(@TempDir Path folder) throws IOException {
    work = new Workspace(folder);
    work.add("in.tif", "tiled.tif");
  }

  @Test
  void tellsItsVersion() throws Exception {
    String version = java("-jar", JAR, "--version").assertDone().out().strip();
    assertTrue(version.matches("Sublabel \\d+\\.\\d+\\.\\d+.*"), version);
  }

  @Test
  void runsWithNothingElseAndDrawsNoProgressInAPipe() throws Exception {
    Outcome outcome = java("-jar", JAR, "robust", "in.tif", "-o", "out.png").assertDone();
    assertEquals("", outcome.err());
    assertTrue(outcome.out().matches("Wrote out.png: .*\\R"), outcome.out());
    assertEquals(16, work.image("out.png").getBitDepth());
  }

  @Test
  void refusesAPictureThatTheHeapCannotHold() throws Exception {
    BufferedImage large = new BufferedImage(6000, 6000, BufferedImage.TYPE_BYTE_GRAY);
    ImageIO.write(large, "png", work.path("large.png").toFile());
    java("-Xmx32m", "-jar", JAR, "rof", "large.png", "-o", "out.tif").assertRefused("MB of memory");
    assertEquals(Set.of("in.tif", "large.png"), work.names(""));
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "Elsewhere the locale does not garble names.")
  void takesAnyNameUnderTheCLocale() throws Exception {
    String script =
        """
        set -e
        export LC_ALL=C
        mkdir ü
        mv in.tif 'ü/Größe µm.TIF'
        "$1" -jar "$2" rof 'ü/Größe µm.TIF' -o 'Größe.tif'
        "$1" -jar "$2" rof ü -o ö
        cmp 'Größe.tif' 'ö/Größe µm.tif'
        """;
    Path file = Files.writeString(logs.resolve("run.sh"), script);
    String out = run(List.of("sh", file.toString(), Outcome.JAVA, JAR)).assertDone().out();
    assertTrue(out.contains("Wrote ö/Größe µm.tif"), out);
  }

  @Test
  @Timeout(120)
  @EnabledOnOs(value = OS.LINUX, disabledReason = "It takes util-linux's script as a terminal.")
  void drawsProgressOnATerminalAndLeavesNothingAfterCtrlC() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/script")), "script is not installed.");
    ImagePlus noise = IJ.createImage("noise", "32-bit noise", 512, 512, 1);
    IJ.saveAsTiff(noise, work.path("in.tif").toString());
    // A shell that starts a build in the background has it ignore Ctrl-C; env undoes that.
    String endless =
        "exec env --default-signal=INT '%s' -jar '%s' robust in.tif -o out.tif --report out.json --labels 30 --tolerance 1e-12 --iterations 1000000"
            .formatted(Outcome.JAVA, JAR);
    Process terminal =
        new ProcessBuilder("script", "-qec", endless, "/dev/null")
            .directory(work.folder().toFile())
            .start();
    try (InputStream screen = terminal.getInputStream();
        OutputStream keys = terminal.getOutputStream()) {
      StringBuilder shown = new StringBuilder();
      while (shown.indexOf("%") < 0) {
        int next = screen.read();
        assertNotEquals(-1, next, shown::toString);
        shown.append((char) next);
      }
      keys.write(3);
      keys.flush();
      assertFalse(new String(screen.readAllBytes(), UTF_8).contains("Exception"));
      assertEquals(130, terminal.waitFor());
    } finally {
      terminal.descendants().forEach(ProcessHandle::destroy);
      terminal.destroy();
    }
    assertEquals(Set.of("in.tif"), work.names(""));
  }

  private Outcome java(String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(Outcome.JAVA));
    command.addAll(List.of(arguments));
    return run(command);
  }

  private Outcome run(List<String> command) throws Exception {
    return Outcome.of(new ProcessBuilder(command).directory(work.folder().toFile()), logs);
  }
}
