package sublabel.io;

import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import sublabel.model.InvalidInputException;

/** The compressions of TIFF. */
enum Compression {
  NONE(1),
  DEFLATE(Limits.MAX_COMPRESSION),
  LZW(Limits.MAX_COMPRESSION),
  PACKBITS(64),
  /** JPEG and the fax codes, which are decoded as whole pictures. */
  PICTORIAL(Double.POSITIVE_INFINITY);

  private final double greatestRatio;

  Compression(double greatestRatio) {
    this.greatestRatio = greatestRatio;
  }

  /** Refuses Zstandard, LZMA, JPEG 2000 and others. */
  static Compression of(int code) {
    switch (code) {
      case 1:
        return NONE;
      case 2:
      case 3:
      case 4:
      case 6:
      case 7:
        return PICTORIAL;
      case 5:
        return LZW;
      case 8:
      case 32946:
        return DEFLATE;
      case 32773:
        return PACKBITS;
      default:
        throw new InvalidInputException(
            "The file's compression cannot be read: save it with deflate, LZW, PackBits or none.");
    }
  }

  /** Returns the most bytes that so many stored ones can hold. */
  double capacity(long stored) {
    return stored == 0 ? 0 : stored * greatestRatio;
  }

  /** Returns the bytes of a strip or tile. */
  InputStream decode(InputStream stored) {
    switch (this) {
      case NONE:
        return stored;
      case DEFLATE:
        return new InflaterInputStream(stored);
      case LZW:
        return new LzwInputStream(stored);
      case PACKBITS:
        return new DecoderStream(stored, new PackBitsDecoder());
      case PICTORIAL:
        break;
    }
    throw new AssertionError(this);
  }
}
