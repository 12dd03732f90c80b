package sublabel.internal.blocks;

/** A rectangle in one plane of a hyperstack, whose pixels are passed row by row. Immutable. */
public final class Region {
  public final int channel;
  public final int slice;
  public final int frame;
  public final int x;
  public final int y;
  public final int width;
  public final int height;

  /** Creates a region; all positions count from 0. */
  public Region(int channel, int slice, int frame, int x, int y, int width, int height) {
    this.channel = channel;
    this.slice = slice;
    this.frame = frame;
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
  }

  /** Returns a whole plane of a source. */
  public static Region plane(Source source, int channel, int slice, int frame) {
    return new Region(channel, slice, frame, 0, 0, source.length(Axis.X), source.length(Axis.Y));
  }

  /** Returns the number of pixels. */
  public int size() {
    return width * height;
  }
}
