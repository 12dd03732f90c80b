package sublabel.internal.dialog;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says how a dialog shows an option. Macros, flags and the API know nothing of it. It stands on the
 * option's field, or on a command with the key of an inherited option, whose own it then replaces.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.TYPE})
@Repeatable(Show.All.class)
public @interface Show {
  /** The {@link #start} of a distance between slices, which is taken from the calibration. */
  String Z_STEP = "the image's z step";

  /** Returns the key of the option; empty on its field. */
  String key() default "";

  /** Returns what to show for each value of a choice, in the order of the values. */
  String[] words() default {};

  /** Returns the least and the greatest value of a slider. Others can still be typed. */
  double[] slider() default {};

  /** Returns the value that the dialog starts on, where that is not the option's default. */
  String start() default "";

  /**
   * Returns the conditions that must all hold for the option to have an effect. Otherwise it is
   * hidden and has its default. One is {@code key=value}, {@code key!=value}, or {@code channels},
   * {@code slices} or {@code frames} for an image with several; {@code " or "} joins alternatives.
   */
  String[] when() default {};

  /** Returns whether to keep a basic option behind the switch for the advanced ones. */
  boolean advanced() default false;

  /** Returns which of the image's units stands beside the value, if the image has it. */
  Unit unit() default Unit.DECLARED;

  /** A unit that an image's calibration names. */
  enum Unit {
    /** None: the option's own text is shown. */
    DECLARED,
    /** That of lengths along x. */
    X,
    /** That of lengths along z. */
    Z,
    /** That of the pixels' values. */
    VALUE
  }

  /** Holds repeated {@link Show}s. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.FIELD, ElementType.TYPE})
  @interface All {
    /** Returns them. */
    Show[] value();
  }
}
