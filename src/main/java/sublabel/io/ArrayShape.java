package sublabel.io;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The description that Python's tifffile writes: {"shape": [3, 41, 51, 51], "axes": "TZYX"}. */
final class ArrayShape {
  private static final Pattern SHAPE =
      Pattern.compile("\"shape\": *\\[(\\d{1,9}(?:, *\\d{1,9}){0,9})]");
  private static final Pattern AXES = Pattern.compile("\"axes\": *\"(\\w+)\"");

  private ArrayShape() {}

  /**
   * Returns the axes of the pages. Those without a letter of CZT are Z, then T, then C. A truncated
   * file has a directory for its first page alone.
   */
  static AxisOrder axes(TiffPage first, int listed, boolean oneDirectory) {
    Matcher shape = SHAPE.matcher(first.description());
    if (!shape.find()) {
      return AxisOrder.slices(listed);
    }
    int[] lengths =
        Arrays.stream(shape.group(1).split(", *")).mapToInt(Integer::parseInt).toArray();
    int pages = listed;
    if (oneDirectory && first.description().contains("\"truncated\": true")) {
      double samples = Arrays.stream(lengths).asDoubleStream().reduce(1, (a, b) -> a * b);
      pages = Math.max(1, (int) (samples / first.width() / first.height() / first.samples()));
    }
    Matcher axes = AXES.matcher(first.description());
    String names = axes.find() && axes.group(1).length() == lengths.length ? axes.group(1) : "";
    AxisOrder order = order(lengths, names, leadingAxes(lengths, pages));
    boolean distinct = order.letters().chars().distinct().count() == order.letters().length();
    return distinct && order.planes() == pages ? order : AxisOrder.slices(pages);
  }

  /**
   * Returns whether the samples of the only page are slices. Unless it is told otherwise, tifffile
   * stores an array of three or four slices as the planes of a colour picture.
   */
  static boolean hasSlicesAsSamples(TiffPage first, int pages) {
    return pages == 1
        && first.isPlanar()
        && first.format() == TiffPage.FLOAT
        && SHAPE.matcher(first.description()).find()
        && !AXES.matcher(first.description()).find();
  }

  /** Returns how many axes, from the slowest on, it takes to count the pages. */
  private static int leadingAxes(int[] lengths, int pages) {
    int count = 0;
    for (long product = 1; product < pages && count < lengths.length; count++) {
      product *= lengths[count];
    }
    return count;
  }

  private static AxisOrder order(int[] shape, String names, int count) {
    StringBuilder letters = new StringBuilder();
    int[] lengths = new int[count];
    String spare = "ZTC".replaceAll("[_" + names + "]", "");
    for (int axis = count - 1; axis >= 0; axis--) {
      char letter = names.isEmpty() ? '_' : names.charAt(axis);
      boolean named = "CZT".indexOf(letter) >= 0;
      if (shape[axis] > 1 && (named || !spare.isEmpty())) {
        lengths[letters.length()] = shape[axis];
        letters.append(named ? letter : spare.charAt(0));
        spare = named ? spare : spare.substring(1);
      }
    }
    return new AxisOrder(letters.toString(), lengths);
  }
}
