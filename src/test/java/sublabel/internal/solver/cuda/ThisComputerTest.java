package sublabel.internal.solver.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import sublabel.cli.Main;

/** Tests with the driver that this computer has, or with none. */
class ThisComputerTest {
  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> aRealGpuAgreesWithTheCpu() throws Exception {
    String absence = DriverLibrary.absence();
    assumeTrue(absence == null, absence);
    String outcome = new Fork(scratch).run(Probe.class, "CUDA").requireSuccess().strip();
    assumeTrue(!outcome.matches(".*(no CUDA device|too old).*"), outcome);
    return new Fork(scratch).tests(Comparisons.class, Comparisons.all());
  }

  @Test
  void withNoDriverAutoIsSilentAndNeverTouchesJCuda(@TempDir Path logs) throws Exception {
    assumeNoDriver();
    Path log = logs.resolve("classes.log");
    Fork fork = new Fork(scratch).withOption("-Xlog:class+load:file=\"" + log + "\"");
    assertEquals("cpu", fork.run(Probe.class, "AUTO").requireSuccess().strip());
    String classes = Files.readString(log);
    assertTrue(classes.contains(DriverLibrary.class.getName()));
    assertFalse(classes.contains(" jcuda."));
    assertEquals(List.of(), Tools.files(scratch.toString(), ".*"));
  }

  @Test
  void withNoDriverCudaIsRefusedBeforeTheInputIsRead() throws Exception {
    assumeNoDriver();
    String input = Files.writeString(scratch.resolve("in.tif"), "no image").toString();
    String output = scratch.resolve("out.tif").toString();
    Tools.Exit exit =
        new Fork(scratch).run(Main.class, "rof", input, "-o", output, "--backend", "cuda");
    assertEquals(1, exit.code());
    assertLinesMatch(
        Stream.of("Error: backend=cuda cannot run, as .*no NVIDIA driver.*"),
        exit.output().lines());
  }

  @Test
  void otherSystemsHaveNoDriver() throws Exception {
    assertLinesMatch(
        Stream.of("cpu", "backend=cuda cannot run, as there is no NVIDIA driver for Mac OS X: .*"),
        new Fork(scratch)
            .withOption("-Dos.name=Mac OS X")
            .run(Probe.class, "AUTO", "CUDA")
            .requireSuccess()
            .lines());
  }

  private static void assumeNoDriver() {
    assumeTrue(DriverLibrary.absence() != null, "this computer has an NVIDIA driver");
  }
}
