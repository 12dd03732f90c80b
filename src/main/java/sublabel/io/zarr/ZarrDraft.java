package sublabel.io.zarr;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import sublabel.io.Draft;
import sublabel.io.FileNames;
import sublabel.model.InvalidInputException;

/**
 * An OME-Zarr result on its way to its place. Beside that place is a hidden folder, which one run
 * at a time has locked. In it is a {@link DraftFolder} named after the run, so that neither the
 * blocks of another run nor its surviving executors can get into this result.
 */
final class ZarrDraft implements Draft {
  private static final String LOCK = "sublabel.lock";
  private static final String OLDER = "older";
  private static final String REMOVED = "removed";

  /** What a result holds, and what file managers leave in any folder. */
  private static final String RESULT_ENTRIES = "\\d+|\\.zattrs|\\.zgroup|\\.DS_Store|Thumbs\\.db";

  private final Path file;
  private final Path place;
  private final Path hidden;
  private final BooleanSupplier worthKeeping;
  private final FileChannel lock;
  private @Nullable DraftFolder folder;
  private boolean placed;

  /**
   * Claims a place, so that one which must not be written is refused before the work.
   *
   * @param file the result as the user named it
   * @param place its real path
   * @param worthKeeping whether a later run could go on from this one
   */
  ZarrDraft(Path file, Path place, BooleanSupplier worthKeeping) throws IOException {
    this.file = file;
    this.place = place;
    this.worthKeeping = worthKeeping;
    hidden = place.resolveSibling(FileNames.path("." + FileNames.name(place) + ".part"));
    requireReplaceable();
    if (!Files.exists(hidden, NOFOLLOW_LINKS)) {
      Files.createDirectory(hidden);
    } else if (!Files.isDirectory(hidden, NOFOLLOW_LINKS)
        || !(Files.exists(hidden.resolve(LOCK)) || Folders.entries(hidden).isEmpty())) {
      throw FileNames.refusal(hidden, "This is in the way of the draft; move it.");
    }
    lock = FileChannel.open(hidden.resolve(LOCK), CREATE, WRITE);
    if (isHeld(lock)) {
      lock.close();
      throw FileNames.refusal(file, "Another run is writing this result.");
    }
    // The last run may have been killed between the two moves of place().
    restoreOlder();
  }

  /** Removes what other runs left, and returns the folder of this one, with what that holds. */
  synchronized DraftFolder open(String fingerprint) throws IOException {
    Compressor compressor = Compressor.available();
    Path root = hidden.resolve(fingerprint + "-" + compressor);
    clear(root);
    Files.createDirectories(root.resolve(DraftFolder.IMAGE));
    folder = new DraftFolder(root, place, compressor);
    return folder;
  }

  @Override
  public synchronized void place() throws IOException {
    requireReplaceable();
    if (Files.exists(place)) {
      Files.move(place, hidden.resolve(OLDER), ATOMIC_MOVE);
    }
    Files.move(image(), place, ATOMIC_MOVE);
    placed = true;
  }

  @Override
  public synchronized void undo() throws IOException {
    if (placed) {
      Files.move(place, image(), ATOMIC_MOVE);
      placed = false;
    }
    restoreOlder();
  }

  /** A run that is refused before it opens its folder leaves that of an earlier run alone. */
  @Override
  public synchronized void discard() {
    if (!lock.isOpen()) {
      return;
    }
    try {
      if (tidyAndUnlock()) {
        Files.delete(hidden.resolve(LOCK));
        Files.delete(hidden);
      }
    } catch (IOException e) {
      // A leftover that cannot be removed must not hide how the run ended; the next run removes it.
    }
  }

  /** Returns whether only the lock is left. */
  private boolean tidyAndUnlock() throws IOException {
    try {
      if (folder != null) {
        folder.close();
        restoreOlder();
        if (placed || !worthKeeping.getAsBoolean()) {
          clear(hidden.resolve(LOCK));
        }
      }
      return Folders.entries(hidden).size() == 1;
    } finally {
      lock.close();
    }
  }

  private Path image() {
    return Objects.requireNonNull(folder).root().resolve(DraftFolder.IMAGE);
  }

  /** Deletes all but the lock and one entry. Each is renamed first, so none stays half deleted. */
  private void clear(Path kept) throws IOException {
    Path removed = hidden.resolve(REMOVED);
    Folders.delete(removed);
    for (Path entry : Folders.entries(hidden)) {
      if (!entry.endsWith(LOCK) && !entry.equals(kept)) {
        Folders.delete(Files.move(entry, removed, ATOMIC_MOVE));
      }
    }
  }

  private void restoreOlder() throws IOException {
    if (Files.exists(hidden.resolve(OLDER)) && !Files.exists(place)) {
      Files.move(hidden.resolve(OLDER), place, ATOMIC_MOVE);
    }
  }

  private void requireReplaceable() throws IOException {
    if (!Files.exists(place, NOFOLLOW_LINKS)) {
      return;
    }
    if (!isResult(place)) {
      throw FileNames.refusal(
          file, "This is not a Zarr result of Sublabel, so it is not replaced; name another.");
    }
    for (Path entry : Folders.entries(place)) {
      if (!FileNames.name(entry).matches(RESULT_ENTRIES)) {
        throw FileNames.refusal(
            file,
            "\"" + FileNames.name(entry) + "\" was added to this result, so it is not replaced.");
      }
    }
    if (!Files.isWritable(place)) {
      throw FileNames.refusal(file, "The folder is write-protected.");
    }
  }

  private static boolean isResult(Path folder) {
    try {
      return JsonValue.read(folder.resolve(".zattrs")).get(OmeAttributes.MARK).isPresent();
    } catch (InvalidInputException unreadable) {
      return false;
    }
  }

  /** Takes the lock if it can. Some cluster file systems have no locks. */
  private static boolean isHeld(FileChannel lock) {
    try {
      return lock.tryLock() == null;
    } catch (OverlappingFileLockException byThisProcess) {
      return true;
    } catch (IOException noLocks) {
      return false;
    }
  }
}
