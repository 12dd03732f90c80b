package sublabel.imagej;

import ij.ImagePlus;
import ij.Prefs;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import sublabel.command.ImageInput;
import sublabel.command.Job;
import sublabel.command.Option;
import sublabel.io.FileNames;
import sublabel.io.ImageFiles;
import sublabel.model.InvalidInputException;

/** What a dialog or a macro asks of a job. Immutable. */
final class Call {
  private final Job job;
  private final Map<String, ImagePlus> images;
  private final String folder;
  private final String file;
  private final Map<String, String> options;
  private final Set<HostSwitch> switches;
  private final List<String> warnings;

  /**
   * Takes the parts of a call.
   *
   * @param images the open images by the key of their input
   * @param folder the folder that stands in for the job's series input, or empty
   * @param file the file to write the main result to, or empty
   * @param given the user's text of options; one that is left out has its default
   * @param switches those that are on
   * @param warnings what was doubtful in the way that the call was put
   * @throws InvalidInputException if an option is refused
   */
  Call(
      Job job,
      Map<String, ImagePlus> images,
      String folder,
      String file,
      Map<String, String> given,
      Set<HostSwitch> switches,
      List<String> warnings) {
    this.job = job;
    this.images = images;
    this.folder = folder;
    this.file = file;
    this.switches = switches;
    this.warnings = warnings;
    if (isOn(HostSwitch.INPLACE) && !file.isEmpty()) {
      throw new InvalidInputException("Give either inplace or " + MacroCalls.SAVE + ", not both.");
    }
    options =
        job.check(
            isOn(HostSwitch.INPLACE)
                ? InPlace.options(job, mainImage().orElse(null), given)
                : given);
  }

  /** Returns whether a job has an input that a folder may stand in for. */
  static boolean takesFolder(Job job) {
    return job.inputs().stream().anyMatch(ImageInput::isSeries);
  }

  Job job() {
    return job;
  }

  Optional<ImagePlus> image(ImageInput input) {
    return Optional.ofNullable(images.get(input.key()));
  }

  /** Returns the image of the first input, unless a folder stands in for it. */
  Optional<ImagePlus> mainImage() {
    return folder.isEmpty() ? image(job.inputs().get(0)) : Optional.empty();
  }

  String folder() {
    return folder;
  }

  String file() {
    return file;
  }

  /** Returns the standard text of every option. */
  Map<String, String> options() {
    return options;
  }

  boolean isOn(HostSwitch hostSwitch) {
    return switches.contains(hostSwitch);
  }

  List<String> warnings() {
    return warnings;
  }

  /** Returns the options, with ImageJ's own setting for an automatic number of threads. */
  Map<String, String> optionsToRun() {
    Map<String, String> resolved = new LinkedHashMap<>(options);
    resolved.replace("threads", Option.AUTO, String.valueOf(Prefs.getThreads()));
    return resolved;
  }

  /** Returns all input images by key, the main one first, and reads the folder for that. */
  Map<String, ImagePlus> openImages(Consumer<String> warn) {
    Map<String, ImagePlus> all = new LinkedHashMap<>();
    for (ImageInput input : job.inputs()) {
      if (input.isSeries() && !folder.isEmpty()) {
        all.put(
            input.key(),
            ImageFiles.readStack(Collections.singletonList(FileNames.path(folder)), warn));
      } else if (images.containsKey(input.key())) {
        all.put(input.key(), images.get(input.key()));
      } else if (input.isRequired()) {
        throw new InvalidInputException("The image \"" + input.key() + "\" is missing.");
      }
    }
    return all;
  }
}
