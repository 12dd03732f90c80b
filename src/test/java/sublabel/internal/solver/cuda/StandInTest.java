package sublabel.internal.solver.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jcuda.JCudaVersion;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import sublabel.cli.Main;

/** Runs the real kernels, compiled for the host, through JCuda and a stand-in for the driver. */
class StandInTest {
  @TempDir static Path scratch;

  private static Path library;

  @BeforeAll
  static void compileStandIn() throws Exception {
    assumeTrue(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"),
        "the stand-in driver needs Linux on x86-64");
    Tools.assumeInstalled("g++");
    library = scratch.resolve("libcuda.so.1");
    Path headers = Path.of(System.getProperty("java.home"), "include");
    List<String> command = new ArrayList<>();
    command.addAll(List.of("g++", "-std=c++17", "-O2", "-ffp-contract=off", "-Wall", "-Wextra"));
    command.addAll(List.of("-shared", "-fPIC", "-fvisibility=hidden", "-Wl,-soname,libcuda.so.1"));
    command.addAll(List.of("-I" + headers, "-I" + headers.resolve("linux"), "-o" + library));
    command.addAll(Tools.files("src/test/cpp", ".*\\.cpp"));
    Tools.run(new ProcessBuilder(command)).requireSuccess();
  }

  @TestFactory
  Stream<DynamicTest> agreesWithTheCpuInBothOrdersOfThreads() throws Exception {
    return fork().tests(Comparisons.class, Comparisons.all());
  }

  @TestFactory
  Stream<DynamicTest> endsEachFaultInAMessageOrAFallback() throws Exception {
    return fork().tests(Faults.class, Faults.all());
  }

  @Test
  void devicesListsChecksAndTimesTheGpu() throws Exception {
    assertLinesMatch(
        Stream.of(
            "CPU: \\d+ threads?",
            "NVIDIA driver: CUDA 12.6",
            "GPU 0: Stand-in 0, compute capability 8.6, 1024 MB",
            "backend=auto runs on GPU 0.",
            "Self-check: passed.*",
            "Speed: the GPU is \\d+\\.\\d\\d times as fast as the CPU .*"),
        fork().run(Main.class, "devices").requireSuccess().lines());
  }

  @Test
  void autoChecksTheGpuOnceAndOnlyForLargeWork() throws Exception {
    assertEquals(
        List.of("cpu, no call", "cuda, checked", "cuda"),
        fork().run(FirstUse.class).requireSuccess().lines().toList());
  }

  @Test
  void autoStaysOnTheCpuWithAWarningIfTheCheckFails() throws Exception {
    assertEquals(
        List.of("cpu, no call", "cpu, checked, warned", "cpu, no call, warned"),
        fork().run(FirstUse.class, "hullPrimalStep").requireSuccess().lines().toList());
  }

  @Test
  void runsWithNoJCuda() throws Exception {
    Fork fork = fork().withoutJars("jcuda");
    assertLinesMatch(
        Stream.of("cpu", "backend=cuda cannot run, as JCuda is not installed .*"),
        fork.run(Probe.class, "AUTO", "CUDA").requireSuccess().lines());
    assertLinesMatch(
        Stream.of(
            "CPU: .*",
            "No GPU can be used, as JCuda is not installed .*",
            "backend=auto runs on the CPU."),
        fork.run(Main.class, "devices").requireSuccess().lines());
  }

  @Test
  void runsWithNoLibraryOfJCudaForThisSystem() throws Exception {
    Fork fork = fork().withoutJars("jcuda-natives");
    assertLinesMatch(
        Stream.of("cpu", ".* JCuda's library does not load \\(No resource found with name .*"),
        fork.run(Probe.class, "AUTO", "CUDA").requireSuccess().lines());
  }

  @Test
  void neitherLoadsNorLeavesALibraryInTheSharedTemporaryFolder(@TempDir Path shared)
      throws Exception {
    Path halfWritten = shared.resolve("libJCudaDriver-" + JCudaVersion.get() + "-linux-x86_64.so");
    Files.createFile(halfWritten);
    Fork fork = new Fork(shared).withDriver(library);
    assertEquals("cuda", fork.run(Probe.class, "AUTO").requireSuccess().strip());
    assertEquals(List.of(halfWritten.toString()), Tools.files(shared.toString(), ".*"));
  }

  private static Fork fork() {
    return new Fork(scratch).withDriver(library);
  }
}
