package sublabel.io.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.EnumSet;
import java.util.List;
import java.util.UUID;
import sublabel.io.Failures;
import sublabel.io.FileNames;

/** Tells whether a run is the same as an earlier one, without reading any pixel. */
final class Fingerprint {
  private Fingerprint() {}

  /** Returns a name for some text. */
  static String of(String text) {
    return hash(text).toString();
  }

  /** Returns a name for the paths, lengths and times of the files that hold the inputs' pixels. */
  static String ofFiles(List<Path> inputs) {
    StringBuilder text = new StringBuilder();
    for (Path input : inputs) {
      try {
        Path root = ZarrReader.isStore(input) ? ImageGroup.find(input, warning -> {}).array : input;
        Sum sum = new Sum();
        Files.walkFileTree(
            root.toRealPath(), EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, sum);
        text.append(sum.value).append(' ');
      } catch (IOException e) {
        throw FileNames.refusal(input, "It cannot be read (" + Failures.reason(e) + ").");
      }
    }
    return of(text.toString());
  }

  private static UUID hash(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
  }

  /** A sum does not depend on the order of a listing, so millions of chunks need no sorting. */
  private static final class Sum extends SimpleFileVisitor<Path> {
    long value;

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (!file.endsWith(".DS_Store")) {
        String stamp =
            file + " " + attributes.size() + " " + attributes.lastModifiedTime().toMillis();
        value += hash(stamp).getMostSignificantBits();
      }
      return FileVisitResult.CONTINUE;
    }

    /** The reader refuses such a file by name, if it needs it. */
    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
      return FileVisitResult.CONTINUE;
    }
  }
}
