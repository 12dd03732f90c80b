package sublabel.io.zarr;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The axes of an OME-Zarr image: which of X, Y, Z, C and T each is, with its unit and scale. */
final class Axes {
  /** By their number. Five are those of OME-Zarr before 0.3, which did not name them. */
  private static final String[] UNNAMED = {"YX", "ZYX", "TZYX", "TCZYX"};

  /** A letter for each axis of the array. */
  final String letters;

  private final List<JsonValue> axes;
  private final double[] scale;
  private final double[] translation;

  Axes(ImageGroup group, int count, Consumer<String> warnings) {
    JsonValue named = group.multiscale.get("axes");
    if (!group.multiscale.isPresent()) {
      named = JsonValue.read(group.array.resolve("zarr.json")).get("dimension_names");
    }
    axes = named.isPresent() ? named.list(count) : new ArrayList<>();
    letters = axes.isEmpty() ? UNNAMED[count - 2] : letters(named);
    if (axes.isEmpty() && count > 2 && !group.multiscale.isPresent()) {
      warnings.accept("The array does not name its axes; they are taken as " + letters + ".");
    }
    scale = new double[count];
    translation = new double[count];
    Arrays.fill(scale, 1);
    transform(group.dataset);
    transform(group.multiscale);
  }

  /** Returns whether the metadata gives the distance between the samples along an axis. */
  boolean hasStep(char letter) {
    return step(letter) != 1 || !unit(letter).isEmpty();
  }

  void calibrate(Calibration calibration) {
    calibration.pixelWidth = step('X');
    calibration.pixelHeight = step('Y');
    calibration.pixelDepth = step('Z');
    calibration.xOrigin = origin('X');
    calibration.yOrigin = origin('Y');
    calibration.zOrigin = origin('Z');
    calibration.frameInterval = hasStep('T') ? step('T') : 0;
    setUnit('X', calibration::setUnit);
    setUnit('Y', calibration::setYUnit);
    setUnit('Z', calibration::setZUnit);
    calibration.setTimeUnit(hasStep('T') ? "frame" : calibration.getTimeUnit());
    setUnit('T', calibration::setTimeUnit);
  }

  private void setUnit(char letter, Consumer<String> setter) {
    if (!unit(letter).isEmpty()) {
      setter.accept(Units.inImageJ(unit(letter)));
    }
  }

  private String unit(char letter) {
    int axis = letters.indexOf(letter);
    return axis < 0 || axes.isEmpty() ? "" : axes.get(axis).get("unit").text("");
  }

  private double step(char letter) {
    int axis = letters.indexOf(letter);
    return axis < 0 || scale[axis] == 0 ? 1 : scale[axis];
  }

  /** ImageJ counts the origin in pixels from the first. */
  private double origin(char letter) {
    int axis = letters.indexOf(letter);
    return axis < 0 || translation[axis] == 0 ? 0 : -translation[axis] / step(letter);
  }

  private void transform(JsonValue owner) {
    for (JsonValue step : owner.get("coordinateTransformations").list()) {
      String type = step.get("type").oneOf("identity", "scale", "translation");
      for (int axis = 0; axis < scale.length && !type.equals("identity"); axis++) {
        double value = step.get(type).list(scale.length).get(axis).number();
        if (type.equals("scale")) {
          scale[axis] *= value;
          translation[axis] *= value;
        } else {
          translation[axis] += value;
        }
      }
    }
  }

  /** Names are free, so an axis that has none of the usual ones goes by its type and place. */
  private static String letters(JsonValue named) {
    List<JsonValue> axes = named.list();
    StringBuilder letters = new StringBuilder();
    int spatial = 0;
    for (int i = axes.size() - 1; i >= 0; i--) {
      JsonValue axis = axes.get(i);
      String name = (axis.isObject() ? axis.get("name") : axis).text("").toUpperCase(Locale.ROOT);
      String type =
          axis.get("type").text(name.equals("TIME") ? "time" : spatial < 2 ? "space" : "");
      char letter =
          name.matches("[XYZCT]")
              ? name.charAt(0)
              : type.equals("space") ? "XYZZZ".charAt(spatial) : type.equals("time") ? 'T' : 'C';
      spatial += "XYZ".indexOf(letter) < 0 ? 0 : 1;
      letters.insert(0, letter);
    }
    if (letters.chars().distinct().count() < axes.size()
        || letters.indexOf("X") < 0
        || letters.indexOf("Y") < 0) {
      throw named.mustBe("x and y, and at most one each of z, channel and time");
    }
    return letters.toString();
  }
}
