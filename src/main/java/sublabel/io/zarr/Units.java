package sublabel.io.zarr;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Translates between the names of units in OME-Zarr and in ImageJ. */
final class Units {
  /** The name in OME-Zarr, the one that ImageJ gets, and others that ImageJ's images have. */
  private static final String[][] NAMES = {
    {"picometer", "pm"},
    {"angstrom", "\u00C5", "a"},
    {"nanometer", "nm"},
    {"micrometer", "\u00B5m", "\u03BCm", "um", "micron"},
    {"millimeter", "mm"},
    {"centimeter", "cm"},
    {"inch", "inch", "in", "inches"},
    {"meter", "m"},
    {"kilometer", "km"},
    {"nanosecond", "ns", "nsec"},
    {"microsecond", "\u00B5s", "\u03BCs", "us", "usec"},
    {"millisecond", "ms", "msec"},
    {"second", "sec", "s"},
    {"minute", "min"},
    {"hour", "h", "hr"},
  };

  private Units() {}

  static String inImageJ(String unit) {
    return names(unit).map(names -> names[1]).orElse(unit);
  }

  /** Returns nothing for ImageJ's words for no unit. */
  static Optional<String> inZarr(String unit) {
    return unit.trim().matches("(?i)(pixel|unit|frame)s?|")
        ? Optional.empty()
        : Optional.of(names(unit).map(names -> names[0]).orElse(unit));
  }

  private static Optional<String[]> names(String unit) {
    String word = unit.trim().toLowerCase(Locale.ROOT).replace("metre", "meter");
    String singular = word.replaceFirst("(?<=...)s$", "");
    return Arrays.stream(NAMES)
        .filter(
            names ->
                Arrays.stream(names)
                    .anyMatch(name -> name.equalsIgnoreCase(word) || name.equals(singular)))
        .findFirst();
  }
}
