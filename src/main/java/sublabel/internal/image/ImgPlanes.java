package sublabel.internal.image;

import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Sink;

/** Reads and writes the regions of an ImgLib2 image with named axes. */
public final class ImgPlanes implements Sink {
  private final RandomAccessibleInterval<?> image;
  private final String axes;
  private final boolean rgb;

  /** Wraps an image, with a letter of XYCZT for each axis. */
  public ImgPlanes(RandomAccessibleInterval<?> image, String axes) {
    this.image = image;
    this.axes = axes;
    rgb = image.getType() instanceof ARGBType;
  }

  /** Returns the wrapped image. */
  public RandomAccessibleInterval<?> image() {
    return image;
  }

  /** Returns whether pixels of a type are rounded to whole numbers, as RGB colours are too. */
  public static boolean holdsIntegers(Object type) {
    return type instanceof IntegerType || type instanceof ARGBType;
  }

  /** Returns how many bits up a channel's colour lies in an RGB pixel. */
  static int colourShift(int channel) {
    return 16 - 8 * (channel % 3);
  }

  @Override
  public int length(Axis axis) {
    int at = axes.indexOf(axis.name());
    return (at < 0 ? 1 : (int) image.dimension(at)) * (axis == Axis.C && rgb ? 3 : 1);
  }

  @Override
  public void read(Region region, float[] target, int offset) {
    int shift = colourShift(region.channel);
    PlaneArray array = array(region);
    if (array != null) {
      array.read(region, shift, target, offset);
      return;
    }
    Cursor<?> cursor = cursor(region);
    for (int i = offset; i < offset + region.size(); i++) {
      target[i] =
          rgb
              ? (((ARGBType) cursor.next()).get() >> shift) & 0xff
              : ((RealType<?>) cursor.next()).getRealFloat();
    }
  }

  @Override
  public void write(Region region, float[] values, int offset) {
    int shift = colourShift(region.channel);
    if (rgb) {
      // The colours of a pixel share one int, and may come from different threads.
      synchronized (this) {
        write(region, shift, values, offset);
      }
    } else {
      write(region, shift, values, offset);
    }
  }

  private void write(Region region, int shift, float[] values, int offset) {
    PlaneArray array = array(region);
    if (array != null) {
      array.write(region, shift, values, offset);
      return;
    }
    Cursor<?> cursor = cursor(region);
    for (int i = offset; i < offset + region.size(); i++) {
      set(cursor.next(), shift, values[i]);
    }
  }

  /** Gives a pixel, or one colour of it, the nearest value that it can hold. */
  static void set(Object pixel, int shift, float value) {
    if (pixel instanceof ARGBType) {
      ((ARGBType) pixel).set(PlaneArray.withColour(((ARGBType) pixel).get(), shift, value));
    } else if (pixel instanceof IntegerType) {
      IntegerType<?> integer = (IntegerType<?>) pixel;
      integer.setInteger(
          Math.round(Math.max(integer.getMinValue(), Math.min(integer.getMaxValue(), value))));
    } else {
      ((RealType<?>) pixel).setReal(value);
    }
  }

  private @Nullable PlaneArray array(Region region) {
    long plane = 0;
    for (int axis = axes.length() - 1; axis >= 2; axis--) {
      plane = plane * image.dimension(axis) + coordinate(axis, region);
    }
    return PlaneArray.of(image, plane, length(Axis.X), length(Axis.Y));
  }

  private Cursor<?> cursor(Region region) {
    RandomAccessibleInterval<?> view = image;
    for (int axis = axes.length() - 1; axis >= 2; axis--) {
      view = Views.hyperSlice(view, axis, view.min(axis) + coordinate(axis, region));
    }
    long[] min = view.minAsLongArray();
    long[] max = new long[min.length];
    for (int axis = 0; axis < min.length; axis++) {
      min[axis] += axis == 0 ? region.x : region.y;
      max[axis] = min[axis] + (axis == 0 ? region.width : region.height) - 1;
    }
    return Views.flatIterable(Views.interval(view, new FinalInterval(min, max))).cursor();
  }

  private int coordinate(int axis, Region region) {
    char name = axes.charAt(axis);
    return name == 'Z' ? region.slice : name == 'T' ? region.frame : region.channel / (rgb ? 3 : 1);
  }
}
