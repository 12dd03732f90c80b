package sublabel.io;

import ij.ImagePlus;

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
    return new FileShape(
        lengths[0], lengths[1], lengths[2], lengths[3], lengths[4], PixelType.of(image));
  }

  /** Returns the number of planes. */
  public int planes() {
    return Math.multiplyExact(channels, Math.multiplyExact(slices, frames));
  }

  /** Returns the bytes of a plane in a file. */
  long planeBytes() {
    return (long) width * height * type.bytes();
  }

  long bytes() {
    return planeBytes() * planes();
  }
}
