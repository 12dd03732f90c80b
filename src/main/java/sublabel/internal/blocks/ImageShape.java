package sublabel.internal.blocks;

import java.util.Arrays;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/** The pixel type, axes and size of a result that is yet to be made. Immutable. */
public final class ImageShape {
  private final NativeType<?> type;
  private final String axes;
  private final long[] lengths;

  /**
   * Creates a shape with a letter of XYCZT for each length. A type that ImgLib2 cannot store in
   * arrays becomes float.
   */
  public ImageShape(Object type, String axes, long[] lengths) {
    this.type = type instanceof NativeType ? (NativeType<?>) type : new FloatType();
    this.axes = axes;
    this.lengths = lengths.clone();
  }

  /** Returns the shape with a source's width and height. Axes of length 1 after Y are left out. */
  public static ImageShape of(Object type, Source like, int channels, int slices, int frames) {
    StringBuilder axes = new StringBuilder("XY");
    long[] lengths = {like.length(Axis.X), like.length(Axis.Y), 0, 0, 0};
    int[] further = {channels, slices, frames};
    for (int i = 0; i < further.length; i++) {
      if (further[i] > 1) {
        lengths[axes.length()] = further[i];
        axes.append("CZT".charAt(i));
      }
    }
    return new ImageShape(type, axes.toString(), Arrays.copyOf(lengths, axes.length()));
  }

  /** Returns the shape with all of a source's lengths. */
  public static ImageShape of(Object type, Source like) {
    int channels = like.length(Axis.C) / (type instanceof ARGBType ? 3 : 1);
    return of(type, like, channels, like.length(Axis.Z), like.length(Axis.T));
  }

  /** Returns a pixel of its type. */
  public NativeType<?> type() {
    return type;
  }

  /** Returns a letter of XYCZT for each axis. */
  public String axes() {
    return axes;
  }

  /** Returns the length of each of those axes. */
  public long[] lengths() {
    return lengths.clone();
  }

  /** Returns a length as {@link Source#length} does. */
  public int length(Axis axis) {
    int at = axes.indexOf(axis.name());
    return (at < 0 ? 1 : (int) lengths[at]) * (axis == Axis.C && type instanceof ARGBType ? 3 : 1);
  }

  /** Returns the bytes of all pixels. */
  public long bytes() {
    double bytes =
        (type instanceof RealType ? ((RealType<?>) type).getBitsPerPixel() : Integer.SIZE) / 8.0;
    for (long length : lengths) {
      bytes *= length;
    }
    return (long) bytes;
  }
}
