package sublabel.internal.runtime;

import java.util.Arrays;
import java.util.function.Predicate;
import sublabel.model.Grid;

/**
 * Cuts a box into numbered tiles, with the first axis running fastest. Each tile is worked on with
 * a margin of its neighbours' pixels, which is then dropped, so that its border does not show.
 * Immutable.
 */
public final class Tiling {
  // The margin of fitting(), which is a quarter of a tile's side within these limits.
  private static final int LEAST_MARGIN = 4;
  private static final int GREATEST_MARGIN = 32;

  private final Box whole;
  private final Cut[] cuts;

  private Tiling(Box whole, Cut[] cuts) {
    this.whole = whole;
    this.cuts = cuts;
  }

  /** Returns the tiling whose only tile is the box. */
  public static Tiling of(Box whole) {
    Cut[] cuts = new Cut[whole.axes()];
    Arrays.setAll(cuts, axis -> new Cut(whole.length(axis), 1, 0, 0));
    return new Tiling(whole, cuts);
  }

  /** Cuts the longest side of the tiles until the largest one fits, or is a single pixel. */
  public static Tiling fitting(Box whole, Predicate<Grid> fits) {
    return fitting(whole, fits, true);
  }

  /** Does the same with no margins. */
  public static Tiling disjoint(Box whole, Predicate<Grid> fits) {
    return fitting(whole, fits, false);
  }

  private static Tiling fitting(Box whole, Predicate<Grid> fits, boolean overlap) {
    Tiling tiling = of(whole);
    while (!fits.test(tiling.largestTile())) {
      int longest = tiling.longestAxis();
      if (tiling.cuts[longest].longest() == 1) {
        break;
      }
      int count = tiling.cuts[longest].count + 1;
      int side = divideUp(whole.length(longest), count);
      int margin = Math.max(LEAST_MARGIN, Math.min(GREATEST_MARGIN, side / 4));
      tiling = tiling.with(longest, new Cut(whole.length(longest), count, 0, overlap ? margin : 0));
    }
    return tiling;
  }

  /** Cuts the longest side of the tiles until no core has more than so many pixels. */
  public static Tiling ofCores(Box whole, int mostPixels, int margin) {
    Tiling tiling = of(whole);
    while (tiling.largestCore() > mostPixels) {
      int axis = tiling.longestAxis();
      tiling =
          tiling.with(axis, new Cut(whole.length(axis), tiling.cuts[axis].count + 1, 0, margin));
    }
    return tiling;
  }

  /** Cuts an axis at every multiple of a side, counted from the box's start. */
  public Tiling cutEvery(int axis, int side, int margin) {
    int length = whole.length(axis);
    return with(axis, new Cut(length, divideUp(length, side), side, margin));
  }

  /**
   * Cuts an axis into the fewest equal parts that are at most so long with their margins. That must
   * be over two margins, or the whole length.
   */
  public Tiling cutToFit(int axis, long longest, int margin) {
    int length = whole.length(axis);
    int count = longest >= length ? 1 : divideUp(length, (int) longest - 2 * margin);
    return with(axis, new Cut(length, count, 0, margin));
  }

  /** Returns the tiling of a stretch of one axis, which is cut by the same rule. */
  public Tiling within(int axis, int start, int length) {
    Cut cut = cuts[axis];
    int count = cut.side == 0 ? Math.min(length, cut.count) : divideUp(length, cut.side);
    return new Tiling(whole.with(axis, start, length), cuts)
        .with(axis, new Cut(length, count, cut.side, cut.margin));
  }

  /** Returns the number of tiles. */
  public int count() {
    int count = 1;
    for (Cut cut : cuts) {
      count = Math.multiplyExact(count, cut.count);
    }
    return count;
  }

  /** Returns a tile's own pixels. */
  public Box core(int index) {
    return tile(index, false);
  }

  /** Returns a tile with its margins. */
  public Box padded(int index) {
    return tile(index, true);
  }

  /** Returns a grid that no tile with its margins exceeds along any axis. */
  public Grid largestTile() {
    int[] lengths = new int[cuts.length];
    Arrays.setAll(lengths, axis -> cuts[axis].longestPadded());
    return Grid.of(lengths);
  }

  /** Returns a tile with margins that are widened to the shape of {@link #largestTile}. */
  public Box uniform(int index) {
    Box box = padded(index);
    for (int axis = 0; axis < cuts.length; axis++) {
      int length = cuts[axis].longestPadded();
      box = box.with(axis, Math.min(box.start(axis), whole.end(axis) - length), length);
    }
    return box;
  }

  private long largestCore() {
    long pixels = 1;
    for (Cut cut : cuts) {
      pixels *= cut.longest();
    }
    return pixels;
  }

  private int longestAxis() {
    int longest = 0;
    for (int axis = 1; axis < cuts.length; axis++) {
      longest = cuts[axis].longest() >= cuts[longest].longest() ? axis : longest;
    }
    return longest;
  }

  private Tiling with(int axis, Cut cut) {
    Cut[] changed = cuts.clone();
    changed[axis] = cut;
    return new Tiling(whole, changed);
  }

  private Box tile(int index, boolean padded) {
    int[] starts = new int[cuts.length];
    int[] lengths = new int[cuts.length];
    int rest = index;
    for (int axis = 0; axis < cuts.length; axis++) {
      Cut cut = cuts[axis];
      int part = rest % cut.count;
      int margin = padded ? cut.margin : 0;
      int start = Math.max(0, cut.boundary(part) - margin);
      starts[axis] = whole.start(axis) + start;
      lengths[axis] = Math.min(cut.length, cut.boundary(part + 1) + margin) - start;
      rest /= cut.count;
    }
    return new Box(starts, lengths);
  }

  private static int divideUp(int length, int divisor) {
    return (length - 1) / divisor + 1;
  }

  /** The parts of one axis. A side of 0 stands for equal parts. */
  private static final class Cut {
    final int length;
    final int count;
    final int side;
    final int margin;

    Cut(int length, int count, int side, int margin) {
      this.length = length;
      this.count = count;
      this.side = side;
      this.margin = margin;
    }

    int boundary(int part) {
      return (int)
          (side == 0 ? (long) length * part / count : Math.min(length, (long) side * part));
    }

    int longest() {
      return side == 0 ? divideUp(length, count) : Math.min(length, side);
    }

    int longestPadded() {
      return Math.min(length, longest() + Math.min(2, count - 1) * margin);
    }
  }
}
