package sublabel.imagej;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import sublabel.command.ImageInput;
import sublabel.command.Job;
import sublabel.model.InvalidInputException;

/** Finds a job's inputs among the images that are open in ImageJ. */
final class OpenImages {
  private OpenImages() {}

  /**
   * Returns the open images, the oldest first. A person does not see those of a macro's batch mode.
   */
  static List<ImagePlus> all() {
    List<ImagePlus> images = new ArrayList<>();
    int[] ids = WindowManager.getIDList();
    if (ids != null) {
      Arrays.stream(ids).mapToObj(WindowManager::getImage).forEach(images::add);
    }
    // A script may hand IJ.run an image that has no window.
    images.add(WindowManager.getCurrentImage());
    boolean program = Caller.isProgram();
    return images.stream()
        .filter(image -> image != null && (program || !isInBatch(image)))
        .distinct()
        .sorted(Comparator.comparingInt(ImagePlus::getID).reversed())
        .collect(toList());
  }

  /** Returns the oldest image that has a title, or an ID from the macro function getImageID. */
  static Optional<ImagePlus> find(String name) {
    return matches(name).stream().findFirst();
  }

  /** Returns what names an image and no other in a macro: its title, or else its ID. */
  static String nameOf(ImagePlus image) {
    return matches(image.getTitle()).size() > 1 ? String.valueOf(image.getID()) : image.getTitle();
  }

  /**
   * Returns the images that a macro names, by the keys of their inputs. A title that several share
   * gets a warning, and is refused where it would make two required inputs one and the same.
   */
  static Map<String, ImagePlus> titled(Job job, Map<String, String> names, Consumer<String> warn) {
    Map<String, ImagePlus> images = new LinkedHashMap<>();
    names.forEach((key, name) -> images.put(key, titled(key, name)));
    names.forEach(
        (key, name) -> {
          List<ImagePlus> matches = matches(name);
          if (matches.size() < 2) {
            return;
          }
          String cause = matches.size() + " open images have the title \"" + name + "\"";
          String remedy = ": rename one, or give IDs from getImageID().";
          List<String> same =
              missing(job, Collections.emptyMap()).stream()
                  .map(ImageInput::key)
                  .filter(other -> matches.get(0).equals(images.get(other)))
                  .collect(toList());
          if (same.size() > 1) {
            throw new InvalidInputException(
                cause + ", so " + String.join(" and ", same) + " would be the same" + remedy);
          }
          warn.accept(cause + ", and the oldest was taken as " + key + remedy);
        });
    return images;
  }

  private static ImagePlus titled(String key, String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    key + " is \"" + name + "\", but no open image has that title."));
  }

  private static List<ImagePlus> matches(String name) {
    List<ImagePlus> images = all();
    for (String title : Arrays.asList(name, MacroText.unescape(name))) {
      List<ImagePlus> titled =
          images.stream().filter(image -> image.getTitle().equals(title)).collect(toList());
      if (!titled.isEmpty()) {
        return titled;
      }
    }
    images.removeIf(image -> !name.equals(String.valueOf(image.getID())));
    return images;
  }

  private static boolean isInBatch(ImagePlus image) {
    return image.getWindow() == null && Interpreter.getBatchModeImage(image.getID()) != null;
  }

  static String unusedTitle(String wanted) {
    String title = wanted;
    for (int number = 1; find(title).isPresent(); number++) {
      title = wanted + "-" + number;
    }
    return title;
  }

  /** Adds the required images that were not named, and refuses where they are not obvious. */
  static Map<String, ImagePlus> complete(Job job, Map<String, ImagePlus> named) {
    Map<String, ImagePlus> images = guess(job, named);
    List<ImageInput> missing = missing(job, images);
    if (missing.isEmpty()) {
      return images;
    }
    requireEnough(job);
    throw new InvalidInputException(
        "It is not clear which images to take: name them, as in "
            + missing.stream().map(input -> input.key() + "=[title]").collect(joining(" "))
            + ".");
  }

  /** Refuses if fewer images are open than the job requires. */
  static void requireEnough(Job job) {
    List<ImageInput> required = missing(job, Collections.emptyMap());
    int open = all().size();
    if (open == 0) {
      throw new InvalidInputException(
          "No image is open" + (Call.takesFolder(job) ? ", and no folder is given." : "."));
    }
    if (open < required.size()) {
      throw new InvalidInputException(
          required.size()
              + " images are needed, "
              + required.stream().map(ImageInput::key).collect(joining(" and "))
              + ", but only "
              + open
              + " is open.");
    }
  }

  /**
   * Adds the required images that are obvious. One is the active image. Several go by their titles
   * if those hold the inputs' keys, and else by the order in which they were opened.
   */
  static Map<String, ImagePlus> guess(Job job, Map<String, ImagePlus> named) {
    List<ImageInput> missing = missing(job, named);
    List<ImagePlus> free = all();
    free.removeAll(named.values());
    ImagePlus active = WindowManager.getCurrentImage();
    if (missing.size() == 1 && free.contains(active)) {
      free = Collections.singletonList(active);
    }
    if (free.size() > missing.size()) {
      free.removeIf(Reports::isResult);
    }
    if (free.size() > missing.size() && active != null) {
      free.removeIf(
          image ->
              image.getWidth() != active.getWidth() || image.getHeight() != active.getHeight());
    }
    Map<String, ImagePlus> images = new LinkedHashMap<>(named);
    if (missing.size() > 1) {
      assignByTitle(missing, free, images);
    }
    List<ImageInput> rest = missing(job, images);
    if (rest.size() == free.size()) {
      for (int i = 0; i < rest.size(); i++) {
        images.put(rest.get(i).key(), free.get(i));
      }
    }
    return images;
  }

  private static void assignByTitle(
      List<ImageInput> inputs, List<ImagePlus> free, Map<String, ImagePlus> images) {
    for (ImageInput input : inputs) {
      String word = "(?s)(.*[^a-z])?" + input.key() + "([^a-z].*)?";
      List<ImagePlus> matches =
          free.stream()
              .filter(image -> image.getTitle().toLowerCase(Locale.ROOT).matches(word))
              .collect(toList());
      if (matches.size() == 1) {
        images.put(input.key(), matches.get(0));
        free.remove(matches.get(0));
      }
    }
  }

  private static List<ImageInput> missing(Job job, Map<String, ImagePlus> images) {
    return job.inputs().stream()
        .filter(input -> input.isRequired() && !images.containsKey(input.key()))
        .collect(toList());
  }
}
