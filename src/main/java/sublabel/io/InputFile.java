package sublabel.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sublabel.model.InvalidInputException;

/**
 * A file that is opened anew for each read, so that a stack of many files holds none open. Each
 * failure becomes a refusal that names the file.
 */
final class InputFile {
  /** Work on the open file. */
  interface Reading<T> {
    T from(BinaryFile bytes) throws IOException;
  }

  private final Path path;
  private @Nullable List<Object> version;

  InputFile(Path path) {
    if (!Files.isRegularFile(path)) {
      throw FileNames.refusal(
          path, Files.exists(path) ? "This is not a file." : "There is no such file.");
    }
    this.path = path;
  }

  String name() {
    return FileNames.name(path);
  }

  <T> T read(Reading<T> reading) {
    try (FileChannel channel = FileChannel.open(path)) {
      requireUnchanged(Arrays.asList(channel.size(), Files.getLastModifiedTime(path)));
      return reading.from(BinaryFile.of(channel));
    } catch (IOException | RuntimeException e) {
      // Decoders meet damaged data with unchecked exceptions as well.
      throw refusal(path, e);
    }
  }

  /** Names the file, unless the failure does. */
  static InvalidInputException refusal(Path path, Exception failure) {
    String name = FileNames.text(path);
    String cause = Failures.ofReading(failure);
    return new InvalidInputException(cause.startsWith(name) ? cause : name + ": " + cause, failure);
  }

  private synchronized void requireUnchanged(List<Object> current) {
    if (version != null && !version.equals(current)) {
      throw new InvalidInputException("The file changed while it was being read.");
    }
    version = current;
  }
}
