package sublabel.internal.units;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The units of length that calibrations name. */
public final class LengthUnits {
  /** In picometres every unit is a whole number, so that a ratio is rounded only once. */
  private static final Map<String, Double> PICOMETRES = new HashMap<>();

  static {
    define(1, "pm", "picometer");
    define(1e2, "\u00e5", "a", "angstrom");
    define(1e3, "nm", "nanometer");
    define(1e6, "\u00b5m", "\u03bcm", "\\u00b5m", "um", "micron", "micrometer");
    define(1e9, "mm", "millimeter");
    define(1e10, "cm", "centimeter");
    define(2.54e10, "in", "inch", "inches");
    define(1e12, "m", "meter");
    define(1e15, "km", "kilometer");
  }

  private LengthUnits() {}

  /** Returns what turns a length in one unit into one in another; 1 if either is not a length. */
  public static double factor(String from, String to) {
    Double one = PICOMETRES.get(standardForm(from));
    Double other = PICOMETRES.get(standardForm(to));
    return one == null || other == null ? 1 : one / other;
  }

  private static String standardForm(String unit) {
    return unit.trim()
        .toLowerCase(Locale.ROOT)
        .replace("metre", "meter")
        .replaceFirst("(meter|micron|angstrom)s$", "$1");
  }

  private static void define(double picometres, String... names) {
    for (String name : names) {
      PICOMETRES.put(name, picometres);
    }
  }
}
