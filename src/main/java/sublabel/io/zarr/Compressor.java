package sublabel.io.zarr;

import com.google.gson.JsonObject;
import com.scalableminds.bloscjava.Blosc;
import java.io.ByteArrayOutputStream;
import java.util.zip.Deflater;

/** What results are compressed with: the two codecs that every reader of Zarr v2 has. */
enum Compressor {
  BLOSC(Codec.BLOSC) {
    @Override
    byte[] compress(byte[] samples, int sampleBytes) {
      return Blosc.compress(
          samples, sampleBytes, Blosc.Compressor.ZSTD, LEVEL, Blosc.Shuffle.BYTE_SHUFFLE, 0, 1);
    }

    @Override
    JsonObject metadata() {
      JsonObject json = new JsonObject();
      json.addProperty("id", "blosc");
      json.addProperty("cname", "zstd");
      json.addProperty("clevel", LEVEL);
      json.addProperty("shuffle", 1);
      json.addProperty("blocksize", 0);
      return json;
    }
  },
  ZLIB(Codec.ZLIB) {
    @Override
    byte[] compress(byte[] samples, int sampleBytes) {
      Deflater deflater = new Deflater(LEVEL);
      deflater.setInput(samples);
      deflater.finish();
      ByteArrayOutputStream stored = new ByteArrayOutputStream();
      for (byte[] buffer = new byte[1 << 14]; !deflater.finished(); ) {
        stored.write(buffer, 0, deflater.deflate(buffer));
      }
      deflater.end();
      return stored.toByteArray();
    }

    @Override
    JsonObject metadata() {
      JsonObject json = new JsonObject();
      json.addProperty("id", "zlib");
      json.addProperty("level", LEVEL);
      return json;
    }
  };

  /** The fastest. */
  private static final int LEVEL = 1;

  final Codec codec;

  Compressor(Codec codec) {
    this.codec = codec;
  }

  /** Returns Blosc, unless its native library does not load here, as on Linux for ARM. */
  static Compressor available() {
    try {
      BLOSC.compress(new byte[Long.BYTES], 1);
      return BLOSC;
    } catch (LinkageError e) {
      return ZLIB;
    }
  }

  abstract byte[] compress(byte[] samples, int sampleBytes);

  /** Returns the value of "compressor" in {@code .zarray}. */
  abstract JsonObject metadata();
}
