package sublabel.internal.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import sublabel.model.InvalidInputException;

/** One number for all channels of an image, or one for each. Immutable. */
public final class PerChannel {
  private final double[] values;

  private PerChannel(double[] values) {
    this.values = values;
  }

  /** Returns these numbers. */
  public static PerChannel of(double... values) {
    return new PerChannel(values.clone());
  }

  /** Returns a number for each of so many channels. */
  public static PerChannel of(int channels, IntToDoubleFunction value) {
    double[] values = new double[channels];
    Arrays.setAll(values, value);
    return new PerChannel(values);
  }

  /** Reads "1;2" as an option has it, or "[1.0, 2.0]" as a list prints. */
  static PerChannel parse(String text) {
    String[] parts = text.replace("[", "").replace("]", "").split("[;,]", -1);
    return of(parts.length, part -> Double.parseDouble(parts[part]));
  }

  /** Returns a channel's number. */
  public double get(int channel) {
    return values[values.length == 1 ? 0 : channel];
  }

  /** Returns how many numbers there are. */
  public int size() {
    return values.length;
  }

  /** Returns what a report holds: one number if all channels agree, and else a list. */
  public Object reported() {
    List<Double> list = new ArrayList<>();
    for (double value : values) {
      list.add(value);
    }
    return new HashSet<>(list).size() == 1 ? list.get(0) : Collections.unmodifiableList(list);
  }

  void requireEach(String name, Check<? super Double> check) {
    if (values.length == 0) {
      throw new InvalidInputException(name + " needs a value.");
    }
    for (double value : values) {
      check.require(name, value);
    }
  }

  void requireChannels(String name, int channels) {
    requireCount(name, values.length, channels);
  }

  /** Refuses a list of so many values, unless that is one or one for each channel. */
  public static void requireCount(String name, int count, int channels) {
    if (count != 1 && count != channels) {
      throw new InvalidInputException(
          name
              + " has "
              + count
              + " values, but needs one, or one for each of the image's "
              + channels
              + " channels.");
    }
  }
}
