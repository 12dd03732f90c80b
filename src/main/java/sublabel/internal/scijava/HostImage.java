package sublabel.internal.scijava;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.view.Views;
import sublabel.image.Hyperstack;
import sublabel.internal.units.LengthUnits;

/**
 * An image that a command or op was given. If it is an ImageJ2 {@code Dataset} or {@code ImgPlus},
 * its axes, calibration and name are read, and its results get them. Immutable.
 */
public final class HostImage {
  private final RandomAccessibleInterval<?> given;

  /** Empty for a plain ImgLib2 image. */
  private final List<DatasetAxis> axes;

  /** A letter for each of the given image's axes; empty if they go by their number. */
  private final String letters;

  /**
   * Reads an image.
   *
   * @param names a letter of XYCZT for each axis, in place of the image's own; or empty
   */
  public HostImage(RandomAccessibleInterval<?> image, String names) {
    given = image;
    axes = axesOf(image);
    letters = names.isEmpty() ? lettersOf(axes) : names.toUpperCase(Locale.ROOT);
  }

  /** Returns a view with X and Y first, and with the spacing in the unit of z. */
  public Hyperstack stack() {
    RandomAccessibleInterval<?> pixels = unwrapped(unwrapped(given, "getImgPlus"), "getImg");
    if (letters.isEmpty()) {
      return Hyperstack.of(pixels);
    }
    StringBuilder order = new StringBuilder(letters);
    for (int to = 0; to < 2 && axes.size() == letters.length(); to++) {
      int from = order.indexOf(String.valueOf(DatasetAxis.LETTERS.charAt(to)));
      if (from > to) {
        pixels = Views.moveAxis(pixels, from, to);
        order.insert(to, order.charAt(from)).deleteCharAt(from + 1);
      }
    }
    Hyperstack stack =
        Hyperstack.of(pixels, order.toString())
            .withSpacing(step('X'), step('Y'), step('Z'))
            .withUnitOfX(factor('X'));
    return isZStepAssumed() ? stack.withUnknownZStep() : stack;
  }

  /**
   * Returns a result of this image: an {@code ImgPlus} for one of ImageJ2's, else the plain image.
   *
   * @param ending the word that ends its name
   */
  public Img<?> result(Hyperstack result, String ending) {
    Img<?> pixels = (Img<?>) result.image();
    try {
      return axes.isEmpty() ? pixels : calibrated(pixels, result, ending);
    } catch (ReflectiveOperationException e) {
      // Some other library's image has axes of the same shape.
      return pixels;
    }
  }

  private Img<?> calibrated(Img<?> pixels, Hyperstack result, String ending)
      throws ReflectiveOperationException {
    int count = result.axes().length();
    Object types = Array.newInstance(imageJ2("axis.AxisType"), count);
    double[] scales = new double[count];
    String[] units = new String[count];
    for (int d = 0; d < count; d++) {
      char letter = result.axes().charAt(d);
      Optional<DatasetAxis> axis = axis(letter);
      int spatial = "XYZ".indexOf(letter);
      boolean respaced = spatial >= 0 && result.spacing(spatial) != step(letter);
      Array.set(types, d, type(letter));
      scales[d] =
          respaced ? result.spacing(spatial) / factor(letter) : axis.map(a -> a.scale).orElse(1.0);
      units[d] = axis.map(a -> a.unit).orElse(null);
    }
    return (Img<?>)
        imageJ2("ImgPlus")
            .getConstructor(
                Img.class, String.class, types.getClass(), double[].class, String[].class)
            .newInstance(pixels, name(ending), types, scales, units);
  }

  private Object type(char letter) throws ReflectiveOperationException {
    for (DatasetAxis axis : axes) {
      if (axis.letter == letter) {
        return axis.type;
      }
    }
    String label = DatasetAxis.LABELS.get(DatasetAxis.LETTERS.indexOf(letter));
    return imageJ2("axis.Axes").getMethod("get", String.class).invoke(null, label);
  }

  private String name(String ending) {
    return property(given, "getName")
        .map(name -> name.toString().replaceFirst("(?i)(\\.ome)?\\.[a-z][a-z0-9]{1,4}$", "") + "-")
        .orElse("")
        .concat(ending);
  }

  private Class<?> imageJ2(String name) throws ClassNotFoundException {
    return Class.forName("net.imagej." + name, true, axes.get(0).type.getClass().getClassLoader());
  }

  private Optional<DatasetAxis> axis(char letter) {
    int index = letters.indexOf(letter);
    return index >= 0 && index < axes.size() ? Optional.of(axes.get(index)) : Optional.empty();
  }

  private double step(char letter) {
    return axis(letter).map(DatasetAxis::step).orElse(1.0) * factor(letter);
  }

  /** An axis that nobody calibrated has a step of 1 and no unit, which misleads beside a unit. */
  private boolean isZStepAssumed() {
    return step('Z') == 1 && unit('Z').isEmpty() && !unit('X').matches("(?i)(pixels?)?");
  }

  private double factor(char letter) {
    return LengthUnits.factor(unit(letter), unit('Z'));
  }

  private String unit(char letter) {
    return axis(letter).map(axis -> axis.unit).orElse("");
  }

  private static List<DatasetAxis> axesOf(RandomAccessibleInterval<?> image) {
    List<DatasetAxis> axes = new ArrayList<>();
    try {
      for (int d = 0; d < image.numDimensions(); d++) {
        axes.add(new DatasetAxis(image, d));
      }
    } catch (ReflectiveOperationException e) {
      axes.clear();
    }
    return axes;
  }

  /** An axis of another kind takes the letter that its place has by default, or the next free. */
  private static String lettersOf(List<DatasetAxis> axes) {
    StringBuilder letters = new StringBuilder();
    axes.forEach(axis -> letters.append(axis.letter));
    String spare = axes.size() == DatasetAxis.LETTERS.length() ? DatasetAxis.LETTERS : "XYZTC";
    for (int i = 0; i < spare.length(); i++) {
      int unknown = letters.indexOf("?");
      if (unknown >= 0 && letters.indexOf(spare.substring(i, i + 1)) < 0) {
        letters.setCharAt(unknown, spare.charAt(i));
      }
    }
    return letters.toString();
  }

  /** Planes are read much faster from the arrays of the image inside than through its wrapper. */
  private RandomAccessibleInterval<?> unwrapped(RandomAccessibleInterval<?> image, String getter) {
    Object inner = axes.isEmpty() ? image : property(image, getter).orElse(image);
    return inner instanceof RandomAccessibleInterval ? (RandomAccessibleInterval<?>) inner : image;
  }

  private static Optional<Object> property(Object target, String getter) {
    try {
      return Optional.ofNullable(DatasetAxis.method(target, getter).invoke(target));
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }
}
