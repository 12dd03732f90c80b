package sublabel.internal.scijava;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An axis of an ImageJ2 {@code Dataset} or {@code ImgPlus}, read by reflection. Immutable. */
final class DatasetAxis {
  static final String LETTERS = "XYCZT";
  static final List<String> LABELS = Arrays.asList("X", "Y", "Channel", "Z", "Time");

  /** Its {@code AxisType}. */
  final Object type;

  /** Its letter of XYCZT, or a question mark. */
  final char letter;

  final @Nullable String unit;
  final double scale;

  DatasetAxis(Object image, int dimension) throws ReflectiveOperationException {
    Object axis = method(image, "axis", int.class).invoke(image, dimension);
    type = method(axis, "type").invoke(axis);
    int known = LABELS.indexOf((String) method(type, "getLabel").invoke(type));
    letter = known < 0 ? '?' : LETTERS.charAt(known);
    unit = (String) method(axis, "unit").invoke(axis);
    scale = (Double) method(axis, "averageScale", double.class, double.class).invoke(axis, 0, 1);
  }

  /** Returns the distance between samples; files hold zero, NaN and negative ones. */
  double step() {
    return scale == 0 || !Double.isFinite(scale) ? 1 : Math.abs(scale);
  }

  /** Returns a public method, which can be called even if the object's class is not public. */
  static Method method(Object target, String name, Class<?>... parameters)
      throws NoSuchMethodException {
    Method method = target.getClass().getMethod(name, parameters);
    method.setAccessible(true);
    return method;
  }
}
