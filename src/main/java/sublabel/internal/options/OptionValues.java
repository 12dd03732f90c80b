package sublabel.internal.options;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import sublabel.model.InvalidInputException;

/** The values that were given for the keys of an {@link OptionSet}. Immutable. */
public final class OptionValues {
  private final OptionSet keys;
  private final Map<String, Object> given;

  /** Creates the defaults of a set. */
  public OptionValues(OptionSet keys) {
    this(keys, Collections.emptyMap());
  }

  private OptionValues(OptionSet keys, Map<String, Object> given) {
    this.keys = keys;
    this.given = given;
  }

  /** Returns the set whose values these are. */
  public OptionSet keys() {
    return keys;
  }

  /**
   * Returns a copy with one more value, which may be text; "auto" takes back what was given.
   *
   * @throws InvalidInputException if there is no such key, or it refuses the value
   */
  public OptionValues with(String name, Object value) {
    Key<?> key =
        keys.find(name)
            .orElseThrow(() -> new InvalidInputException("There is no option \"" + name + "\"."));
    Map<String, Object> changed = new LinkedHashMap<>(given);
    if (value.equals("auto")) {
      changed.remove(name);
    } else {
      changed.put(name, key.accept(value));
    }
    return new OptionValues(keys, changed);
  }

  /** Returns the values that were given, by name. */
  public Map<String, Object> given() {
    return Collections.unmodifiableMap(given);
  }

  /** Returns whether this option has a value of its own, even one that equals the default. */
  public boolean isGiven(Key<?> key) {
    return given.containsKey(key.name());
  }

  /** Returns an option's value or default; nothing stands for {@code auto}. */
  public <T> Optional<T> find(Key<T> key) {
    return key.valueOr(given.get(key.name()));
  }

  /** Returns the value of an option that has a default. */
  public <T> T get(Key<T> key) {
    return find(key).orElseThrow(() -> new IllegalStateException(key.name() + " has no default."));
  }

  /** Returns a number; where a list for each channel hides the key, the first channel's. */
  public OptionalDouble number(Key<Double> key) {
    Object held = given.get(key.name());
    return held instanceof PerChannel
        ? OptionalDouble.of(((PerChannel) held).get(0))
        : find(key).map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }

  /** Returns one channel's number. */
  public OptionalDouble number(Key<PerChannel> key, int channel) {
    return find(key)
        .map(values -> OptionalDouble.of(values.get(channel)))
        .orElse(OptionalDouble.empty());
  }

  /** Returns a whole number. */
  public OptionalInt integer(Key<Integer> key) {
    return find(key).map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  /**
   * Refuses each of these lists that was given, unless it has one value or one for each channel.
   */
  @SafeVarargs
  public final void requireChannels(int channels, Key<PerChannel>... lists) {
    for (Key<PerChannel> key : lists) {
      find(key).ifPresent(values -> values.requireChannels(key.name(), channels));
    }
  }
}
