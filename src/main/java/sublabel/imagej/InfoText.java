package sublabel.imagej;

import ij.ImagePlus;
import java.util.Map;
import java.util.TreeMap;

/**
 * Puts a readable report at the end of an image's Info text, which Image > Show Info prints. Left
 * to itself, that command lists the properties in no order, and only the length of a long one.
 */
final class InfoText {
  private static final String HEADING = "Sublabel report";
  private static final String INDENT = "  ";

  /** With this property, Show Info leaves out its own list. */
  private static final String HIDE_PROPERTIES = "HideInfo";

  private InfoText() {}

  /**
   * Replaces the report of an earlier run, and keeps all other text.
   *
   * @param lines the report's text by key, without the prefix of its properties
   */
  static void write(ImagePlus image, Map<String, String> lines) {
    Map<String, String> sorted = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    String[] properties = image.getPropertiesAsArray();
    for (int i = 0; properties != null && i < properties.length; i += 2) {
      if (!properties[i].matches("sublabel\\..*|HideInfo|Slice_Label|UniqueName|CurrentLUT")) {
        sorted.put(properties[i], properties[i + 1]);
      }
    }
    lines.forEach((key, text) -> sorted.put(Reports.PREFIX + key, text));

    String before = image.getInfoProperty() == null ? "" : image.getInfoProperty();
    StringBuilder info =
        new StringBuilder(before.replaceAll("(?m)^" + HEADING + "\n(" + INDENT + ".*\n)*+", ""));
    if (info.length() > 0 && info.charAt(info.length() - 1) != '\n') {
      info.append('\n');
    }
    info.append(HEADING).append('\n');
    sorted.forEach(
        (key, text) ->
            info.append(INDENT).append((key + ": " + text).replaceAll("\\R", " ")).append('\n'));
    image.setProperty("Info", info.toString());

    // A slice label of several lines, as in a DICOM series, is printed in place of the Info text.
    String label = image.getStack().getSliceLabel(image.getCurrentSlice());
    image.setProp(HIDE_PROPERTIES, label != null && label.contains("\n") ? null : "true");
  }
}
