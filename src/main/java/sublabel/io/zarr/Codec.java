package sublabel.io.zarr;

import com.github.luben.zstd.Zstd;
import com.scalableminds.bloscjava.Blosc;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.codec.digest.PureJavaCrc32C;

/** A step from stored bytes to bytes, by its name in Zarr v2 and v3. */
enum Codec {
  BLOSC {
    @Override
    byte[] expand(byte[] stored, int limit) throws DataFormatException {
      // The native code trusts the two lengths in the header.
      ByteBuffer header = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
      if (stored.length < BLOSC_HEADER || header.getInt(12) != stored.length) {
        throw new DataFormatException("its length is not that in its Blosc header");
      }
      if (header.getInt(4) < 1 || header.getInt(4) > limit) {
        throw new DataFormatException("its Blosc header claims " + header.getInt(4) + " bytes");
      }
      return Blosc.decompress(stored, 1);
    }
  },
  GZIP {
    @Override
    byte[] expand(byte[] stored, int limit) throws IOException, DataFormatException {
      return inflate(new GZIPInputStream(new ByteArrayInputStream(stored), BUFFER), limit);
    }
  },
  ZLIB {
    @Override
    byte[] expand(byte[] stored, int limit) throws IOException, DataFormatException {
      return inflate(new InflaterInputStream(new ByteArrayInputStream(stored)), limit);
    }
  },
  ZSTD {
    @Override
    byte[] expand(byte[] stored, int limit) {
      byte[] bytes = new byte[limit];
      // This throws on any error.
      return start(bytes, (int) Zstd.decompress(bytes, stored));
    }
  },
  CRC32C {
    @Override
    byte[] expand(byte[] stored, int limit) throws DataFormatException {
      int length = stored.length - Integer.BYTES;
      PureJavaCrc32C checksum = new PureJavaCrc32C();
      checksum.update(stored, 0, Math.max(0, length));
      ByteBuffer end = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
      if (length < 0 || end.getInt(length) != (int) checksum.getValue()) {
        throw new DataFormatException("it fails its checksum");
      }
      return Arrays.copyOf(stored, length);
    }
  };

  private static final int BLOSC_HEADER = 16;
  private static final int BUFFER = 1 << 14;

  /** Returns the codec of a name, or refuses it. */
  static Codec named(JsonValue name) {
    for (Codec codec : values()) {
      if (name.text().replaceFirst("^numcodecs\\.", "").equalsIgnoreCase(codec.name())) {
        return codec;
      }
    }
    throw name.refusal(
        "The codec " + name + " is not supported; save the image with Blosc, gzip or Zstandard.");
  }

  /** Returns a length that no encoding of so many bytes exceeds. */
  static int encodedLimit(int bytes) {
    return (int) Math.min(Integer.MAX_VALUE - 8, bytes + bytes / 8L + BUFFER);
  }

  /** Decodes bytes, taking memory for no more than {@code limit} of them. */
  final byte[] decode(byte[] stored, int limit) throws DataFormatException {
    try {
      return expand(stored, limit);
    } catch (IOException | RuntimeException e) {
      // Libraries meet damaged data with any exception, whose text is meant for programmers.
      DataFormatException damage =
          new DataFormatException("it is no valid " + name().toLowerCase(Locale.ROOT) + " data");
      damage.addSuppressed(e);
      throw damage;
    }
  }

  abstract byte[] expand(byte[] stored, int limit) throws IOException, DataFormatException;

  private static byte[] inflate(InputStream stream, int limit)
      throws IOException, DataFormatException {
    try (InputStream in = stream) {
      byte[] bytes = new byte[limit];
      int length = 0;
      for (int count = 0; count >= 0 && length < limit; ) {
        count = in.read(bytes, length, limit - length);
        length += Math.max(0, count);
      }
      // Reading to the end verifies the checksum.
      if (in.read() >= 0) {
        throw new DataFormatException("it holds more than " + limit + " bytes");
      }
      return start(bytes, length);
    }
  }

  private static byte[] start(byte[] bytes, int length) {
    return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
  }
}
