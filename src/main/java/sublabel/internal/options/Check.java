package sublabel.internal.options;

import java.util.function.Predicate;
import sublabel.model.InvalidInputException;

/**
 * Refuses the values that an option cannot take.
 *
 * @param <T> the type of the option's value
 */
@FunctionalInterface
public interface Check<T> {
  /** Accepts every value. */
  Check<Object> NONE = (name, value) -> {};

  /** Accepts finite numbers. */
  Check<Double> FINITE = that(Double::isFinite, "a finite number");

  /** Accepts finite numbers over 0. */
  Check<Double> POSITIVE =
      that(value -> value > 0 && Double.isFinite(value), "a finite number over 0");

  /** Accepts finite numbers from 0 up. */
  Check<Double> NOT_NEGATIVE =
      that(value -> value >= 0 && Double.isFinite(value), "a finite number of 0 or more");

  /** Accepts 2 and 3, the values of {@code dims}. */
  Check<Integer> DIMS = that(value -> value == 2 || value == 3, "2 or 3");

  /** Throws an {@link InvalidInputException} that names the option, if the value is refused. */
  void require(String name, T value);

  /** Returns the check of a condition, whose words complete "window must be ...". */
  static <T> Check<T> that(Predicate<T> holds, String expected) {
    return (name, value) -> {
      if (!holds.test(value)) {
        throw new InvalidInputException(name + " must be " + expected + ", but is " + value + ".");
      }
    };
  }

  /** Accepts whole numbers from one on. */
  static Check<Integer> atLeast(int least) {
    return that(value -> value >= least, "at least " + least);
  }

  /** Returns the check that makes this one, and then another. */
  default Check<T> and(Check<T> next) {
    return (name, value) -> {
      require(name, value);
      next.require(name, value);
    };
  }
}
