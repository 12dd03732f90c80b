package sublabel.image;

import java.util.Locale;
import java.util.OptionalDouble;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Source;
import sublabel.internal.image.ImgPlanes;
import sublabel.internal.image.LazyImages;
import sublabel.model.Grid;
import sublabel.model.InvalidInputException;

/**
 * An ImgLib2 image with named axes and a voxel spacing, read as planes of floats. It is a view: the
 * pixels are neither copied nor changed. An RGB image has three channels for each of its own.
 */
public final class Hyperstack implements Source {
  private static final String[] DEFAULT_AXES = {"X", "XY", "XYZ", "XYZT", "XYCZT"};

  private final RandomAccessibleInterval<?> image;
  private final String axes;
  private final Source pixels;
  private final double[] spacing;
  private final double unitOfX;
  private final boolean zStepKnown;
  private final OptionalDouble noData;

  Hyperstack(RandomAccessibleInterval<?> image, String axes, Source pixels) {
    this(image, axes, pixels, new double[] {1, 1, 1}, 1, true, OptionalDouble.empty());
  }

  private Hyperstack(
      RandomAccessibleInterval<?> image,
      String axes,
      Source pixels,
      double[] spacing,
      double unitOfX,
      boolean zStepKnown,
      OptionalDouble noData) {
    this.image = image;
    this.axes = axes;
    this.pixels = pixels;
    this.spacing = spacing;
    this.unitOfX = unitOfX;
    this.zStepKnown = zStepKnown;
    this.noData = noData;
  }

  /**
   * Wraps pixels that are read as they are needed, for Sublabel's own hosts.
   *
   * @param type a pixel of the type that the source stores
   */
  public static Hyperstack over(Source source, NativeType<?> type) {
    ImageShape shape = ImageShape.of(type, source);
    return new Hyperstack(LazyImages.of(source, shape), shape.axes(), source);
  }

  /** Wraps an image whose axes are X, XY, XYZ, XYZT or XYCZT, by their number. */
  public static Hyperstack of(RandomAccessibleInterval<?> image) {
    return of(image, defaultAxes(image.numDimensions()));
  }

  static String defaultAxes(int count) {
    if (count < 1 || count > DEFAULT_AXES.length) {
      throw new InvalidInputException(
          "An image must have 1 to 5 axes, but this one has " + count + ".");
    }
    return DEFAULT_AXES[count - 1];
  }

  /**
   * Wraps an image of real numbers or RGB colours.
   *
   * @param axes a letter of XYCZT for each axis, such as "XYC"; X and Y come first
   */
  public static Hyperstack of(RandomAccessibleInterval<?> image, String axes) {
    String names = axes.trim().toUpperCase(Locale.ROOT);
    if (names.length() != image.numDimensions()
        || !names.matches("X(Y[CZT]*)?")
        || names.chars().distinct().count() != names.length()) {
      throw new InvalidInputException(
          "axes must name each of the image's "
              + image.numDimensions()
              + " axes once, with X and Y first and then C, Z or T, but is \""
              + axes
              + "\".");
    }
    for (long length : image.dimensionsAsLongArray()) {
      if (length < 1 || length > Grid.MAX_PIXELS) {
        throw new InvalidInputException(
            "An axis must be 1 to " + Grid.MAX_PIXELS + " pixels long, but one is " + length + ".");
      }
    }
    Object type = image.getType();
    if (!(type instanceof RealType || type instanceof ARGBType)) {
      throw new InvalidInputException(
          "Pixels must be real numbers or RGB, but are " + type.getClass().getSimpleName() + ".");
    }
    Hyperstack stack = new Hyperstack(image, names, new ImgPlanes(image, names));
    stack.planeGrid();
    return stack;
  }

  /** Returns a copy with this distance between voxels, in any one unit. */
  public Hyperstack withSpacing(double x, double y, double z) {
    double[] steps = {x, y, z};
    for (double step : steps) {
      if (!(step > 0) || Double.isInfinite(step)) {
        throw new InvalidInputException(
            "The voxel spacing must be positive, but is " + x + " x " + y + " x " + z + ".");
      }
    }
    return new Hyperstack(image, axes, pixels, steps, unitOfX, true, noData);
  }

  /** Returns a copy with this {@link #unitOfX}, for Sublabel's own hosts. */
  public Hyperstack withUnitOfX(double length) {
    return new Hyperstack(image, axes, pixels, spacing, length, zStepKnown, noData);
  }

  /**
   * Returns the length of the unit that the user knows X in, measured in that of the spacing: 0.001
   * for pixels in nanometres beside slices in micrometres, and usually 1.
   */
  public double unitOfX() {
    return unitOfX;
  }

  /**
   * Returns a copy whose spacing along Z was only assumed, so that jobs that measure heights warn.
   */
  public Hyperstack withUnknownZStep() {
    return new Hyperstack(image, axes, pixels, spacing, unitOfX, false, noData);
  }

  /** Returns false if the spacing along Z was only assumed. */
  public boolean isZStepKnown() {
    return zStepKnown;
  }

  /** Returns a copy in which pixels of this value stand for no data, as a GDAL_NODATA tag says. */
  public Hyperstack withNoData(double value) {
    return new Hyperstack(
        image, axes, pixels, spacing, unitOfX, zStepKnown, OptionalDouble.of(value));
  }

  /** Returns the value that stands for no data, if the image declares one. */
  public OptionalDouble noData() {
    return noData;
  }

  /**
   * Returns a copy with the spacing and the no-data value of another, of which it may be a crop.
   */
  public Hyperstack withMetadataOf(Hyperstack other) {
    return new Hyperstack(
        image, axes, pixels, other.spacing, other.unitOfX, other.zStepKnown, other.noData);
  }

  /**
   * Returns a copy that is read through another source and declares no value as no data, for
   * Sublabel's own packages.
   */
  public Hyperstack readThrough(Source source) {
    return new Hyperstack(
        image, axes, source, spacing, unitOfX, zStepKnown, OptionalDouble.empty());
  }

  /** Returns the wrapped image. */
  public RandomAccessibleInterval<?> image() {
    return image;
  }

  /** Returns a letter of XYCZT for each axis of the wrapped image. */
  public String axes() {
    return axes;
  }

  /** Returns whether the pixels are RGB colours. */
  public boolean isRgb() {
    return image.getType() instanceof ARGBType;
  }

  /** Returns the length along X. */
  public int width() {
    return length(Axis.X);
  }

  /** Returns the length along Y. */
  public int height() {
    return length(Axis.Y);
  }

  /** Returns the number of channels, with red, green and blue counted as three. */
  public int channels() {
    return length(Axis.C);
  }

  /** Returns the length along Z. */
  public int slices() {
    return length(Axis.Z);
  }

  /** Returns the length along T. */
  public int frames() {
    return length(Axis.T);
  }

  /** Returns the distance between voxels along X (0), Y (1) or Z (2). */
  public double spacing(int axis) {
    return spacing[axis];
  }

  /**
   * Returns the spacing along X, Y and Z in units of that along X, as the total variation takes it.
   */
  public double[] relativeSpacing() {
    return new double[] {1, spacing[1] / spacing[0], spacing[2] / spacing[0]};
  }

  /** Returns the grid of one plane. */
  public Grid planeGrid() {
    return Grid.of(width(), height());
  }

  /** Returns the grid of all slices of one channel and frame. */
  public Grid volumeGrid() {
    return Grid.of(width(), height(), slices());
  }

  /** Returns a copy of one plane, row by row. */
  public float[] plane(int channel, int slice, int frame) {
    float[] plane = new float[planeGrid().size()];
    read(channel, slice, frame, plane, 0);
    return plane;
  }

  /** Returns a copy of all slices of one channel and frame. */
  public float[] volume(int channel, int frame) {
    float[] volume = new float[volumeGrid().size()];
    for (int slice = 0; slice < slices(); slice++) {
      read(channel, slice, frame, volume, slice * width() * height());
    }
    return volume;
  }

  /** Copies one plane into {@code target} from {@code offset} on. */
  public void read(int channel, int slice, int frame, float[] target, int offset) {
    read(Region.plane(this, channel, slice, frame), target, offset);
  }

  /** Copies a region, for Sublabel's own packages. */
  @Override
  public void read(Region region, float[] target, int offset) {
    pixels.read(region, target, offset);
  }

  /** Returns the length along an axis, for Sublabel's own packages. */
  @Override
  public int length(Axis axis) {
    return pixels.length(axis);
  }

  /** Returns these axes, size and pixel type, for Sublabel's own packages. */
  public ImageShape shape() {
    return new ImageShape(image.getType(), axes, image.dimensionsAsLongArray());
  }

  /**
   * Returns the shape with this width, height, channels and pixel type, and these slices and
   * frames.
   */
  public ImageShape shape(int slices, int frames) {
    return ImageShape.of(image.getType(), this, channels() / (isRgb() ? 3 : 1), slices, frames);
  }

  /** Returns the same with 32-bit pixels. RGB becomes three channels. */
  public ImageShape floatShape() {
    return isRgb()
        ? ImageShape.of(new FloatType(), this)
        : new ImageShape(new FloatType(), axes, image.dimensionsAsLongArray());
  }
}
