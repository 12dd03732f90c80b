package sublabel.io;

import ij.ImagePlus;
import ij.ImageStack;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Source;
import sublabel.internal.imageplus.StackViews;

/** An opened input: pixels that are read as they are needed, and what its file says of them. */
public final class ImageSource implements AutoCloseable {
  private final Source pixels;
  private final FileShape shape;
  private final ImagePlus metadata;
  private final Runnable closer;

  private ImageSource(Source pixels, FileShape shape, ImagePlus metadata, Runnable closer) {
    this.pixels = pixels;
    this.shape = shape;
    this.metadata = metadata;
    this.closer = closer;
  }

  /** Returns the source of stored values of a type, whose {@link #metadata} is yet to be set. */
  public static ImageSource of(Source pixels, PixelType type) {
    FileShape shape = FileShape.of(pixels, type);
    ImagePlus metadata =
        Stacks.image(LazyStack.corner(pixels, type), shape.channels, shape.slices, shape.frames);
    if (type == PixelType.INT16) {
      metadata.getCalibration().setSigned16BitCalibration();
    }
    return new ImageSource(pixels, shape, metadata, () -> {});
  }

  static ImageSource of(ImagePlus image) {
    StackSource pixels = new StackSource(image);
    ImageStack stack = image.getStack();
    Runnable closer = stack instanceof LazyStack ? ((LazyStack) stack)::close : () -> {};
    return new ImageSource(pixels, pixels.shape(), image, closer);
  }

  /** Returns the size and the stored type. */
  public FileShape shape() {
    return shape;
  }

  /**
   * Returns an image with the title, axes, type, calibration, LUTs, labels and properties. It may
   * show only a corner of each plane.
   */
  public ImagePlus metadata() {
    return metadata;
  }

  /**
   * Returns the image for a job: in the values that ImageJ shows, with spacing and no-data value.
   */
  public Hyperstack hyperstack() {
    return StackViews.over(pixels, shape.type.pixel(), metadata);
  }

  /** Returns the same planes along other axes, which {@link Stacks#withAxes} describes. */
  public ImageSource withAxes(String axes) {
    ImagePlus renamed = Stacks.withAxes(metadata, axes);
    PixelType type = PixelType.of(renamed);
    AxisOrder order = Stacks.order(metadata, axes);
    FileShape to =
        new FileShape(
            shape.width,
            shape.height,
            order.length('C'),
            order.length('Z'),
            order.length('T'),
            type);
    return new ImageSource(new Reordered(pixels, order, to), to, renamed, closer);
  }

  /** Returns the image as its orientation tag says that it is shown. */
  public ImageSource upright() {
    if (Orientation.of(metadata).isUpright()) {
      return this;
    }
    ImageSource turned = of(Orientation.upright(metadata));
    return new ImageSource(turned.pixels, turned.shape, turned.metadata, closer);
  }

  /** Returns whether another image is turned in the same way for display, and in space. */
  public boolean isOrientedLike(ImageSource other) {
    return Orientation.of(metadata).code() == Orientation.of(other.metadata).code()
        && !NiftiHeader.differInSpace(metadata, other.metadata);
  }

  /** Removes the temporary files of a compressed input. */
  @Override
  public void close() {
    closer.run();
  }

  private static final class Reordered implements Source {
    private final Source from;
    private final AxisOrder order;
    private final FileShape shape;

    Reordered(Source from, AxisOrder order, FileShape shape) {
      this.from = from;
      this.order = order;
      this.shape = shape;
    }

    @Override
    public int length(Axis axis) {
      return shape.length(axis);
    }

    @Override
    public void read(Region region, float[] target, int offset) {
      int colours = shape.type.colours();
      int channels = from.length(Axis.C) / colours;
      int slices = from.length(Axis.Z);
      int plane = order.index(shape.plane(region));
      from.read(
          new Region(
              plane % channels * colours + region.channel % colours,
              plane / channels % slices,
              plane / channels / slices,
              region.x,
              region.y,
              region.width,
              region.height),
          target,
          offset);
    }
  }
}
