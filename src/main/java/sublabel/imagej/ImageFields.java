package sublabel.imagej;

import ij.ImagePlus;
import java.awt.Label;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sublabel.command.ImageInput;
import sublabel.command.Job;
import sublabel.io.FileNames;
import sublabel.model.InvalidInputException;

/** The part of a dialog that chooses a job's images, or the folder that stands in for one. */
final class ImageFields {
  static final String FOLDER_LABEL = "Folder of slices";

  private static final String IN_A_FOLDER = "Files in a folder";
  private static final int TITLE_WIDTH = 32;

  private final List<ImagePlus> open = OpenImages.all();

  /** A script may hand over an image that has no window, and so cannot be closed. */
  private final List<ImagePlus> inWindows = new ArrayList<>(open);

  private final Map<String, Supplier<Optional<ImagePlus>>> choices = new LinkedHashMap<>();
  private final @Nullable Row folder;

  ImageFields(Job job, Form form) {
    inWindows.removeIf(image -> image.getWindow() == null);
    Map<String, ImagePlus> guessed = OpenImages.guess(job, Collections.emptyMap());
    for (int i = 0; i < job.inputs().size() && !open.isEmpty(); i++) {
      ImageInput input = job.inputs().get(i);
      ImagePlus first = guessed.getOrDefault(input.key(), open.get(Math.min(i, open.size() - 1)));
      boolean alone = job.inputs().size() == 1 && !input.isSeries();
      choices.put(input.key(), alone ? fixed(form, input, first) : chooser(form, input, first));
    }
    folder = Call.takesFolder(job) ? form.folder(FOLDER_LABEL) : null;
  }

  /** Returns the image of the first input, unless a folder stands in for it. */
  Optional<ImagePlus> main() {
    return choices.values().stream().findFirst().flatMap(Supplier::get);
  }

  /** Shows the folder's field just where it counts. */
  void update() {
    if (folder != null) {
      folder.setVisible(!main().isPresent());
    }
  }

  /** Returns the chosen images by key, and refuses one that is gone. */
  Map<String, ImagePlus> images() {
    Map<String, ImagePlus> images = new LinkedHashMap<>();
    choices.forEach((key, choice) -> choice.get().ifPresent(i -> images.put(key, stillOpen(i))));
    return images;
  }

  /** Returns the folder that stands in for the first input, or an empty text. */
  String folder() {
    if (folder == null || main().isPresent()) {
      return "";
    }
    String path = folder.get().trim();
    if (path.isEmpty()) {
      throw new InvalidInputException("Choose the folder that holds the slices.");
    }
    if (!Files.exists(FileNames.path(path))) {
      throw new InvalidInputException("There is no folder " + path + ".");
    }
    return path;
  }

  /** Returns the folder's field by its macro key, if there is one. */
  Map<String, Row> rows() {
    return folder == null
        ? Collections.emptyMap()
        : Collections.singletonMap(MacroCalls.FOLDER, folder);
  }

  /** A job with one input takes the active image, which is also what a recorded macro does. */
  private static Supplier<Optional<ImagePlus>> fixed(Form form, ImageInput input, ImagePlus image) {
    form.wide(new Label(input.label() + ": " + shortTitle(image)));
    return () -> Optional.of(image);
  }

  private Supplier<Optional<ImagePlus>> chooser(Form form, ImageInput input, ImagePlus first) {
    List<String> titles = new ArrayList<>();
    open.forEach(image -> titles.add(shortTitle(image)));
    if (input.isSeries() || !input.isRequired()) {
      titles.add(input.isSeries() ? IN_A_FOLDER : MacroCalls.NONE);
    }
    List<String> indices = new ArrayList<>();
    titles.forEach(title -> indices.add(String.valueOf(indices.size())));
    Row row = form.choice(input.label(), indices, titles);
    row.set(String.valueOf(input.isRequired() ? open.indexOf(first) : open.size()));
    return () -> open.stream().skip(Integer.parseInt(row.get())).findFirst();
  }

  private ImagePlus stillOpen(ImagePlus image) {
    if (inWindows.contains(image) && !OpenImages.all().contains(image)) {
      throw new InvalidInputException("The image \"" + image.getTitle() + "\" was closed.");
    }
    return image;
  }

  private static String shortTitle(ImagePlus image) {
    String title = image.getTitle();
    int half = TITLE_WIDTH / 2;
    return title.length() <= TITLE_WIDTH
        ? title
        : title.substring(0, half) + "..." + title.substring(title.length() - half);
  }
}
