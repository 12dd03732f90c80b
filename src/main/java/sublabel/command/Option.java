package sublabel.command;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.scijava.plugin.Parameter;
import sublabel.model.InvalidInputException;

/** An option of a job. Its value is text, which every host reads by {@link #normalize}. */
public final class Option {
  /** The value that leaves an option to the job. */
  public static final String AUTO = "auto";

  /** What an option's text must be. */
  public enum Kind {
    /** A finite number, with a decimal point or comma. */
    NUMBER,
    /** One or more numbers with semicolons between them. */
    NUMBERS,
    /** A whole number. */
    INTEGER,
    /** One of {@link Option#choices}, in any case. */
    CHOICE,
    /** True or false. */
    SWITCH,
    /** One or more of {@link Option#words} with semicolons between them. */
    WORDS
  }

  private final Field field;
  private final String defaultValue;
  private final List<String> choices;
  private final List<String> words;
  private final String label;
  private final String description;
  private final String unit;
  private final Kind kind;
  private final boolean basic;

  Option(Field field, String defaultValue) {
    Parameter parameter = field.getAnnotation(Parameter.class);
    Declare.Setting setting = field.getAnnotation(Declare.Setting.class);
    this.field = field;
    this.defaultValue = defaultValue;
    choices = Collections.unmodifiableList(Arrays.asList(parameter.choices()));
    words = Arrays.asList(setting.words());
    label = parameter.label();
    description = parameter.description();
    unit = setting.unit();
    kind = setting.value();
    basic = setting.basic();
  }

  Option(Option inherited, Declare.Reword reword) {
    field = inherited.field;
    defaultValue = inherited.defaultValue;
    choices = inherited.choices;
    words = inherited.words;
    label = reword.label().isEmpty() ? inherited.label : reword.label();
    description = reword.description().isEmpty() ? inherited.description : reword.description();
    unit = reword.unit().isEmpty() ? inherited.unit : reword.unit();
    kind = reword.perChannel() ? Kind.NUMBERS : inherited.kind;
    basic = reword.basic() || inherited.basic;
  }

  /** Returns the lower-case name of the SciJava parameter, macro key and flag. */
  public String key() {
    return field.getName();
  }

  /** Returns a few words for a dialog. */
  public String label() {
    return label;
  }

  /** Returns a sentence or two for the help. */
  public String description() {
    return description;
  }

  /** Returns a word or two to show beside the value; may be empty. */
  public String unit() {
    return unit;
  }

  /** Returns what the text must be. */
  public Kind kind() {
    return kind;
  }

  /** Returns the values of a {@link Kind#CHOICE}; empty for other kinds. */
  public List<String> choices() {
    return choices;
  }

  /** Returns the words of a {@link Kind#WORDS}, or those that a number takes as well. */
  public List<String> words() {
    return Collections.unmodifiableList(words);
  }

  /** Returns whether this is one of the few options that matter most. */
  public boolean isBasic() {
    return basic;
  }

  /** Returns the value that holds when none is given. */
  public String defaultValue() {
    return defaultValue;
  }

  /** Returns whether the value may be {@link #AUTO}. */
  public boolean allowsAuto() {
    return defaultValue.equals(AUTO) || choices.contains(AUTO);
  }

  /** Returns what the text must be, in words: "a number or auto". */
  public String expected() {
    String orAuto = allowsAuto() ? " or auto" : "";
    switch (kind) {
      case CHOICE:
        int last = choices.size() - 1;
        return String.join(", ", choices.subList(0, last)) + " or " + choices.get(last);
      case SWITCH:
        return "true or false";
      case INTEGER:
        return "a whole number" + orAuto;
      case NUMBERS:
        return allowsAuto()
            ? "a number, a list such as 1;2;3, or auto"
            : "a number or a list such as 1;2;3";
      case WORDS:
        return String.join(", ", words) + " or a list such as " + String.join(";", words);
      case NUMBER:
        return "a number" + (words.isEmpty() ? "" : ", " + String.join(", ", words)) + orAuto;
    }
    throw new AssertionError(kind);
  }

  /**
   * Returns a user's text in its one standard form, which has no spaces: "0,5" becomes "0.5",
   * "Isotropic" becomes "isotropic", and "yes" becomes "true".
   *
   * @throws InvalidInputException if the text is not what is {@link #expected}
   */
  public String normalize(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    if ((allowsAuto() && word.equals(AUTO)) || words.contains(word)) {
      return word;
    }
    return OptionText.standardForm(this, word).orElseThrow(() -> refusal(key(), expected(), text));
  }

  /**
   * Reads a host's own switch as those of the jobs are read.
   *
   * @throws InvalidInputException if the text means neither true nor false
   */
  public static boolean isOn(String key, String text) {
    return OptionText.truth(text.trim().toLowerCase(Locale.ROOT))
        .orElseThrow(() -> refusal(key, "true or false", text));
  }

  private static InvalidInputException refusal(String key, String expected, String text) {
    return new InvalidInputException(
        key + " must be " + expected + ", but is \"" + text.replaceAll("\\p{Cntrl}", " ") + "\".");
  }

  Field field() {
    return field;
  }
}
