package sublabel.io;

import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.awt.image.IndexColorModel;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Source;

/**
 * An ImageJ stack whose planes, or rectangles of them, are read when they are asked for. An
 * ImagePlus always holds one plane of each channel, so of large planes it is shown only a corner.
 */
final class LazyStack extends VirtualStack {
  /** Where the pixels come from. It is called from several threads. */
  interface Reader {
    /** Returns ImageJ's array for a rectangle of a plane, counted from 0. It is not changed. */
    Object read(int plane, Rectangle area);

    /** Gives back what the reader holds outside the heap. */
    default void close() {}
  }

  /** The side of a corner: enough for a display range, and small beside any heap. */
  private static final int CORNER = 512;

  /** ImageJ is shown whole planes of up to this part of the heap. */
  private static final double WHOLE_SHARE = 1.0 / 32;

  private final Rectangle bounds;
  private final int size;
  private final PixelType type;
  private final Reader reader;
  private final Map<Integer, String> labels = new HashMap<>();
  private boolean costly;

  /** Takes the size of a plane, and the number of planes. */
  LazyStack(int width, int height, int size, PixelType type, Reader reader) {
    this(
        new Rectangle(width, height),
        isLarge(width, height, type) ? CORNER : Integer.MAX_VALUE,
        size,
        type,
        reader);
  }

  private LazyStack(Rectangle bounds, int side, int size, PixelType type, Reader reader) {
    super(Math.min(side, bounds.width), Math.min(side, bounds.height));
    this.bounds = bounds;
    this.size = size;
    this.type = type;
    this.reader = reader;
  }

  /** Returns a stack of the stored values of a source. */
  static LazyStack of(Source source, PixelType type) {
    return of(source, type, Integer.MAX_VALUE);
  }

  /** Returns the same with only a corner of each plane, for an image that carries metadata. */
  static LazyStack corner(Source source, PixelType type) {
    return of(source, type, CORNER);
  }

  private static LazyStack of(Source source, PixelType type, int side) {
    FileShape shape = FileShape.of(source, type);
    Reader reader =
        (plane, area) -> {
          float[] values = new float[area.width * area.height];
          Object pixels = type.newPixels(values);
          for (int colour = 0; colour < type.colours(); colour++) {
            int channel = plane % shape.channels * type.colours() + colour;
            int slice = plane / shape.channels % shape.slices;
            int frame = plane / shape.channels / shape.slices;
            source.read(
                new Region(channel, slice, frame, area.x, area.y, area.width, area.height),
                values,
                0);
            type.store(values, colour, pixels);
          }
          return pixels;
        };
    return new LazyStack(
        new Rectangle(shape.width, shape.height), side, shape.planes(), type, reader);
  }

  private static boolean isLarge(int width, int height, PixelType type) {
    return (double) width * height * type.heapBytes()
        > WHOLE_SHARE * Runtime.getRuntime().maxMemory();
  }

  /** Returns the bounds of the whole planes of any stack. */
  static Rectangle bounds(ImageStack stack) {
    return stack instanceof LazyStack
        ? new Rectangle(((LazyStack) stack).bounds)
        : new Rectangle(stack.getWidth(), stack.getHeight());
  }

  /** Returns ImageJ's array for a rectangle of a plane of any stack, counted from 0. */
  static Object read(ImageStack stack, int plane, Rectangle area) {
    if (stack instanceof LazyStack) {
      return ((LazyStack) stack).reader.read(plane, area);
    }
    return crop(stack.getPixels(plane + 1), stack.getWidth(), area);
  }

  /** Returns a rectangle of ImageJ's array for a plane; for all of it, the array itself. */
  static Object crop(Object pixels, int width, Rectangle area) {
    if (area.width * area.height == Array.getLength(pixels)) {
      return pixels;
    }
    Object part = Planes.like(pixels, area.width * area.height);
    for (int y = 0; y < area.height; y++) {
      System.arraycopy(pixels, (area.y + y) * width + area.x, part, y * area.width, area.width);
    }
    return part;
  }

  /** Notes whether reading a plane means decoding it, so that it pays to keep the planes. */
  LazyStack costly(boolean decoded) {
    costly = decoded;
    return this;
  }

  boolean isCostly() {
    return costly;
  }

  /** Returns the bytes that all planes take in memory. */
  double bytes() {
    return (double) bounds.width * bounds.height * size * type.heapBytes();
  }

  /** Returns the same stack with whole planes, however large. */
  LazyStack whole() {
    LazyStack whole = new LazyStack(bounds, Integer.MAX_VALUE, size, type, reader);
    whole.labels.putAll(labels);
    whole.setColorModel(getColorModel());
    return whole;
  }

  /** Reads all planes into an ordinary stack. */
  ImageStack load() {
    ImageStack stack = new ImageStack(bounds.width, bounds.height, getColorModel());
    for (int n = 1; n <= size; n++) {
      stack.addSlice(getSliceLabel(n), reader.read(n - 1, bounds(this)));
    }
    return stack;
  }

  void close() {
    reader.close();
  }

  @Override
  public Object getPixels(int n) {
    return reader.read(n - 1, new Rectangle(getWidth(), getHeight()));
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    ImageProcessor shown = type.processor(getWidth(), getHeight(), getPixels(n));
    if (getColorModel() instanceof IndexColorModel && type != PixelType.RGB) {
      shown.setColorModel(getColorModel());
    }
    return shown;
  }

  @Override
  public int getSize() {
    return size;
  }

  @Override
  public int getBitDepth() {
    return type.bytes() * Byte.SIZE;
  }

  @Override
  public @Nullable String getSliceLabel(int n) {
    return labels.get(n);
  }

  @Override
  public void setSliceLabel(@Nullable String label, int n) {
    if (label == null) {
      labels.remove(n);
    } else {
      labels.put(n, label);
    }
  }
}
