package sublabel.io;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import sublabel.internal.imageplus.StackViews;

/** The files that make-fixtures.py wrote. */
public final class Fixtures {
  private Fixtures() {}

  public static Path path(String name) {
    try {
      return Path.of(Fixtures.class.getResource(name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public static ImagePlus read(String name) {
    return read(path(name));
  }

  /** Reads a file that must give no warning. */
  public static ImagePlus read(Path file) {
    return ImageFiles.read(file, Assertions::fail);
  }

  public static Path write(ImagePlus image, Path file) {
    try (OutputFiles files = new OutputFiles(List.of())) {
      files.claim(file);
      files.write(file, image);
      files.commit();
    }
    return file;
  }

  /** Returns a process that runs a main class. Words that start with "-X" go to the JVM. */
  public static ProcessBuilder java(Class<?> main, String... words) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Stream.of(words).filter(word -> word.startsWith("-X")).forEach(command::add);
    command.addAll(
        List.of(
            "-Djava.awt.headless=true",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName()));
    Stream.of(words).filter(word -> !word.startsWith("-X")).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    // The JVM would announce these on standard error.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA_(TOOL_)?OPTIONS"));
    return builder;
  }

  static Rectangle rectangle(Random random, int width, int height) {
    int x = random.nextInt(width);
    int y = random.nextInt(height);
    return new Rectangle(x, y, 1 + random.nextInt(width - x), 1 + random.nextInt(height - y));
  }

  /** Returns the first plane as a job sees it. */
  public static float[] values(ImagePlus image) {
    return StackViews.wrap(image).plane(0, 0, 0);
  }
}
