package sublabel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Locale;
import sublabel.model.InvalidInputException;

/**
 * Converts between text and paths. Under the C locale Java can name only ASCII files by text, but
 * any file by a URI, so there other names go through a URI as UTF-8.
 */
public final class FileNames {
  /** What Java makes of a byte that it cannot decode. */
  private static final char UNDECODED = '\uFFFD';

  private FileNames() {}

  /** Returns the path that a user typed. */
  public static Path path(String text) {
    if (text.isEmpty()) {
      throw new InvalidInputException("A file name is empty.");
    }
    if (text.indexOf(UNDECODED) >= 0) {
      throw new InvalidInputException(
          text + ": The name is not in the locale's encoding; set LC_ALL=C.UTF-8, or rename it.");
    }
    try {
      return Paths.get(text);
    } catch (InvalidPathException e) {
      if (File.separatorChar != '/' || text.indexOf('\0') >= 0) {
        throw new InvalidInputException(text + ": This is no valid file name.", e);
      }
      return byUri(text);
    }
  }

  /** Returns a path as text, for a message. */
  public static String text(Path path) {
    Path parent = path.getParent();
    return path.toString().indexOf(UNDECODED) < 0
        ? path.toString()
        : (parent == null ? "" : text(parent).replaceFirst("/?$", "/")) + name(path);
  }

  /** Returns the refusal of a file or folder, for a cause that is a whole sentence. */
  public static InvalidInputException refusal(Path path, String cause) {
    return new InvalidInputException(text(path) + ": " + cause);
  }

  /** Returns the last part of a path. */
  public static String name(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.indexOf(UNDECODED) < 0 ? name : new File(path.toUri().getPath()).getName();
  }

  /** Returns the name without its extension, where ".ome.tif" and ".nii.gz" count as one. */
  public static String stem(Path path) {
    return name(path).replaceFirst("(?i)(?<=.)(\\.ome|\\.nii)?\\.[a-z][a-z0-9]*$", "");
  }

  static String extension(Path path) {
    String name = name(path);
    int dot = name.matches("(?is).*\\.nii\\.gz") ? name.length() - 7 : name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  private static Path byUri(String text) {
    Path path = Paths.get(text.startsWith("/") ? "/" : "");
    for (String part : text.split("/+", -1)) {
      if (!part.isEmpty()) {
        StringBuilder uri = new StringBuilder("file:///");
        for (byte b : part.getBytes(UTF_8)) {
          uri.append(String.format("%%%02X", b));
        }
        path = path.resolve(Paths.get(URI.create(uri.toString())).getFileName());
      }
    }
    return path;
  }
}
