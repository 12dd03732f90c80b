package sublabel.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A hidden file beside the place of a result. It is named after the result and locked while it is
 * written, so that the next run can tell the draft of one that was killed, and remove it.
 */
final class FileDraft implements Draft {
  private final Path place;
  private final Path hidden;
  private final FileChannel channel;
  private final List<FileChannel> scratch = new ArrayList<>();
  private @Nullable Path older;
  private boolean placed;

  FileDraft(Path place) throws IOException {
    this.place = place;
    Path usual = sibling(place, FileNames.name(place).hashCode() & 0xffffffffL);
    hidden = isFree(usual) ? usual : randomSibling(place);
    channel = FileChannel.open(hidden, CREATE_NEW, READ, WRITE);
    isLockable(channel);
  }

  FileChannel channel() {
    return channel;
  }

  /** Returns a file on the same disk that vanishes with the draft. */
  synchronized FileChannel scratch() throws IOException {
    FileChannel file =
        FileChannel.open(randomSibling(place), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    scratch.add(file);
    return file;
  }

  /** Refuses a result that the disk has no room for, where the disk tells its room. */
  void requireRoom(long bytes) throws IOException {
    long free = hidden.toFile().getUsableSpace();
    if (free > 0 && bytes > free) {
      throw new IOException(
          "it takes " + ((bytes >> 20) + 1) + " MB, but the disk has " + (free >> 20) + " MB free");
    }
  }

  /** Where there are hard links, the place holds the older result until it holds this one. */
  @Override
  public void place() throws IOException {
    boolean replaces = Files.isRegularFile(place);
    if (replaces) {
      // A power cut must not leave the name of the older result to bytes that were never stored.
      channel.force(false);
    }
    channel.close();
    if (replaces) {
      Path aside = randomSibling(place);
      try {
        older = Files.createLink(aside, place);
      } catch (IOException | UnsupportedOperationException noLinks) {
        older = Files.move(place, aside, ATOMIC_MOVE);
      }
    }
    Files.move(hidden, place, ATOMIC_MOVE);
    placed = true;
  }

  @Override
  public void undo() throws IOException {
    Path aside = older;
    if (aside != null && (placed || !Files.exists(place))) {
      // If it cannot be brought back, it must at least not be discarded.
      older = null;
      Files.move(aside, place, ATOMIC_MOVE);
    } else if (placed) {
      Files.delete(place);
    }
  }

  @Override
  public synchronized void discard() {
    scratch.forEach(file -> attempt(file));
    if (!placed) {
      attempt(() -> Files.deleteIfExists(hidden));
    }
    attempt(channel);
    Path aside = older;
    if (aside != null) {
      attempt(() -> Files.deleteIfExists(aside));
    }
  }

  static Path randomSibling(Path place) {
    return sibling(place, ThreadLocalRandom.current().nextLong());
  }

  private static Path sibling(Path place, long number) {
    return place.resolveSibling(".sublabel-" + Long.toHexString(number) + ".part");
  }

  /** Removes a draft that nobody writes. */
  private static boolean isFree(Path draft) {
    if (Files.isRegularFile(draft, LinkOption.NOFOLLOW_LINKS)) {
      attempt(
          () -> {
            try (FileChannel left = FileChannel.open(draft, WRITE)) {
              if (isLockable(left)) {
                Files.delete(draft);
              }
            }
          });
    }
    return !Files.exists(draft, LinkOption.NOFOLLOW_LINKS);
  }

  /** Locks a file until it is closed. Some network file systems have no locks. */
  private static boolean isLockable(FileChannel file) {
    try {
      return file.tryLock() != null;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  private static void attempt(Closeable removal) {
    try {
      removal.close();
    } catch (IOException e) {
      // A leftover that cannot be removed must not hide how the run ended.
    }
  }
}
