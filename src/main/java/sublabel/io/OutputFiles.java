package sublabel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * The files of one run, which appear all or not at all. Each is written as a hidden draft beside
 * its place, and {@link #commit} renames the drafts. Closing removes those that are left, and so
 * does the end of the JVM.
 */
public final class OutputFiles implements AutoCloseable {
  private final List<Path> inputs;
  private final Map<Path, Path> places = new HashMap<>();
  private final Map<Path, Draft> drafts = new LinkedHashMap<>();
  private final Thread cleanUp = new Thread(this::discard, "sublabel-clean-up");
  private final List<String> warnings = new ArrayList<>();
  private boolean discarded;

  /** Starts a set of files, none of which may be one of these inputs. */
  public OutputFiles(Collection<Path> inputs) {
    this.inputs = new ArrayList<>(inputs);
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  /** Claims a file before the work, so that one that cannot be written is refused at once. */
  public synchronized void claim(Path file) {
    try {
      Path place = freePlace(file);
      if (Files.exists(place)) {
        requireReplaceable(file);
      }
      Files.delete(Files.createFile(FileDraft.randomSibling(place)));
      places.put(file, place);
    } catch (IOException e) {
      throw Failures.ofWriting(file, e);
    }
  }

  /** Claims the place of a result that is a folder, and returns its real path. */
  public synchronized Path claimFolder(Path folder) throws IOException {
    Path place = freePlace(folder);
    for (Path input : inputs) {
      if (Files.exists(input) && input.toRealPath().startsWith(place)) {
        throw FileNames.refusal(folder, "This is or holds an input, which is never overwritten.");
      }
    }
    places.put(folder, place);
    return place;
  }

  /** Starts the draft of a claimed file, in the format that its extension names. */
  public ImageSink sink(Path file, FileShape shape) {
    try {
      return new FileSink(file, shape, newDraft(file), warnings::add);
    } catch (IOException e) {
      throw Failures.ofWriting(file, e);
    }
  }

  /** Writes the whole draft of a claimed file, in the format that its extension names. */
  public void write(Path file, ImagePlus image) {
    ImageFormat.of(file).requireType(file, image);
    ImageSink sink = sink(file, FileShape.of(image));
    Sources.copy(new StackSource(image), sink);
    sink.finish(image);
  }

  /** Writes the draft of a claimed file as UTF-8. */
  public void write(Path file, String text) {
    try {
      Channels.newOutputStream(newDraft(file).channel()).write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw Failures.ofWriting(file, e);
    }
  }

  /** Adds a result that makes and places its own draft, such as a folder. */
  public synchronized void add(Path result, Draft draft) {
    if (discarded) {
      draft.discard();
    }
    requireOpen();
    drafts.put(result, draft);
  }

  /** Returns what the finished drafts could not hold, a line each. */
  public List<String> warnings() {
    return new ArrayList<>(warnings);
  }

  /** Puts all drafts in their places. If one fails, the files that were there before come back. */
  public synchronized void commit() {
    requireOpen();
    List<Draft> begun = new ArrayList<>();
    for (Map.Entry<Path, Draft> draft : drafts.entrySet()) {
      try {
        begun.add(draft.getValue());
        draft.getValue().place();
      } catch (IOException e) {
        begun.forEach(each -> undo(each, e));
        throw Failures.ofWriting(draft.getKey(), e);
      }
    }
    drafts.values().forEach(Draft::discard);
    drafts.clear();
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(cleanUp);
    } catch (IllegalStateException shuttingDown) {
      // The hook runs, and finds nothing left to do.
    }
  }

  /** Returns where a file really is, so that a link is written through and not replaced. */
  private static Path place(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.exists(file) || folder == null) {
      return file.toRealPath();
    }
    if (!Files.isDirectory(folder)) {
      throw FileNames.refusal(file, "There is no folder " + folder + ".");
    }
    return folder.toRealPath().resolve(file.getFileName());
  }

  /** Returns the place of a result, unless it is another's, or inside an input that is a folder. */
  private Path freePlace(Path file) throws IOException {
    Path place = place(file);
    if (places.containsValue(place)) {
      throw FileNames.refusal(file, "This file is named for two outputs.");
    }
    if (places.values().stream()
        .anyMatch(other -> other.startsWith(place) || place.startsWith(other))) {
      throw FileNames.refusal(file, "One output lies inside another; name them apart.");
    }
    Path folder = place.getParent();
    for (Path input : inputs) {
      if (folder != null && Files.isDirectory(input) && folder.startsWith(input.toRealPath())) {
        throw FileNames.refusal(file, "This is inside an input, which is never changed.");
      }
    }
    return place;
  }

  private void requireReplaceable(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw FileNames.refusal(file, "This is a folder or a device, not a file.");
    }
    for (Path input : inputs) {
      if (Files.exists(input) && Files.isSameFile(input, file)) {
        throw FileNames.refusal(file, "This is an input, which is never overwritten.");
      }
    }
    if (!Files.isWritable(file)) {
      throw FileNames.refusal(file, "The file is write-protected.");
    }
  }

  private synchronized FileDraft newDraft(Path file) throws IOException {
    requireOpen();
    Path place = places.get(file);
    if (place == null || drafts.containsKey(file)) {
      throw new IllegalStateException(file + " must be claimed, and then written once.");
    }
    FileDraft draft = new FileDraft(place);
    drafts.put(file, draft);
    return draft;
  }

  private synchronized void discard() {
    discarded = true;
    drafts.values().forEach(Draft::discard);
    drafts.clear();
  }

  private void requireOpen() {
    if (discarded) {
      throw new CancellationException("Cancelled.");
    }
  }

  private static void undo(Draft draft, IOException cause) {
    try {
      draft.undo();
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
  }
}
