package sublabel.internal.solver.cuda;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * A fresh JVM. The loader finds a driver only through the environment, and a fault in native code
 * ends the process.
 */
final class Fork {
  private static final String PASSED = "passed: ";

  private final ProcessBuilder process = new ProcessBuilder();
  private final List<String> options = new ArrayList<>();
  private String classPath = System.getProperty("java.class.path");

  /** Takes a folder for the JVM's temporary files, such as JCuda's unpacked library. */
  Fork(Path scratch) {
    options.add("-Djava.io.tmpdir=" + scratch);
    options.add("-XX:ErrorFile=" + scratch.resolve("crash.log"));
    options.add("-Djava.awt.headless=true");
    options.add("--enable-native-access=ALL-UNNAMED");
    // The runs are short, and the optimising compiler would only compete with them.
    options.add("-XX:TieredStopAtLevel=1");
    options.add("-XX:+UseSerialGC");
  }

  Fork withDriver(Path library) {
    process.environment().put("LD_LIBRARY_PATH", library.getParent().toString());
    return withOption("-D" + StandIn.PROPERTY + "=" + library);
  }

  Fork withOption(String option) {
    options.add(option);
    return this;
  }

  /** Leaves out the jars whose names start with a prefix. */
  Fork withoutJars(String prefix) {
    classPath =
        Stream.of(classPath.split(File.pathSeparator))
            .filter(entry -> !new File(entry).getName().startsWith(prefix))
            .collect(joining(File.pathSeparator));
    return this;
  }

  Tools.Exit run(Class<?> main, String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(List.of(arguments));
    return Tools.run(process.command(command));
  }

  /** Runs a class whose main method hands these checks to {@link #serve}, as one test each. */
  Stream<DynamicTest> tests(Class<?> main, Map<String, Runnable> checks)
      throws IOException, InterruptedException {
    String output = run(main).output();
    List<String> lines = output.lines().toList();
    String failures = lines.stream().filter(l -> !l.startsWith(PASSED)).collect(joining("\n"));
    return checks.keySet().stream()
        .map(
            name ->
                dynamicTest(
                    name, () -> assertTrue(lines.contains(PASSED + name), name + "\n" + failures)));
  }

  /** Runs checks in the forked JVM. On the stand-in, each starts afresh and ends with an audit. */
  static void serve(Map<String, Runnable> checks) {
    boolean standIn = StandIn.attach();
    // The checks are of small problems, which auto gives only to a GPU that is running.
    GpuAdmission.admits(GpuAdmission.LEAST_BYTES);
    checks.forEach(
        (name, check) -> {
          try {
            if (standIn) {
              StandIn.reset();
            }
            check.run();
            if (standIn) {
              StandIn.audit();
            }
            System.out.println(PASSED + name);
          } catch (RuntimeException | AssertionError e) {
            System.out.println("failed: " + name + ": " + e);
          }
        });
    System.exit(0);
  }
}
