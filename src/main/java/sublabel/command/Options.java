package sublabel.command;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import sublabel.internal.blocks.Destination;
import sublabel.job.JobSettings;
import sublabel.model.InvalidInputException;

/** The standard text of all of a job's options in one run. */
final class Options {
  /** The one option that belongs to the images and not to the settings. */
  private static final String SPACING = "spacing";

  private final Map<String, String> values;
  private final Destination destination;

  Options(Map<String, String> values, Destination destination) {
    this.values = values;
    this.destination = destination;
  }

  /** Hands every option to the key of the same name in a builder, and returns the builder. */
  <B extends JobSettings.Builder<B>> B applyTo(B builder) {
    values.forEach(
        (key, text) -> {
          if (!key.equals(SPACING)) {
            builder.option(key, text);
          }
        });
    return builder.destination(destination);
  }

  /** Returns the voxel spacing, if it was given. */
  Optional<double[]> spacing() {
    String text = values.getOrDefault(SPACING, Option.AUTO);
    if (text.equals(Option.AUTO)) {
      return Optional.empty();
    }
    double[] steps = Arrays.stream(text.split(";", -1)).mapToDouble(Double::parseDouble).toArray();
    if (steps.length != 3) {
      throw new InvalidInputException("spacing must be three numbers, x;y;z, or auto.");
    }
    return Optional.of(steps);
  }
}
