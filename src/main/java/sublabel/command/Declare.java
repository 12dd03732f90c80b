package sublabel.command;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import sublabel.command.ImageOutput.Values;
import sublabel.command.Option.Kind;

/** What a command declares beyond what SciJava's {@code Plugin} and {@code Parameter} can hold. */
final class Declare {
  private Declare() {}

  /** Makes a {@code String} parameter an option. Its initial value is the default. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.FIELD)
  @interface Setting {
    /** What the text must be. A choice lists its values in the parameter's {@code choices}. */
    Kind value();

    /** The words of a list, or those that a number takes as well, beside "auto". */
    String[] words() default {};

    /** A word or two to show beside the value. */
    String unit() default "";

    /** Whether it is one of the few options that a dialog shows at first. */
    boolean basic() default false;
  }

  /** Says what an inherited option means in this job. What is left empty stays as inherited. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @Repeatable(Rewords.class)
  @interface Reword {
    String key();

    String label() default "";

    String description() default "";

    String unit() default "";

    /** Moves the option among the basic ones. */
    boolean basic() default false;

    /** Lets a number be a list with one for each channel. */
    boolean perChannel() default false;
  }

  /** Holds repeated {@link Reword}s. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface Rewords {
    Reword[] value();
  }

  /**
   * Makes a {@code RandomAccessibleInterval} parameter an input image. The first is the main one,
   * whose calibration the results get. The parameter's {@code required} says if it may be missing.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.FIELD)
  @interface Input {
    /** Whether a host may join several files, or those of a folder, into this z-stack. */
    boolean series() default false;
  }

  /** Makes an {@code Img} output parameter a further result, beside the main one. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.FIELD)
  @interface Extra {
    /** Its name in {@link sublabel.job.Result#extras}, which also ends its title or file name. */
    String name();

    Values values();

    /** The key of the switch that asks for it; empty if it is always made. */
    String requestedBy() default "";
  }
}
