package sublabel.internal.image;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import sublabel.internal.blocks.Region;

/**
 * The Java array behind a plane of one of ImageJ's four pixel types. In a fresh JVM it is read and
 * written several times as fast as through a cursor.
 */
final class PlaneArray {
  /** Short loops that are called often are compiled sooner than one long one. */
  private static final int RUN = 256;

  private final Object array;
  private final int start;
  private final int width;

  private PlaneArray(Object array, int start, int width) {
    this.array = array;
    this.start = start;
    this.width = width;
  }

  /** Returns the array of the plane with this flat index, or null if the image has none. */
  static @Nullable PlaneArray of(
      RandomAccessibleInterval<?> image, long plane, int width, int height) {
    Object access =
        image instanceof PlanarImg
            ? ((PlanarImg<?, ?>) image).getPlane((int) plane)
            : image instanceof ArrayImg ? ((ArrayImg<?, ?>) image).update(null) : null;
    if (!(access instanceof ArrayDataAccess)) {
      return null;
    }
    Object array = ((ArrayDataAccess<?>) access).getCurrentStorageArray();
    Class<?> type = image.getType().getClass();
    boolean known =
        (type == FloatType.class && array instanceof float[])
            || (type == UnsignedByteType.class && array instanceof byte[])
            || (type == UnsignedShortType.class && array instanceof short[])
            || (type == ARGBType.class && array instanceof int[]);
    return known
        ? new PlaneArray(array, image instanceof ArrayImg ? (int) plane * width * height : 0, width)
        : null;
  }

  /** Copies a region; of RGB, the colour that lies so many bits up. */
  void read(Region region, int shift, float[] target, int offset) {
    for (int row = 0; row < region.height; row++) {
      int from = start + (region.y + row) * width + region.x;
      for (int x = 0; x < region.width; x += RUN) {
        readRun(
            from + x,
            Math.min(RUN, region.width - x),
            shift,
            target,
            offset + row * region.width + x);
      }
    }
  }

  /** Overwrites a region, or one colour of it, with the nearest values that it can hold. */
  void write(Region region, int shift, float[] source, int offset) {
    for (int row = 0; row < region.height; row++) {
      int from = start + (region.y + row) * width + region.x;
      for (int x = 0; x < region.width; x += RUN) {
        writeRun(
            from + x,
            Math.min(RUN, region.width - x),
            shift,
            source,
            offset + row * region.width + x);
      }
    }
  }

  private void readRun(int from, int count, int shift, float[] target, int offset) {
    if (array instanceof float[]) {
      System.arraycopy(array, from, target, offset, count);
    } else if (array instanceof byte[]) {
      byte[] bytes = (byte[]) array;
      for (int i = 0; i < count; i++) {
        target[offset + i] = bytes[from + i] & 0xff;
      }
    } else if (array instanceof short[]) {
      short[] shorts = (short[]) array;
      for (int i = 0; i < count; i++) {
        target[offset + i] = shorts[from + i] & 0xffff;
      }
    } else {
      int[] colours = (int[]) array;
      for (int i = 0; i < count; i++) {
        target[offset + i] = (colours[from + i] >> shift) & 0xff;
      }
    }
  }

  private void writeRun(int from, int count, int shift, float[] source, int offset) {
    if (array instanceof float[]) {
      System.arraycopy(source, offset, array, from, count);
    } else if (array instanceof byte[]) {
      byte[] bytes = (byte[]) array;
      for (int i = 0; i < count; i++) {
        bytes[from + i] = (byte) level(source[offset + i], 0xff);
      }
    } else if (array instanceof short[]) {
      short[] shorts = (short[]) array;
      for (int i = 0; i < count; i++) {
        shorts[from + i] = (short) level(source[offset + i], 0xffff);
      }
    } else {
      int[] colours = (int[]) array;
      for (int i = 0; i < count; i++) {
        colours[from + i] = withColour(colours[from + i], shift, source[offset + i]);
      }
    }
  }

  /** Returns an opaque RGB pixel with one colour replaced. */
  static int withColour(int pixel, int shift, float value) {
    return 0xff000000 | (pixel & ~(0xff << shift)) | (level(value, 0xff) << shift);
  }

  private static int level(float value, int greatest) {
    return Math.max(0, Math.min(greatest, (int) (value + 0.5)));
  }
}
