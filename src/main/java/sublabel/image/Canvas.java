package sublabel.image;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Sink;
import sublabel.internal.blocks.Walk;
import sublabel.internal.image.ImgPlanes;
import sublabel.internal.image.LazyImages;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.model.Grid;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/** A new image that a job writes its result into, a plane of floats at a time. */
public final class Canvas implements Sink {
  private final Img<?> image;
  private final Sink sink;
  private final Hyperstack stack;

  private Canvas(Img<?> image, String axes, Sink sink, @Nullable Hyperstack input) {
    this.image = image;
    this.sink = sink;
    Hyperstack plain = new Hyperstack(image, axes, sink);
    stack = input == null ? plain : plain.withMetadataOf(input);
  }

  private Canvas(Img<?> image, Sink sink, Hyperstack stack) {
    this.image = image;
    this.sink = sink;
    this.stack = stack;
  }

  /** Returns a canvas with the input's axes, size and pixel type. */
  public static Canvas like(Hyperstack input) {
    return onHeap(input.shape(), input);
  }

  /**
   * Returns a canvas with the input's width, height, channels and pixel type, and these slices and
   * frames.
   */
  public static Canvas like(Hyperstack input, int slices, int frames) {
    return onHeap(input.shape(slices, frames), input);
  }

  /** Returns a 32-bit canvas with the input's axes and size. RGB becomes three channels. */
  public static Canvas floats(Hyperstack input) {
    return onHeap(input.floatShape(), input);
  }

  /** Returns a 32-bit canvas with the axes of a grid, named as {@link Hyperstack} does. */
  public static Canvas floats(Grid grid) {
    long[] lengths = Arrays.stream(grid.lengths()).asLongStream().toArray();
    return onHeap(
        new ImageShape(new FloatType(), Hyperstack.defaultAxes(grid.axes()), lengths), null);
  }

  /**
   * Returns a canvas of a pixel type, with the input's width and height. Axes of length 1 after Y
   * are left out.
   */
  public static Canvas of(
      NativeType<?> type, Hyperstack input, int channels, int slices, int frames) {
    return onHeap(ImageShape.of(type, input, channels, slices, frames), input);
  }

  /** Returns a result's canvas where its host wants it, for Sublabel's own jobs. */
  public static Canvas open(
      Destination destination, String name, ImageShape shape, Hyperstack input) {
    return destination
        .open(name, shape)
        .map(sink -> new Canvas(imageOf(sink, shape, input), shape.axes(), sink, input))
        .orElseGet(() -> onHeap(shape, input));
  }

  /**
   * Returns the same image, written and read back through another sink, for Sublabel's own jobs.
   */
  public Canvas through(Sink other) {
    return new Canvas(image, other, stack);
  }

  /** Returns the same image, which declares a value as no data. */
  public Canvas withNoData(double value) {
    return new Canvas(image, sink, stack.withNoData(value));
  }

  /** Returns the image. */
  public Img<?> image() {
    return image;
  }

  /** Returns the image with its axes and spacing. */
  public Hyperstack stack() {
    return stack;
  }

  /**
   * Writes one plane from {@code offset} on. Integer types get the nearest value that they can
   * hold.
   */
  public void write(int channel, int slice, int frame, float[] source, int offset) {
    write(Region.plane(this, channel, slice, frame), source, offset);
  }

  /** Writes a region, for Sublabel's own packages. */
  @Override
  public void write(Region region, float[] values, int offset) {
    sink.write(region, values, offset);
  }

  /** Writes all planes, from an array that has them by channel, then slice, then frame. */
  public void writeAll(float[] source) {
    int size = stack.planeGrid().size();
    Walk.planes(this)
        .forEach(
            Progress.NONE,
            (plane, part) ->
                write(plane.channel(), plane.slice(), plane.frame(), source, plane.index() * size));
  }

  /** Reads a region back, for Sublabel's own packages. */
  @Override
  public void read(Region region, float[] target, int offset) {
    sink.read(region, target, offset);
  }

  /** Returns the length along an axis, for Sublabel's own packages. */
  @Override
  public int length(Axis axis) {
    return sink.length(axis);
  }

  private static Img<?> imageOf(Sink sink, ImageShape shape, Hyperstack input) {
    if (!(sink instanceof ImgPlanes)) {
      return LazyImages.of(sink, shape);
    }
    RandomAccessibleInterval<?> given = ((ImgPlanes) sink).image();
    if (given.equals(input.image())) {
      throw new InvalidInputException("A result cannot be written into its own input.");
    }
    return LazyImages.asImg(given);
  }

  private static Canvas onHeap(ImageShape shape, @Nullable Hyperstack input) {
    MemoryNeed.of("The result", MemoryNeed.CROP).plus(1, shape.bytes()).require();
    Img<?> image = create(shape);
    return new Canvas(image, shape.axes(), new ImgPlanes(image, shape.axes()), input);
  }

  @SuppressWarnings("unchecked") // Every NativeType is one of its own class.
  private static <T extends NativeType<T>> Img<T> create(ImageShape shape) {
    return new PlanarImgFactory<>(((T) shape.type()).createVariable()).create(shape.lengths());
  }
}
