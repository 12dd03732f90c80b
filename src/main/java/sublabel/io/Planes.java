package sublabel.io;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;

/** Copies decoded samples into the arrays that ImageJ holds a plane in. */
final class Planes {
  static final int OPAQUE = 0xff000000;

  private Planes() {}

  static byte[] bytes(Raster raster, int band) {
    int width = raster.getWidth();
    byte[] plane = new byte[width * raster.getHeight()];
    int[] row = new int[width];
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getSamples(0, y, width, 1, band, row);
      for (int x = 0; x < width; x++) {
        plane[y * width + x] = (byte) row[x];
      }
    }
    return plane;
  }

  static short[] shorts(Raster raster, int band) {
    int width = raster.getWidth();
    short[] plane = new short[width * raster.getHeight()];
    int[] row = new int[width];
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getSamples(0, y, width, 1, band, row);
      for (int x = 0; x < width; x++) {
        plane[y * width + x] = (short) row[x];
      }
    }
    return plane;
  }

  /** Returns a new array of the same type. */
  static Object like(Object pixels, int length) {
    return Array.newInstance(pixels.getClass().getComponentType(), length);
  }

  /** Packs the first three of so many samples a pixel. */
  static int[] rgb(ByteBuffer samples, int stride) {
    int[] plane = new int[samples.capacity() / stride];
    for (int pixel = 0, i = 0; pixel < plane.length; pixel++, i += stride) {
      plane[pixel] =
          OPAQUE
              | (samples.get(i) & 0xff) << 16
              | (samples.get(i + 1) & 0xff) << 8
              | (samples.get(i + 2) & 0xff);
    }
    return plane;
  }

  /** Returns the red, green and blue bytes of each pixel. */
  static byte[] samples(int[] rgb) {
    byte[] samples = new byte[3 * rgb.length];
    for (int pixel = 0, i = 0; pixel < rgb.length; pixel++, i += 3) {
      samples[i] = (byte) (rgb[pixel] >> 16);
      samples[i + 1] = (byte) (rgb[pixel] >> 8);
      samples[i + 2] = (byte) rgb[pixel];
    }
    return samples;
  }

  /** Packs the first three bands, which have 8 bits each. */
  static int[] rgb(Raster raster) {
    int width = raster.getWidth();
    int bands = raster.getNumBands();
    int[] plane = new int[width * raster.getHeight()];
    int[] row = new int[width * bands];
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getPixels(0, y, width, 1, row);
      for (int x = 0, i = 0; x < width; x++, i += bands) {
        plane[y * width + x] = OPAQUE | row[i] << 16 | row[i + 1] << 8 | row[i + 2];
      }
    }
    return plane;
  }

  /** Converts any colours to RGB. */
  static int[] colours(BufferedImage image) {
    int[] plane =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    for (int i = 0; i < plane.length; i++) {
      plane[i] |= OPAQUE;
    }
    return plane;
  }
}
