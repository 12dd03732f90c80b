package sublabel.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A real ImageJ in a folder, with the built zip unpacked into it and the examples of
 * docs/scripting.md, run in JVMs of its own.
 */
final class Installation {
  private static final Path JAVA_BIN = Path.of(System.getProperty("java.home"), "bin");
  private static final String JAVA = JAVA_BIN.resolve("java").toString();

  /** These runs are too short for the optimising compiler to pay. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private static final Pattern EXAMPLE = Pattern.compile("```(\\w+)\n(.*?)```", Pattern.DOTALL);
  private static final int TIMEOUT_SECONDS = Integer.getInteger("sublabel.timeout", 300);

  private final Path folder;
  private final List<String> shellExamples = new ArrayList<>();

  Installation(Path folder) throws IOException {
    this.folder = folder;
    Files.copy(dependency("ij-"), folder.resolve("ij.jar"));
    unpack(Path.of(System.getProperty("sublabel.installZip")));
    install("patcher", dependency("ij1-patcher-"), dependency("javassist-"));
    for (MatchResult example :
        EXAMPLE.matcher(Files.readString(Path.of("docs/scripting.md"))).results().toList()) {
      String code = example.group(2);
      if (example.group(1).equals("sh")) {
        shellExamples.add(code);
      } else {
        Files.writeString(folder.resolve(code.substring("// ".length(), code.indexOf(':'))), code);
      }
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Runs macros one after the other with no display, and returns what they printed. */
  String headless(String... macros) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                JAVA,
                QUICK_START,
                "-Xmx300m",
                "-Djava.awt.headless=true",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-cp",
                withTests("ij.jar", "patcher/*"),
                HeadlessSession.class.getName()));
    for (String macro : macros) {
      command.add(macroFile(macro));
    }
    return run(command);
  }

  /** Runs a macro by ImageJ's own -batch under Xvfb. */
  String batch(String macro) throws Exception {
    assumeXvfb();
    return run(
        List.of(
            "xvfb-run",
            "-a",
            JAVA,
            QUICK_START,
            "-jar",
            "ij.jar",
            "-ijpath",
            ".",
            "-batch",
            macroFile(macro),
            folder + File.separator));
  }

  /** Runs a program that opens ImageJ's windows under Xvfb. */
  String desktop(Class<?> program, List<String> arguments) throws Exception {
    assumeXvfb();
    List<String> command =
        new ArrayList<>(List.of("xvfb-run", "-a", "-s", "-screen 0 1366x768x24"));
    command.addAll(List.of(JAVA, QUICK_START, "-Xmx256m"));
    command.addAll(List.of("-Dplugins.dir=.", "-Duser.home=" + folder));
    command.addAll(List.of("-cp", withTests("ij.jar"), program.getName()));
    command.addAll(arguments);
    return run(command);
  }

  /** Runs the one shell example that holds a word. */
  String shellExample(String word) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "The examples are for a POSIX shell.");
    List<String> scripts = shellExamples.stream().filter(script -> script.contains(word)).toList();
    assertEquals(1, scripts.size(), word);
    return run(List.of("/bin/sh", "-c", scripts.get(0)));
  }

  String javaExample(String name) throws Exception {
    return run(
        List.of(JAVA, QUICK_START, "-cp", "plugins/*" + File.pathSeparator + "jars/*", name));
  }

  String commandLine(String... arguments) throws Exception {
    return run(
        Stream.concat(
                Stream.of(JAVA, QUICK_START, "-jar", System.getProperty("sublabel.cliJar")),
                Arrays.stream(arguments))
            .toList());
  }

  static void assumeXvfb() {
    assumeTrue(
        entries(System.getenv("PATH")).anyMatch(bin -> Files.isExecutable(bin.resolve("xvfb-run"))),
        "xvfb-run is not installed.");
  }

  private String run(List<String> command) throws Exception {
    Path log = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().remove("DISPLAY");
    builder
        .environment()
        .merge("PATH", JAVA_BIN.toString(), (rest, first) -> first + File.pathSeparator + rest);
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS);
      String output = Files.readString(log);
      assertTrue(ended && process.exitValue() == 0, output);
      return output;
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }

  private String macroFile(String macro) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "macro", ".ijm"), macro).toString();
  }

  private void unpack(Path zip) throws IOException {
    try (ZipFile archive = new ZipFile(zip.toFile())) {
      for (ZipEntry entry : archive.stream().filter(each -> !each.isDirectory()).toList()) {
        Path file = folder.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(archive.getInputStream(entry), file);
      }
    }
  }

  private void install(String name, Path... jars) throws IOException {
    for (Path jar : jars) {
      Files.copy(jar, Files.createDirectories(folder.resolve(name)).resolve(jar.getFileName()));
    }
  }

  /** The plugin's classes stay off the class path: ImageJ must find them in the jar. */
  private static String withTests(String... jars) throws Exception {
    Path tests =
        Path.of(Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return String.join(File.pathSeparator, jars) + File.pathSeparator + tests;
  }

  private static Path dependency(String prefix) {
    return entries(System.getProperty("java.class.path"))
        .filter(jar -> jar.getFileName().toString().matches(prefix + "\\d.*\\.jar"))
        .findFirst()
        .orElseThrow();
  }

  private static Stream<Path> entries(String searchPath) {
    return Arrays.stream(searchPath.split(File.pathSeparator, -1)).map(Path::of);
  }
}
