package sublabel.io;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The properties of an image that go from file to file. */
final class FileProperties {
  private FileProperties() {}

  /** Gives a result what its source's file says of the grid: the orientation and the geometry. */
  static void carry(ImagePlus source, ImagePlus result) {
    Orientation.of(source).attachTo(result);
    NiftiHeader.carry(source, result);
  }

  /** Returns the keys and values, in turn, of the properties that a TIFF has no other place for. */
  static List<String> stored(ImagePlus image) {
    String[] all = image.getPropertiesAsArray();
    Map<String, String> properties = new TreeMap<>();
    for (int i = 0; all != null && i < all.length; i += 2) {
      properties.put(all[i], all[i + 1]);
    }
    properties.remove("Slice_Label");
    List<String> stored = new ArrayList<>();
    properties.forEach((key, value) -> Collections.addAll(stored, key, value));
    return stored;
  }
}
