package sublabel.io;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers that files hold as text. */
final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d++)?");

  private Numbers() {}

  /** Returns a number with a decimal point or comma, "nan" or "inf"; nothing for other text. */
  static OptionalDouble parse(String text) {
    String word = text.trim();
    if (DECIMAL.matcher(word).matches()) {
      double value = Double.parseDouble(word.replace(',', '.'));
      // The extreme doubles, printed with fewer digits, round to beyond their range.
      return OptionalDouble.of(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value)));
    }
    if (word.matches("(?i)[-+]?inf(inity)?")) {
      return OptionalDouble.of(
          word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    return word.matches("(?i)[-+]?nan") ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
  }

  /** Returns a number as C reads it, a whole one without a fraction. */
  static String text(double value) {
    return value == (long) value && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value).replace("Infinity", "inf").toLowerCase(Locale.ROOT);
  }

  /** Returns a finite number, or {@code absent} for any other text and for none. */
  static double finite(@Nullable String text, double absent) {
    double value = text == null ? absent : parse(text).orElse(absent);
    return Double.isFinite(value) ? value : absent;
  }
}
