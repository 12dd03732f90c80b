package sublabel.command;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import sublabel.model.InvalidInputException;

/** Reads option values as people type them. All text is trimmed and in lower case. */
final class OptionText {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)(e[+-]?\\d{1,4})?");

  /** A thousand to some readers, and one to others. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private static final List<String> YES = Arrays.asList("true", "yes", "on", "1");
  private static final List<String> NO = Arrays.asList("false", "no", "off", "0");

  private OptionText() {}

  /** Returns the standard form of a value, or nothing if the text is not of the option's kind. */
  static Optional<String> standardForm(Option option, String text) {
    switch (option.kind()) {
      case NUMBER:
        return number(option.key(), text);
      case NUMBERS:
        return numbers(option.key(), text);
      case INTEGER:
        return number(option.key(), text).flatMap(number -> integer(option.key(), number));
      case SWITCH:
        return truth(text).map(String::valueOf);
      case WORDS:
        return words(option, text);
      case CHOICE:
        return choice(option, text);
    }
    throw new AssertionError(option.kind());
  }

  static Optional<Boolean> truth(String text) {
    return YES.contains(text) || NO.contains(text)
        ? Optional.of(YES.contains(text))
        : Optional.empty();
  }

  private static Optional<String> number(String key, String text) {
    String signed = text.replace('\u2212', '-');
    String pointed = signed.replace(',', '.');
    if (AMBIGUOUS.matcher(signed).matches()) {
      throw new InvalidInputException(
          String.format(
              "%s is \"%s\", which can be read in two ways: write %s or %s.",
              key, text, signed.replace(",", ""), pointed));
    }
    return NUMBER.matcher(signed).matches() && Double.isFinite(Double.parseDouble(pointed))
        ? Optional.of(pointed)
        : Optional.empty();
  }

  /** Commas part a list only where they cannot be decimal commas, as in JSON's [0.1, 0.2]. */
  private static Optional<String> numbers(String key, String text) {
    boolean bracketed = text.startsWith("[") && text.endsWith("]");
    String list = bracketed ? text.substring(1, text.length() - 1) : text;
    boolean commas = !list.contains(";") && (bracketed || list.matches(".*(\\.|, |,.*,).*"));
    List<String> numbers = new ArrayList<>();
    for (String part : list.split(commas ? "," : ";", -1)) {
      Optional<String> number = number(key, part.trim());
      if (!number.isPresent()) {
        return Optional.empty();
      }
      numbers.add(number.get());
    }
    return Optional.of(String.join(";", numbers));
  }

  private static Optional<String> words(Option option, String text) {
    List<String> words = Arrays.asList(text.split("\\s*[;,]\\s*", -1));
    return option.words().containsAll(words)
        ? Optional.of(String.join(";", words))
        : Optional.empty();
  }

  private static Optional<String> integer(String key, String number) {
    double value = Double.parseDouble(number);
    if (Math.abs(value) > Integer.MAX_VALUE) {
      throw new InvalidInputException(key + " is out of range: " + number + ".");
    }
    return value == Math.rint(value) ? Optional.of(String.valueOf((int) value)) : Optional.empty();
  }

  /** A script may hand over the choice "3" as the number 3.0. */
  private static Optional<String> choice(Option option, String text) {
    String word =
        text.matches("\\d+\\.0+")
            ? new BigDecimal(text).toBigInteger().toString()
            : text.replace('_', '-');
    return option.choices().stream()
        .filter(choice -> choice.replace('_', '-').equals(word))
        .findFirst();
  }
}
