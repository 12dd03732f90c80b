package sublabel.internal.options;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sublabel.model.InvalidInputException;

/**
 * An option of some settings: its name, type, default and check. {@link OptionSet} makes them.
 *
 * @param <T> the type of its value
 */
public final class Key<T> {
  private final String name;
  private final Class<T> type;
  private final @Nullable T defaultValue;
  private final Function<String, T> parser;
  private final Check<? super T> check;

  Key(
      String name,
      Class<T> type,
      @Nullable T defaultValue,
      Function<String, T> parser,
      Check<? super T> check) {
    this.name = name;
    this.type = type;
    this.defaultValue = defaultValue;
    this.parser = parser;
    this.check = check;
  }

  /** Returns the name of the SciJava parameter, macro key, flag and report entry. */
  public String name() {
    return name;
  }

  /** Returns a value that is held, or else the default; nothing stands for {@code auto}. */
  Optional<T> valueOr(@Nullable Object held) {
    return Optional.ofNullable(held == null ? defaultValue : type.cast(held));
  }

  /** Returns a checked value from one of the key's type, or from anything that prints as one. */
  T accept(Object value) {
    T typed = type.isInstance(value) ? type.cast(value) : parse(value.toString());
    check.require(name, typed);
    return typed;
  }

  private T parse(String text) {
    try {
      return parser.apply(text.trim());
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new InvalidInputException(name + " cannot be \"" + text + "\".", e);
    }
  }
}
