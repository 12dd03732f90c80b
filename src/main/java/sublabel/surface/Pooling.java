package sublabel.surface;

import java.util.Arrays;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;

/**
 * Gaussian means over a map of cells. A blur that repeats the border would give a corner's one cell
 * a quarter of the weight, and the height there would follow its noise.
 */
final class Pooling {
  private Pooling() {}

  /** Returns the means of the cells that have data, for a standard deviation in cells. */
  static Plane of(Plane map, double sigma) {
    Plane framed = new Plane(map.width + 2, map.height + 2);
    Arrays.fill(framed.values, Float.NaN);
    for (int y = 0; y < map.height; y++) {
      System.arraycopy(map.values, y * map.width, framed.values, inside(framed, y), map.width);
    }
    new GaussianBlur(sigma).blur(framed);
    Plane means = new Plane(map.width, map.height);
    for (int y = 0; y < map.height; y++) {
      System.arraycopy(framed.values, inside(framed, y), means.values, y * map.width, map.width);
    }
    return means;
  }

  private static int inside(Plane framed, int y) {
    return (y + 1) * framed.width + 1;
  }
}
