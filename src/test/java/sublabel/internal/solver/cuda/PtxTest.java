package sublabel.internal.solver.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the PTX that ships, and the source that it is made from. */
class PtxTest {
  private static final Path PTX =
      Path.of("src/main/resources/sublabel/internal/solver/cuda/kernels.ptx");

  @TempDir Path scratch;

  @Test
  void isWhatTheSourceCompilesTo() throws Exception {
    Tools.assumeInstalled("clang++-16");
    Path fresh = scratch.resolve("kernels.ptx");
    Tools.run(new ProcessBuilder("sh", "cuda/make-ptx", fresh.toString())).requireSuccess();
    assertTrue(
        Files.readAllLines(fresh).equals(Files.readAllLines(PTX)),
        "The PTX is stale: run cuda/make-ptx.");
  }

  @Test
  void assemblesWithNoSpillsAndNoStack() throws Exception {
    Tools.assumeInstalled("ptxas");
    long entries = count("\\.entry ", Files.readString(PTX));
    assertTrue(entries > 0);
    // Every ptxas from CUDA 11.1 to 13 knows these two.
    for (String gpu : List.of("sm_75", "sm_86")) {
      String cubin = scratch.resolve(gpu).toString();
      String log =
          Tools.run(new ProcessBuilder("ptxas", "-v", "-arch", gpu, "-o", cubin, PTX.toString()))
              .requireSuccess();
      assertEquals(
          entries,
          count(" 0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads", log),
          log);
    }
  }

  @Test
  void cudaAndCppAreFormatted() throws Exception {
    Tools.assumeInstalled("clang-format-16");
    List<String> command = new ArrayList<>(List.of("clang-format-16", "--dry-run", "--Werror"));
    command.addAll(Tools.files("cuda", ".*\\.cuh?"));
    command.addAll(Tools.files("src/test/cpp", ".*\\.(cpp|h)"));
    Tools.run(new ProcessBuilder(command)).requireSuccess();
  }

  private static long count(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().count();
  }
}
