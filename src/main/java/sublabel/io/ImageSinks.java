package sublabel.io;

import ij.ImagePlus;
import ij.ImageStack;
import java.awt.Rectangle;

/** Moves pixels between sinks and ImageJ's stacks. */
public final class ImageSinks {
  private ImageSinks() {}

  /** Returns a virtual stack of what a sink holds: of each plane, a corner of this size. */
  public static ImageStack stack(ImageSink sink, FileShape shape, int width, int height) {
    return new LazyStack(
        width,
        height,
        shape.planes(),
        shape.type,
        (plane, area) -> {
          int colours = shape.type.colours();
          int channel = plane % shape.channels * colours;
          int position = plane / shape.channels;
          float[] values = new float[area.width * area.height];
          Object pixels = shape.type.newPixels(values);
          for (int c = 0; c < colours; c++) {
            sink.read(
                channel + c, position % shape.slices, position / shape.slices, area, values, 0);
            shape.type.store(values, c, pixels);
          }
          return pixels;
        });
  }

  /** Writes the stored values of all planes of an image. */
  static void copy(ImagePlus image, ImageSink sink) {
    PixelType type = PixelType.of(image);
    ImageStack stack = image.getStack();
    Rectangle all = new Rectangle(image.getWidth(), image.getHeight());
    for (int n = 1; n <= stack.getSize(); n++) {
      int[] position = image.convertIndexToPosition(n);
      Object pixels = stack.getPixels(n);
      float[] values =
          type == PixelType.FLOAT32 ? (float[]) pixels : new float[all.width * all.height];
      for (int c = 0; c < type.colours(); c++) {
        type.load(pixels, c, values, 0);
        int channel = (position[0] - 1) * type.colours() + c;
        sink.write(channel, position[1] - 1, position[2] - 1, all, values, 0);
      }
    }
  }
}
