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

/** An ImageJ stack whose planes, or rectangles of them, are read when they are asked for. */
public final class LazyStack extends VirtualStack {
  /** Where the pixels come from. It is called from several threads. */
  public interface Reader {
    /** Returns ImageJ's array for a rectangle of a plane, counted from 0. It is not changed. */
    Object read(int plane, Rectangle area);

    /** Gives back what the reader holds outside the heap. */
    default void close() {}
  }

  private final int size;
  private final PixelType type;
  private final Reader reader;
  private final Map<Integer, String> labels = new HashMap<>();
  private boolean costly;

  /** Takes the size of a plane, and the number of planes. */
  public LazyStack(int width, int height, int size, PixelType type, Reader reader) {
    super(width, height);
    this.size = size;
    this.type = type;
    this.reader = reader;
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
    return (double) getWidth() * getHeight() * size * type.heapBytes();
  }

  /** Reads all planes into an ordinary stack. */
  ImageStack load() {
    ImageStack stack = new ImageStack(getWidth(), getHeight(), getColorModel());
    for (int n = 1; n <= size; n++) {
      stack.addSlice(getSliceLabel(n), getPixels(n));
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
    ImageProcessor plane = type.processor(getWidth(), getHeight(), getPixels(n));
    if (getColorModel() instanceof IndexColorModel && type != PixelType.RGB) {
      plane.setColorModel(getColorModel());
    }
    return plane;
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
