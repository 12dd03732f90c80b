package sublabel.io;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.util.function.ToIntFunction;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Source;

/**
 * The size and pixel type of an image in a file. An RGB pixel counts as one channel, as in ImageJ.
 */
public final class FileShape {
  /** The length along X. */
  public final int width;

  /** The length along Y. */
  public final int height;

  /** The number of channels. */
  public final int channels;

  /** The length along Z. */
  public final int slices;

  /** The length along T. */
  public final int frames;

  /** The type of a pixel. */
  public final PixelType type;

  /** Takes the lengths of the axes. */
  public FileShape(int width, int height, int channels, int slices, int frames, PixelType type) {
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.slices = slices;
    this.frames = frames;
    this.type = type;
  }

  /** Returns the shape of an ImageJ image. */
  public static FileShape of(ImagePlus image) {
    int[] lengths = image.getDimensions();
    Rectangle plane = LazyStack.bounds(image.getStack());
    return new FileShape(
        plane.width, plane.height, lengths[2], lengths[3], lengths[4], PixelType.of(image));
  }

  /** Returns the shape of a source whose values are stored in a type. */
  public static FileShape of(Source source, PixelType type) {
    return of(source::length, type);
  }

  /** Returns the shape of a result that is yet to be made. */
  public static FileShape of(ImageShape shape, PixelType type) {
    return of(shape::length, type);
  }

  private static FileShape of(ToIntFunction<Axis> lengths, PixelType type) {
    return new FileShape(
        lengths.applyAsInt(Axis.X),
        lengths.applyAsInt(Axis.Y),
        lengths.applyAsInt(Axis.C) / type.colours(),
        lengths.applyAsInt(Axis.Z),
        lengths.applyAsInt(Axis.T),
        type);
  }

  /** Returns a length as {@link Source#length} does, with three channels for each RGB one. */
  public int length(Axis axis) {
    switch (axis) {
      case X:
        return width;
      case Y:
        return height;
      case C:
        return channels * type.colours();
      case Z:
        return slices;
      case T:
        return frames;
    }
    throw new AssertionError(axis);
  }

  /** Returns the plane of a region, counted from 0 in ImageJ's order. */
  int plane(Region region) {
    return (region.frame * slices + region.slice) * channels + region.channel / type.colours();
  }

  /** Returns the number of planes. */
  public int planes() {
    return Math.multiplyExact(channels, Math.multiplyExact(slices, frames));
  }

  /** Returns the bytes of a plane in a file. */
  long planeBytes() {
    return (long) width * height * type.bytes();
  }

  /** Returns the bytes of all pixels in a file. */
  public long bytes() {
    return planeBytes() * planes();
  }
}
