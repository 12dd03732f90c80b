package sublabel.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.LUT;
import java.util.List;
import java.util.Locale;
import sublabel.internal.imageplus.ImageProperties;

/** Writes the attributes of a result's group, in OME-Zarr 0.4. */
final class OmeAttributes {
  /** The attribute by which a result is told from a folder that must not be replaced. */
  static final String MARK = "sublabel";

  private static final String VERSION = "0.4";

  private final ImagePlus image;
  private final Calibration calibration;
  private final Level full;

  OmeAttributes(ImagePlus image, Level full) {
    this.image = image;
    this.full = full;
    calibration = image.getCalibration();
  }

  JsonObject json(String name, List<Level> levels, boolean averaged, SourceLayout source) {
    JsonObject multiscale = new JsonObject();
    multiscale.addProperty("version", VERSION);
    multiscale.addProperty("name", name);
    multiscale.addProperty("type", averaged ? "mean" : "nearest");
    multiscale.add("axes", axes());
    JsonArray datasets = new JsonArray();
    levels.forEach(level -> datasets.add(dataset(level, averaged)));
    multiscale.add("datasets", datasets);
    JsonObject attributes = new JsonObject();
    attributes.add("multiscales", list(multiscale));
    attributes.add("omero", omero(source));
    attributes.add(MARK, mark());
    return attributes;
  }

  private JsonArray axes() {
    JsonArray axes = new JsonArray();
    for (char letter : full.axes.toCharArray()) {
      JsonObject axis = new JsonObject();
      axis.addProperty("name", String.valueOf(Character.toLowerCase(letter)));
      axis.addProperty("type", letter == 'T' ? "time" : letter == 'C' ? "channel" : "space");
      Units.inZarr(unit(letter)).ifPresent(unit -> axis.addProperty("unit", unit));
      axes.add(axis);
    }
    return axes;
  }

  /** A step that the input did not give gets no unit, so that it is not taken for a measure. */
  private String unit(char letter) {
    switch (letter) {
      case 'X':
        return calibration.getXUnit();
      case 'Y':
        return calibration.getYUnit();
      case 'Z':
        return ImageProperties.isZStepStated(image) || calibration.pixelDepth != 1
            ? calibration.getZUnit()
            : "";
      case 'T':
        return calibration.frameInterval == 0 ? "" : calibration.getTimeUnit();
      default:
        return "";
    }
  }

  /** The centre of a mean lies between the centres of its pixels. */
  private JsonObject dataset(Level level, boolean averaged) {
    double factor = Math.scalb(1.0, level.number);
    double shift = averaged ? (factor - 1) / 2 : 0;
    double x = step(calibration.pixelWidth);
    double y = step(calibration.pixelHeight);
    double z = step(calibration.pixelDepth);
    JsonArray scale = level.byAxis(step(calibration.frameInterval), 1.0, z, y * factor, x * factor);
    JsonArray translation =
        level.byAxis(
            0.0,
            0.0,
            finite((0 - calibration.zOrigin) * z),
            finite((shift - calibration.yOrigin) * y),
            finite((shift - calibration.xOrigin) * x));
    JsonObject dataset = new JsonObject();
    dataset.addProperty("path", Integer.toString(level.number));
    dataset.add(
        "coordinateTransformations",
        list(transformation("scale", scale), transformation("translation", translation)));
    return dataset;
  }

  private JsonObject omero(SourceLayout source) {
    boolean rgb = image.getBitDepth() == 24;
    LUT[] luts = image.getLuts();
    JsonArray channels = new JsonArray();
    for (int c = 0; c < full.channels; c++) {
      LUT lut = rgb ? null : luts[Math.min(c, luts.length - 1)];
      int colour = lut == null ? 0xff0000 >> (8 * (c % 3)) : colour(lut);
      double start = lut == null ? 0 : finite(calibration.getCValue(lut.min));
      double end = lut == null ? 0xff : finite(calibration.getCValue(lut.max));
      JsonObject window = new JsonObject();
      window.addProperty("min", Math.min(0, start));
      window.addProperty("max", end);
      window.addProperty("start", start);
      window.addProperty("end", end);
      JsonObject channel = new JsonObject();
      channel.addProperty("label", source.channelName(c, full.channels));
      channel.addProperty("color", String.format(Locale.ROOT, "%06X", colour));
      channel.addProperty("active", true);
      channel.add("window", window);
      channels.add(channel);
    }
    JsonObject view = new JsonObject();
    view.addProperty("model", "color");
    view.addProperty("defaultT", 0);
    view.addProperty("defaultZ", full.slices / 2);
    JsonObject omero = new JsonObject();
    omero.addProperty("version", VERSION);
    omero.add("channels", channels);
    omero.add("rdefs", view);
    return omero;
  }

  /** Holds what OME-Zarr has no place for. */
  private JsonObject mark() {
    JsonObject mark = new JsonObject();
    if (!calibration.getValueUnit().equals(Calibration.DEFAULT_VALUE_UNIT)) {
      mark.addProperty("unit", calibration.getValueUnit());
    }
    double noData = ImageProperties.noData(image).orElse(Double.NaN);
    if (Double.isFinite(noData)) {
      mark.addProperty("nodata", noData);
    }
    return mark;
  }

  /** Viewers ramp from black to one colour, so a LUT that ends in black becomes grey. */
  private static int colour(LUT lut) {
    int brightest = lut.getRGB(lut.getMapSize() - 1) & 0xffffff;
    return brightest == 0 ? 0xffffff : brightest;
  }

  private static JsonObject transformation(String type, JsonArray values) {
    JsonObject transformation = new JsonObject();
    transformation.addProperty("type", type);
    transformation.add(type, values);
    return transformation;
  }

  private static JsonArray list(JsonElement... entries) {
    JsonArray list = new JsonArray();
    for (JsonElement entry : entries) {
      list.add(entry);
    }
    return list;
  }

  private static double step(double given) {
    return finite(given) == 0 ? 1 : given;
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
