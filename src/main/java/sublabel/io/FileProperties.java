package sublabel.io;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** What a file says of an image that ImageJ has no field for, kept among the image's properties. */
public final class FileProperties {
  private static final String NO_DATA = "NoData";
  private static final String Z_STEP_KNOWN = "ZStepKnown";

  private FileProperties() {}

  /** Gives a result what its source's file says of the grid: the orientation and the geometry. */
  public static void carry(ImagePlus source, ImagePlus result) {
    Orientation.of(source).attachTo(result);
    NiftiHeader.carry(source, result);
    result.setProp(Z_STEP_KNOWN, source.getProp(Z_STEP_KNOWN));
  }

  /** Notes the value that stands for no data, as the float that such a pixel is read as. */
  public static void setNoData(ImagePlus image, double value) {
    double size = Math.abs(value);
    // Some writers print the extreme floats with six digits.
    boolean extreme = Double.isFinite(value) && size > Float.MAX_VALUE * (1 - 2e-6);
    double held = extreme ? Math.copySign(Float.MAX_VALUE, value) : (float) value;
    image.setProp(NO_DATA, Double.toString(held));
  }

  /** Returns the value that stands for no data. */
  public static OptionalDouble noData(ImagePlus image) {
    String text = image.getProp(NO_DATA);
    return text == null ? OptionalDouble.empty() : Numbers.parse(text);
  }

  /** Notes whether the file gives the distance between slices. */
  public static void setZStepKnown(ImagePlus image, boolean known) {
    image.setProp(Z_STEP_KNOWN, Boolean.toString(known));
  }

  /** Returns whether the file gave the distance between slices. */
  public static boolean isZStepKnown(ImagePlus image) {
    return Boolean.parseBoolean(image.getProp(Z_STEP_KNOWN));
  }

  /** Returns the keys and values, in turn, of the properties that a TIFF has no other place for. */
  static List<String> stored(ImagePlus image) {
    String[] all = image.getPropertiesAsArray();
    Map<String, String> properties = new TreeMap<>();
    for (int i = 0; all != null && i < all.length; i += 2) {
      properties.put(all[i], all[i + 1]);
    }
    properties.remove(Z_STEP_KNOWN);
    properties.remove("Slice_Label");
    List<String> stored = new ArrayList<>();
    properties.forEach((key, value) -> Collections.addAll(stored, key, value));
    return stored;
  }
}
