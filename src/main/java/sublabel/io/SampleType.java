package sublabel.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The kinds of number that files store. */
public enum SampleType {
  UINT8(1, PixelType.UINT8),
  INT8(1, PixelType.INT16),
  UINT16(2, PixelType.UINT16),
  INT16(2, PixelType.INT16),
  UINT32(4, PixelType.FLOAT32),
  INT32(4, PixelType.FLOAT32),
  UINT64(8, PixelType.FLOAT32),
  INT64(8, PixelType.FLOAT32),
  FLOAT16(2, PixelType.FLOAT32),
  FLOAT32(4, PixelType.FLOAT32),
  FLOAT64(8, PixelType.FLOAT32);

  private final int bytes;
  private final PixelType pixelType;

  SampleType(int bytes, PixelType pixelType) {
    this.bytes = bytes;
    this.pixelType = pixelType;
  }

  /** Returns the type that a file stores a pixel in, or each colour of it. */
  static SampleType of(PixelType type) {
    return type == PixelType.RGB ? UINT8 : valueOf(type.name());
  }

  /** Returns the bytes of a sample. */
  public int bytes() {
    return bytes;
  }

  /** Returns the type that ImageJ holds such samples in. */
  public PixelType pixelType() {
    return pixelType;
  }

  /** Returns whether a sample can have more digits than a float. */
  public boolean isWiderThanFloat() {
    return bytes >= Float.BYTES && this != FLOAT32;
  }

  double get(ByteBuffer samples, int index) {
    int at = index * bytes;
    switch (this) {
      case UINT8:
        return samples.get(at) & 0xff;
      case INT8:
        return samples.get(at);
      case UINT16:
        return samples.getChar(at);
      case INT16:
        return samples.getShort(at);
      case UINT32:
        return (double) Integer.toUnsignedLong(samples.getInt(at));
      case INT32:
        return samples.getInt(at);
      case UINT64:
        return (double) samples.getLong(at) + (samples.getLong(at) < 0 ? 0x1p64 : 0);
      case INT64:
        return (double) samples.getLong(at);
      case FLOAT16:
        return half(samples.getChar(at));
      case FLOAT32:
        return samples.getFloat(at);
      case FLOAT64:
        return samples.getDouble(at);
    }
    throw new AssertionError(this);
  }

  /** Returns the bytes of one sample. */
  public byte[] encode(double value, ByteOrder order) {
    long bits =
        this == FLOAT64
            ? Double.doubleToLongBits(value)
            : this == FLOAT32 ? Float.floatToIntBits((float) value) : (long) value;
    byte[] sample = new byte[bytes];
    for (int i = 0; i < bytes; i++) {
      sample[order == ByteOrder.LITTLE_ENDIAN ? i : bytes - 1 - i] = (byte) (bits >> (8 * i));
    }
    return sample;
  }

  /** Returns ImageJ's array of all samples in a buffer. */
  public Object toPixels(ByteBuffer samples, double noData) {
    int count = samples.capacity() / bytes;
    if (this == UINT8) {
      byte[] pixels = new byte[count];
      samples.duplicate().get(pixels);
      return pixels;
    }
    if (this == FLOAT32) {
      float[] pixels = new float[count];
      samples.asFloatBuffer().get(pixels);
      return pixels;
    }
    if (pixelType == PixelType.FLOAT32) {
      return toFloats(samples, 1, 0, noData);
    }
    short[] pixels = new short[count];
    if (this != INT8) {
      samples.asShortBuffer().get(pixels);
    }
    for (int i = 0; this != UINT16 && i < count; i++) {
      pixels[i] = (short) ((this == INT8 ? samples.get(i) : pixels[i]) + PixelType.SIGNED_OFFSET);
    }
    return pixels;
  }

  /**
   * Returns slope * sample + intercept, and refuses what no float can hold. The extreme doubles and
   * a no-data value beyond the floats become the extreme floats, which stand for no data.
   */
  public float[] toFloats(ByteBuffer samples, double slope, double intercept, double noData) {
    float[] pixels = new float[samples.capacity() / bytes];
    for (int i = 0; i < pixels.length; i++) {
      double value = slope * get(samples, i) + intercept;
      pixels[i] = (float) value;
      if (Float.isInfinite(pixels[i]) && Double.isFinite(value)) {
        if (!isFill(value, noData)) {
          throw Failures.outsideFloats(value);
        }
        pixels[i] = Math.copySign(Float.MAX_VALUE, pixels[i]);
      }
    }
    return pixels;
  }

  /** Allows for writers that print the no-data value with six digits. */
  static boolean isFill(double value, double noData) {
    double size = Math.abs(value);
    return value == noData
        || size == Double.MAX_VALUE
        || (size >= Float.MAX_VALUE && Math.abs(value / noData - 1) < 1e-5);
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
  private static double half(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        exponent == 0x1f
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(fraction + (exponent == 0 ? 0.0 : 1024), Math.max(1, exponent) - 25);
    return bits >= 0x8000 ? -size : size;
  }
}
