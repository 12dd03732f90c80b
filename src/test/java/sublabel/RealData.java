package sublabel;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds other people's data, which the project cannot hold. CONTRIBUTING.md lists the sources. */
public final class RealData {
  /** The folder, which {@code -Dsublabel.data} names. */
  public static final Path FOLDER = Path.of(System.getProperty("sublabel.data", "../shared/data"));

  private RealData() {}

  /** Returns a file or folder such as "focus/pcb", or skips the test. */
  public static Path find(String name) {
    Path path = FOLDER.resolve(name);
    assumeTrue(Files.exists(path), path + " is absent: see Real data in CONTRIBUTING.md.");
    return path;
  }
}
