package sublabel.internal.options;

import java.util.Locale;
import java.util.OptionalDouble;

/** A given value of the option {@code nodata}: a number, NaN included, or "none". Immutable. */
public final class NoDataChoice {
  /** Every finite value is data, whatever the image declares. */
  public static final NoDataChoice NONE = new NoDataChoice(OptionalDouble.empty());

  private final OptionalDouble value;

  private NoDataChoice(OptionalDouble value) {
    this.value = value;
  }

  /** Returns the choice of a value that stands for no data. */
  public static NoDataChoice of(double value) {
    return new NoDataChoice(OptionalDouble.of(value));
  }

  /** Reads the option's text, and throws {@link NumberFormatException} if it is neither kind. */
  public static NoDataChoice parse(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    return word.equals("none") ? NONE : of(word.equals("nan") ? Double.NaN : Double.valueOf(text));
  }

  /** Returns the value that stands for no data; nothing for "none". */
  public OptionalDouble value() {
    return value;
  }

  /** Returns the choice as a report holds it: a finite number, or else a word. */
  public Object reported() {
    if (!value.isPresent()) {
      return "none";
    }
    double number = value.getAsDouble();
    return Double.isFinite(number) ? (Object) number : Double.toString(number);
  }
}
