package sublabel.internal.options;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one class of settings, which declares each as a constant. A key with no default is
 * {@code auto} until it is given. A key hides an inherited one of the same name.
 */
public final class OptionSet {
  private final @Nullable OptionSet inherited;
  private final Map<String, Key<?>> own = new LinkedHashMap<>();

  /** Creates an empty set. */
  public OptionSet() {
    inherited = null;
  }

  /** Creates a set that also has the keys of another. */
  public OptionSet(OptionSet inherited) {
    this.inherited = inherited;
  }

  /** Declares a number that is {@code auto} by default. */
  public Key<Double> number(String name, Check<? super Double> check) {
    return add(new Key<>(name, Double.class, null, Double::valueOf, check));
  }

  /** Declares a number. */
  public Key<Double> number(String name, double defaultValue, Check<? super Double> check) {
    return add(new Key<>(name, Double.class, defaultValue, Double::valueOf, check));
  }

  /** Declares a whole number that is {@code auto} by default. */
  public Key<Integer> integer(String name, Check<? super Integer> check) {
    return add(new Key<>(name, Integer.class, null, OptionSet::parseInteger, check));
  }

  /** Declares a whole number. */
  public Key<Integer> integer(String name, int defaultValue, Check<? super Integer> check) {
    return add(new Key<>(name, Integer.class, defaultValue, OptionSet::parseInteger, check));
  }

  /** Declares a number of bytes that is unlimited by default. */
  public Key<Long> bytes(String name, Check<? super Long> check) {
    return add(new Key<>(name, Long.class, Long.MAX_VALUE, Long::valueOf, check));
  }

  /** Declares a text. */
  public Key<String> text(String name, String defaultValue, Check<? super String> check) {
    return add(new Key<>(name, String.class, defaultValue, text -> text, check));
  }

  /** Declares a switch that is {@code auto} by default. */
  public Key<Boolean> flag(String name) {
    return add(new Key<>(name, Boolean.class, null, OptionSet::parseFlag, Check.NONE));
  }

  /** Declares a switch. */
  public Key<Boolean> flag(String name, boolean defaultValue) {
    return add(new Key<>(name, Boolean.class, defaultValue, OptionSet::parseFlag, Check.NONE));
  }

  /** Declares a choice, in which "local-variance" names the constant {@code LOCAL_VARIANCE}. */
  public <E extends Enum<E>> Key<E> choice(String name, E defaultValue) {
    return choice(name, defaultValue, Check.NONE);
  }

  /** Declares a choice of which some values can be refused. */
  public <E extends Enum<E>> Key<E> choice(String name, E defaultValue, Check<? super E> check) {
    Class<E> type = defaultValue.getDeclaringClass();
    Function<String, E> parser =
        text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_'));
    return add(new Key<>(name, type, defaultValue, parser, check));
  }

  /** Declares one number for all channels or one for each, which is {@code auto} by default. */
  public Key<PerChannel> perChannel(String name, Check<? super Double> check) {
    return add(
        new Key<>(
            name,
            PerChannel.class,
            null,
            PerChannel::parse,
            (key, values) -> values.requireEach(key, check)));
  }

  /** Declares a value of any type, which is {@code auto} by default. */
  public <T> Key<T> parsed(String name, Class<T> type, Function<String, T> parser) {
    return add(new Key<>(name, type, null, parser, Check.NONE));
  }

  /** Returns the keys that are not inherited, in the order of their declaration. */
  public Collection<Key<?>> ownKeys() {
    return Collections.unmodifiableCollection(own.values());
  }

  /** Returns whether there is a key of this name. */
  public boolean has(String name) {
    return find(name).isPresent();
  }

  /** Returns the key of a name. */
  Optional<Key<?>> find(String name) {
    Key<?> key = own.get(name);
    return key != null || inherited == null ? Optional.ofNullable(key) : inherited.find(name);
  }

  private <T> Key<T> add(Key<T> key) {
    own.put(key.name(), key);
    return key;
  }

  private static Integer parseInteger(String text) {
    return new BigDecimal(text).intValueExact();
  }

  private static Boolean parseFlag(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(text);
    }
    return Boolean.valueOf(text);
  }
}
