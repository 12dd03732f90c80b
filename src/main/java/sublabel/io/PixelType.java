package sublabel.io;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.lang.reflect.Array;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;

/** The kinds of pixel that ImageJ holds, and so those that are read and written. */
public enum PixelType {
  /** Unsigned 8-bit integers. */
  UINT8(8),
  /** Unsigned 16-bit integers. */
  UINT16(16),
  /** Signed 16-bit integers, which ImageJ holds with an offset. */
  INT16(16),
  /** Three unsigned 8-bit colours. */
  RGB(24),
  /** 32-bit floats. */
  FLOAT32(32);

  /** ImageJ holds a signed 16-bit value as an unsigned one that is greater by this. */
  static final int SIGNED_OFFSET = 32768;

  private final int bits;

  PixelType(int bits) {
    this.bits = bits;
  }

  /** Returns the type of an ImageJ image. */
  public static PixelType of(ImagePlus image) {
    int bits = image.getBitDepth();
    if (bits == 16) {
      return image.getCalibration().isSigned16Bit() ? INT16 : UINT16;
    }
    return bits == 8 ? UINT8 : bits == 24 ? RGB : FLOAT32;
  }

  /** Returns the type that holds an ImgLib2 pixel: floats, if ImageJ has no type for it. */
  public static PixelType holding(Object pixel) {
    if (pixel instanceof UnsignedByteType) {
      return UINT8;
    }
    if (pixel instanceof UnsignedShortType) {
      return UINT16;
    }
    if (pixel instanceof ShortType || pixel instanceof ByteType) {
      return INT16;
    }
    return pixel instanceof ARGBType ? RGB : FLOAT32;
  }

  /** Returns an ImgLib2 pixel of this type. */
  NativeType<?> pixel() {
    switch (this) {
      case UINT8:
        return new UnsignedByteType();
      case UINT16:
        return new UnsignedShortType();
      case INT16:
        return new ShortType();
      case RGB:
        return new ARGBType();
      case FLOAT32:
        return new FloatType();
    }
    throw new AssertionError(this);
  }

  /** Returns the bytes of a pixel in a file. */
  public int bytes() {
    return bits / Byte.SIZE;
  }

  /** Returns the bytes of a pixel in ImageJ. */
  int heapBytes() {
    return this == RGB ? Integer.BYTES : bytes();
  }

  /** Returns how many of a job's channels one pixel holds. */
  public int colours() {
    return this == RGB ? 3 : 1;
  }

  /** Returns the integer of this type that is nearest to a value; 0 for NaN. */
  public int level(float value) {
    int least = this == INT16 ? Short.MIN_VALUE : 0;
    int greatest = this == INT16 ? Short.MAX_VALUE : this == UINT16 ? 0xffff : 0xff;
    return Math.max(least, Math.min(greatest, Math.round(value)));
  }

  /** Copies ImageJ's array of this type, or one colour of it, into floats from an offset on. */
  void load(Object pixels, int colour, float[] target, int offset) {
    if (this == FLOAT32) {
      System.arraycopy(pixels, 0, target, offset, Array.getLength(pixels));
    } else if (this == UINT8) {
      byte[] bytes = (byte[]) pixels;
      for (int i = 0; i < bytes.length; i++) {
        target[offset + i] = bytes[i] & 0xff;
      }
    } else if (this == RGB) {
      int[] colours = (int[]) pixels;
      for (int i = 0; i < colours.length; i++) {
        target[offset + i] = (colours[i] >> (16 - 8 * colour)) & 0xff;
      }
    } else {
      short[] shorts = (short[]) pixels;
      int zero = this == INT16 ? SIGNED_OFFSET : 0;
      for (int i = 0; i < shorts.length; i++) {
        target[offset + i] = (shorts[i] & 0xffff) - zero;
      }
    }
  }

  /** Returns ImageJ's array for {@link #store} to put these values in: for floats, themselves. */
  Object newPixels(float[] values) {
    if (this == FLOAT32 || this == RGB) {
      return this == RGB ? new int[values.length] : values;
    }
    return this == UINT8 ? new byte[values.length] : new short[values.length];
  }

  /** Puts values that this type can hold into new pixels, or into one colour of them. */
  void store(float[] values, int colour, Object pixels) {
    for (int i = 0; this != FLOAT32 && i < values.length; i++) {
      int level = (int) values[i];
      if (this == UINT8) {
        ((byte[]) pixels)[i] = (byte) level;
      } else if (this == RGB) {
        ((int[]) pixels)[i] |= Planes.OPAQUE | level << (16 - 8 * colour);
      } else {
        ((short[]) pixels)[i] = (short) (this == INT16 ? level + SIGNED_OFFSET : level);
      }
    }
  }

  /** Returns a processor over ImageJ's array of this type. */
  ImageProcessor processor(int width, int height, Object pixels) {
    switch (this) {
      case UINT8:
        return new ByteProcessor(width, height, (byte[]) pixels, null);
      case UINT16:
      case INT16:
        return new ShortProcessor(width, height, (short[]) pixels, null);
      case RGB:
        return new ColorProcessor(width, height, (int[]) pixels);
      case FLOAT32:
        return new FloatProcessor(width, height, (float[]) pixels, null);
    }
    throw new AssertionError(this);
  }
}
