package sublabel.internal.smoothing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import sublabel.internal.runtime.Box;

/** Places the patches on which an image is surveyed. Their number does not grow with the image. */
public final class Sampling {
  /** All patches together have about so many pixels, which is a plane of 512 x 512. */
  private static final int PIXELS = 1 << 18;

  /** A patch's lengths along x, y and each further axis, by the number of further axes. */
  private static final int[][] SIDES = {{64, 1}, {32, 12}, {32, 6}};

  /** The patches of a long stack come from so many places in it, so that few planes are read. */
  private static final int MOST_PLACES = 16;

  /** The scouts have so many times the pixels and the places. */
  private static final int SCOUT_PIXELS = 64;

  private static final int SCOUT_PLACES = 4;

  private static final double GOLDEN_RATIO = 0.6180339887;
  private static final double ROOT_OF_TWO = 0.4142135624;

  private Sampling() {}

  /**
   * Returns boxes of one size. They tile a small image, and are spread evenly over a large one.
   *
   * @param lengths those of the image along x, y, z and time
   * @param couplings over 0 for the axes along which pixels help each other
   */
  public static List<Box> boxes(int[] lengths, double[] couplings) {
    return boxes(lengths, couplings, PIXELS, MOST_PLACES);
  }

  /**
   * Returns many more boxes of that size, for a quick look at what those miss, in the order in
   * which files hold them. There are none if those tile the image.
   */
  public static List<Box> scouts(int[] lengths, double[] couplings) {
    List<Box> scouts = boxes(lengths, couplings, SCOUT_PIXELS * PIXELS, SCOUT_PLACES * MOST_PLACES);
    if (scouts.size() == boxes(lengths, couplings).size()) {
      scouts.clear();
    }
    for (int axis = 0; axis < lengths.length; axis++) {
      int slower = axis;
      scouts.sort(Comparator.comparingInt(box -> box.start(slower)));
    }
    return scouts;
  }

  private static List<Box> boxes(int[] lengths, double[] couplings, int pixels, int places) {
    int[] bySide = SIDES[Smoother.furtherAxes(lengths, couplings)];
    int[] sides = new int[lengths.length];
    int[] counts = new int[lengths.length];
    int size = 1;
    double all = 1;
    for (int axis = 0; axis < lengths.length; axis++) {
      sides[axis] = Math.min(lengths[axis], couplings[axis] > 0 ? bySide[axis / 2] : 1);
      counts[axis] = (int) Math.round((double) lengths[axis] / sides[axis]);
      size *= sides[axis];
      all *= counts[axis];
    }
    int wanted = pixels / Math.max(size, SIDES[0][0] * SIDES[0][0]);
    List<Box> boxes = new ArrayList<>();
    for (int index = 0; index < Math.min(all, wanted); index++) {
      double[] place = all <= wanted ? onGrid(index, counts) : onLattice(index, wanted, places);
      int[] starts = new int[lengths.length];
      for (int axis = 0; axis < starts.length; axis++) {
        starts[axis] = (int) Math.round(place[axis] * (lengths[axis] - sides[axis]));
      }
      boxes.add(new Box(starts, sides));
    }
    return boxes;
  }

  private static double[] onGrid(int index, int[] counts) {
    double[] place = new double[counts.length];
    for (int axis = 0, rest = index; axis < counts.length; rest /= counts[axis], axis++) {
      place[axis] = counts[axis] == 1 ? 0.5 : rest % counts[axis] / (counts[axis] - 1.0);
    }
    return place;
  }

  /** Multiples of irrational numbers spread any number of points evenly. */
  private static double[] onLattice(int index, int count, int mostPlaces) {
    int places = Math.min(mostPlaces, count);
    int place = index * places / count;
    return new double[] {
      (index + 0.5) * GOLDEN_RATIO % 1,
      (index + 0.5) * ROOT_OF_TWO % 1,
      (place + 0.5) * GOLDEN_RATIO % 1,
      place / (places - 1.0)
    };
  }
}
