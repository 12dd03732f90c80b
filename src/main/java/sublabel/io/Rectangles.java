package sublabel.io;

import java.awt.Rectangle;
import sublabel.internal.blocks.Region;

/** Rectangles of pixels that are stored row by row. */
public final class Rectangles {
  private Rectangles() {}

  /** Returns the area of a region within its plane. */
  public static Rectangle of(Region region) {
    return new Rectangle(region.x, region.y, region.width, region.height);
  }

  /** Copies the pixels that two rectangles share, between arrays with so many entries a pixel. */
  public static void copy(
      Object from,
      int fromOffset,
      Rectangle source,
      Object to,
      int toOffset,
      Rectangle target,
      int entries) {
    Rectangle common = source.intersection(target);
    for (int y = common.y; y < common.y + common.height; y++) {
      System.arraycopy(
          from,
          fromOffset + ((y - source.y) * source.width + common.x - source.x) * entries,
          to,
          toOffset + ((y - target.y) * target.width + common.x - target.x) * entries,
          common.width * entries);
    }
  }
}
