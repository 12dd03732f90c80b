package sublabel.internal.runtime;

import sublabel.model.Grid;

/** A box of pixels within an image of any dimension. Immutable. */
public final class Box {
  private final int[] starts;
  private final int[] lengths;

  /** Creates the box that has so many pixels along each axis, from a corner on. */
  public Box(int[] starts, int[] lengths) {
    this.starts = starts.clone();
    this.lengths = lengths.clone();
  }

  /** Returns the box of a whole image. */
  public static Box of(int... lengths) {
    return new Box(new int[lengths.length], lengths);
  }

  /** Returns the number of axes. */
  public int axes() {
    return starts.length;
  }

  /** Returns the first position along an axis. */
  public int start(int axis) {
    return starts[axis];
  }

  /** Returns the position after the last. */
  public int end(int axis) {
    return starts[axis] + lengths[axis];
  }

  /** Returns the number of positions along an axis. */
  public int length(int axis) {
    return lengths[axis];
  }

  /** Returns a copy with another extent along one axis. */
  public Box with(int axis, int start, int length) {
    Box box = new Box(starts, lengths);
    box.starts[axis] = start;
    box.lengths[axis] = length;
    return box;
  }

  /** Returns the grid of its pixels. */
  public Grid grid() {
    return Grid.of(lengths);
  }
}
