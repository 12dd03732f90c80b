package sublabel.release;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A folder in which the command line and ImageJ are run as a user runs them. */
record Workbench(Path folder) {
  /** What the release wrote; the README there says how. */
  static final Path STORED = Path.of("src/test/resources/sublabel/release").toAbsolutePath();

  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** These runs are too short for the optimising compiler to pay. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  static ImagePlus stored(String name) {
    return IJ.openImage(STORED.resolve(name).toString());
  }

  static double meanDifference(ImagePlus first, ImagePlus second) {
    int size = first.getWidth() * first.getHeight();
    double sum = 0;
    for (int i = 0; i < size; i++) {
      float a = first.getProcessor().getf(i);
      float b = second.getProcessor().getf(i);
      sum += Float.isNaN(a) && Float.isNaN(b) ? 0 : Math.abs(a - b);
    }
    return sum / size;
  }

  ImagePlus image(String name) {
    assertTrue(Files.exists(folder.resolve(name)), name + " was not written.");
    return IJ.openImage(folder.resolve(name).toString());
  }

  /** Runs the command line from the classes under test, and returns what it printed. */
  String commandLine(List<String> arguments) throws Exception {
    List<String> entries = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      entries.add(Path.of(entry).toAbsolutePath().toString());
    }
    String classPath = String.join(File.pathSeparator, entries);
    return run(
        Stream.concat(
                Stream.of(JAVA, QUICK_START, "-cp", classPath, "sublabel.cli.Main"),
                arguments.stream())
            .toArray());
  }

  /** Makes the folder an ImageJ folder, with the built zip unpacked into it. */
  Workbench withImageJ() throws Exception {
    Path jar = Path.of(IJ.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Files.copy(jar, folder.resolve("ij.jar"));
    run(JAVA.resolveSibling("jar"), "xf", System.getProperty("sublabel.installZip"));
    return this;
  }

  /** Runs a macro, whose argument is the folder of stored files, and returns what it printed. */
  String macro(Path java, String macro) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/xvfb-run")), "xvfb-run is not installed.");
    Files.writeString(folder.resolve("macro.ijm"), macro + "\nprint('The macro ended.');");
    String home = "-Duser.home=" + folder;
    String output =
        run(
            "xvfb-run",
            "-a",
            java,
            QUICK_START,
            home,
            "-jar",
            "ij.jar",
            "-batch",
            "./macro.ijm",
            STORED + "/");
    assertTrue(output.contains("The macro ended."), output);
    return output;
  }

  /** Runs a program, which must succeed, and returns what it printed. */
  String run(Object... command) throws Exception {
    File log = folder.resolve("output.log").toFile();
    Process process =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log)
            .start();
    boolean succeeded = process.waitFor(4, TimeUnit.MINUTES) && process.exitValue() == 0;
    process.descendants().forEach(ProcessHandle::destroy);
    process.destroy();
    String output = Files.readString(log.toPath());
    assertTrue(succeeded, output);
    return output;
  }
}
