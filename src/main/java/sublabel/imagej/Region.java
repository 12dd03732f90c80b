package sublabel.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Point;
import java.awt.Rectangle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sublabel.model.InvalidInputException;

/** The pixels of a plane that an image's area selection holds, or all if it has none. */
final class Region {
  private final Rectangle bounds;
  private final boolean whole;

  /** The selected pixels from {@link #origin} on; none for a rectangle. */
  private final @Nullable ImageProcessor mask;

  private final Point origin;

  private Region(ImagePlus image, @Nullable Roi roi) {
    whole = roi == null;
    mask = roi == null ? null : roi.getMask();
    Rectangle all = new Rectangle(image.getWidth(), image.getHeight());
    Rectangle drawn = roi == null ? all : roi.getBounds();
    origin = drawn.getLocation();
    bounds = all.intersection(drawn);
    if (bounds.isEmpty()) {
      throw new InvalidInputException("The selection lies outside the image.");
    }
  }

  static Region of(ImagePlus image) {
    Roi roi = image.getRoi();
    return new Region(image, roi != null && roi.isArea() ? roi : null);
  }

  /** Returns whether nothing is selected. */
  boolean isWhole() {
    return whole;
  }

  Rectangle bounds() {
    return new Rectangle(bounds);
  }

  boolean contains(int x, int y) {
    return bounds.contains(x, y)
        && (mask == null || mask.getPixel(x - origin.x, y - origin.y) != 0);
  }

  /** Returns a value that equals that of another region just if they hold the same pixels. */
  List<Object> shape() {
    return Arrays.asList(bounds, mask == null ? null : ByteBuffer.wrap((byte[]) mask.getPixels()));
  }
}
