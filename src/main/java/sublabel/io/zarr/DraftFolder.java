package sublabel.io.zarr;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import sublabel.io.Failures;
import sublabel.io.FileNames;

/**
 * The folder in which one run makes a result. Each file appears in it whole or not at all, so
 * threads and processes may write it at once, and a task may run twice.
 */
final class DraftFolder implements Serializable {
  /** The subfolder that becomes the result. */
  static final String IMAGE = "image";

  private static final long serialVersionUID = 1L;
  private static final String TEMPORARY = "temporary";

  private final URI root;
  private final URI result;
  private final Compressor compressor;

  /** Writers share it, and {@link #close} takes it alone. */
  private final ReentrantReadWriteLock writing = new ReentrantReadWriteLock();

  private boolean closed;

  /** Takes a folder that is there, and the result that it stands for in messages. */
  DraftFolder(Path root, Path result, Compressor compressor) {
    this.root = root.toUri();
    this.result = result.toUri();
    this.compressor = compressor;
  }

  Compressor compressor() {
    return compressor;
  }

  Path result() {
    return Paths.get(result);
  }

  Path root() {
    return Paths.get(root);
  }

  boolean has(String name) {
    return Files.exists(root().resolve(name));
  }

  /** A loss of power may leave a file empty. */
  boolean holdsBytes(String name) {
    try {
      return Files.size(root().resolve(name)) > 0;
    } catch (IOException absent) {
      return false;
    }
  }

  /** Returns the bytes of a file, if it is there. */
  byte @Nullable [] read(String name) {
    Path file = root().resolve(name);
    try {
      return Files.readAllBytes(file);
    } catch (NoSuchFileException absent) {
      return null;
    } catch (IOException e) {
      throw FileNames.refusal(file, "The file cannot be read (" + Failures.reason(e) + ").");
    }
  }

  void write(String name, byte[] bytes) {
    writing.readLock().lock();
    try {
      if (closed) {
        throw new CancellationException("Cancelled.");
      }
      Path temporary = withFolders(TEMPORARY + "/" + UUID.randomUUID());
      Files.write(temporary, bytes, CREATE_NEW);
      Files.move(temporary, withFolders(name), ATOMIC_MOVE);
    } catch (IOException e) {
      throw Failures.ofWriting(result(), e);
    } finally {
      writing.readLock().unlock();
    }
  }

  void delete(String name) {
    try {
      Folders.delete(root().resolve(name));
    } catch (IOException e) {
      throw Failures.ofWriting(result(), e);
    }
  }

  /** Waits for this process's writers, and cancels later ones. */
  void close() {
    writing.writeLock().lock();
    try {
      closed = true;
    } finally {
      writing.writeLock().unlock();
    }
  }

  /** The root is never made here, so that a late writer cannot bring a removed draft back. */
  private Path withFolders(String name) throws IOException {
    Path path = root();
    String[] parts = name.split("/", -1);
    for (int i = 0; i < parts.length - 1; i++) {
      path = path.resolve(parts[i]);
      if (!Files.isDirectory(path)) {
        try {
          Files.createDirectory(path);
        } catch (FileAlreadyExistsException byAnotherWriter) {
          // That serves as well.
        }
      }
    }
    return path.resolve(parts[parts.length - 1]);
  }
}
