package sublabel.imagej;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import sublabel.command.Job;
import sublabel.command.Option;
import sublabel.internal.dialog.Show;

/** An option with what its {@link Show} declares. Immutable. */
@Show
final class Presentation {
  private final Option option;
  private final Show show;

  private Presentation(Option option, Show show) {
    this.option = option;
    this.show = show;
  }

  /** Returns how a dialog shows an option of a job. */
  static Presentation of(Job job, Option option) {
    for (Class<?> type = job.commandClass(); type != null; type = type.getSuperclass()) {
      for (Show show : type.getDeclaredAnnotationsByType(Show.class)) {
        if (show.key().equals(option.key())) {
          return new Presentation(option, show);
        }
      }
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(option.key()) && field.isAnnotationPresent(Show.class)) {
          return new Presentation(option, field.getAnnotation(Show.class));
        }
      }
    }
    // This class bears the annotation that declares nothing.
    return new Presentation(option, Presentation.class.getAnnotation(Show.class));
  }

  /** Returns the option. */
  Option option() {
    return option;
  }

  /** Returns whether the dialog shows the option at first. */
  boolean isBasic() {
    return option.isBasic() && !show.advanced();
  }

  /** Returns what to show for each value of a choice. */
  List<String> words() {
    return show.words().length == 0 ? option.choices() : Arrays.asList(show.words());
  }

  /** Returns the two ends of a slider, or nothing. */
  double[] slider() {
    return show.slider();
  }

  /** Returns whether the value to start on is the z step of the image. */
  boolean startsOnZStep() {
    return show.start().equals(Show.Z_STEP);
  }

  /** Returns the value to start on, as far as that needs no image. */
  String start() {
    return show.start().isEmpty() || startsOnZStep() ? option.defaultValue() : show.start();
  }

  /** Returns which of the image's units the value is in. */
  Show.Unit unit() {
    return show.unit();
  }

  /**
   * Returns whether the option can change a run.
   *
   * @param values the text of all options
   * @param axes those of "channels", "slices" and "frames" of which the image has several
   */
  boolean hasEffect(Map<String, String> values, Set<String> axes) {
    return Arrays.stream(show.when())
        .allMatch(
            either ->
                Arrays.stream(either.split(" or ", -1)).anyMatch(one -> holds(one, values, axes)));
  }

  private static boolean holds(String condition, Map<String, String> values, Set<String> axes) {
    if (condition.matches("channels|slices|frames")) {
      return axes.contains(condition);
    }
    String[] sides = condition.split("!?=", 2);
    String value = Objects.requireNonNull(values.get(sides[0]), condition);
    return value.trim().equalsIgnoreCase(sides[1]) != condition.contains("!=");
  }
}
