package sublabel.imagej;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sublabel.command.ImageInput;
import sublabel.command.Job;
import sublabel.command.Option;
import sublabel.model.InvalidInputException;

/** Reads a call from a macro's options. */
final class MacroCalls {
  /** The key of the folder that stands in for a series input. */
  static final String FOLDER = "folder";

  /** The key of the file that the main result is written to. */
  static final String SAVE = "save";

  /** The value of an optional image that is not given. */
  static final String NONE = "none";

  private MacroCalls() {}

  static Call read(Job job, @Nullable String text) {
    Map<String, Optional<String>> given = MacroText.parse(text == null ? "" : text);
    // ImageJ's filters need the bare key "stack" to do all slices, which a job does anyway.
    given.remove("stack", Optional.empty());
    Set<HostSwitch> switches = EnumSet.noneOf(HostSwitch.class);
    for (HostSwitch each : HostSwitch.of(job)) {
      Optional<String> value = given.remove(each.key());
      if (value != null && Option.isOn(each.key(), value.orElse("true"))) {
        switches.add(each);
      }
    }
    String folder =
        Call.takesFolder(job) ? take(given, FOLDER).map(MacroText::unescape).orElse("") : "";
    String file = take(given, SAVE).map(MacroText::unescape).orElse("");
    Map<String, String> titles = new LinkedHashMap<>();
    for (ImageInput input : job.inputs()) {
      take(given, input.key())
          .filter(title -> input.isRequired() || !meansNoImage(title))
          .ifPresent(title -> titles.put(input.key(), title));
    }
    List<String> warnings = new ArrayList<>();
    Map<String, ImagePlus> named = OpenImages.titled(job, titles, warnings::add);
    Map<String, String> options = new LinkedHashMap<>();
    given.forEach(
        (key, value) -> options.put(key, value.orElseGet(() -> bareValue(job.option(key)))));
    job.check(options);
    Map<String, ImagePlus> images = folder.isEmpty() ? OpenImages.complete(job, named) : named;
    return new Call(job, images, folder, file, options, switches, warnings);
  }

  private static boolean meansNoImage(String title) {
    return title.isEmpty() || (title.equalsIgnoreCase(NONE) && !OpenImages.find(title).isPresent());
  }

  private static Optional<String> take(Map<String, Optional<String>> given, String key) {
    Optional<String> value = given.remove(key);
    return value == null ? Optional.empty() : Optional.of(value.orElseThrow(() -> needsValue(key)));
  }

  private static String bareValue(Option option) {
    if (option.kind() != Option.Kind.SWITCH) {
      throw needsValue(option.key());
    }
    return "true";
  }

  private static InvalidInputException needsValue(String key) {
    return new InvalidInputException(
        key + " needs a value: write " + key + "=value, with no spaces.");
  }
}
