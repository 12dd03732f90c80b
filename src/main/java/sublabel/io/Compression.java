package sublabel.io;

import java.io.IOException;
import java.util.stream.LongStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import javax.imageio.stream.ImageInputStream;
import sublabel.model.InvalidInputException;

/** The compressions of TIFF, by how much can be said of their data before it is decoded. */
enum Compression {
  NONE,
  DEFLATE,
  /** LZW and PackBits, whose ratio has a bound. */
  BOUNDED,
  /** JPEG and the fax codes. */
  UNBOUNDED,
  /** Zstandard, LZMA, JPEG 2000 and others. */
  UNSUPPORTED;

  private static final int BUFFER_BYTES = 1 << 16;

  static Compression of(int code) {
    switch (code) {
      case 1:
        return NONE;
      case 8:
      case 32946:
        return DEFLATE;
      case 5:
      case 32773:
        return BOUNDED;
      default:
        return code >= 2 && code <= 7 ? UNBOUNDED : UNSUPPORTED;
    }
  }

  void requireSupported() {
    if (this == UNSUPPORTED) {
      throw new InvalidInputException(
          "The file's compression cannot be read: save it with deflate, LZW, PackBits or none.");
    }
  }

  /** Refuses a page whose strips or tiles are not all in the file, or cannot hold its pixels. */
  void requireData(TiffPage page, ImageInputStream in) throws IOException {
    long[] offsets = page.offsets();
    long[] counts = page.byteCounts();
    if (offsets.length != counts.length) {
      throw Failures.damaged("page " + (page.index() + 1) + " does not say where its pixels are");
    }
    long length = in.length();
    for (int i = 0; i < offsets.length; i++) {
      if (offsets[i] < 0 || counts[i] < 0 || (double) offsets[i] + counts[i] > length) {
        throw Failures.cutOff();
      }
    }
    // YCbCr may store its colours at a lower resolution.
    double needed =
        Math.max(page.tileBytes(), page.bytes() / (page.needsColourConversion() ? 3 : 1));
    if (capacity(offsets, counts, in) < needed) {
      throw Failures.damaged("its header claims " + page.kind() + ", more than its data holds");
    }
  }

  private double capacity(long[] offsets, long[] counts, ImageInputStream in) throws IOException {
    switch (this) {
      case NONE:
        return LongStream.of(counts).asDoubleStream().sum();
      case BOUNDED:
        return LongStream.of(counts).asDoubleStream().sum() * Limits.MAX_COMPRESSION;
      case DEFLATE:
        double bytes = 0;
        byte[] input = new byte[BUFFER_BYTES];
        byte[] output = new byte[BUFFER_BYTES];
        for (int i = 0; i < offsets.length; i++) {
          in.seek(offsets[i]);
          bytes += inflatedBytes(in, counts[i], input, output);
        }
        return bytes;
      case UNBOUNDED:
      case UNSUPPORTED:
        return Double.POSITIVE_INFINITY;
    }
    throw new AssertionError(this);
  }

  /** The decoder stops at the last pixel, just short of the checksum; this reads on through it. */
  private static double inflatedBytes(ImageInputStream in, long count, byte[] input, byte[] output)
      throws IOException {
    Inflater inflater = new Inflater();
    try {
      long left = count;
      while (!inflater.finished() && !inflater.needsDictionary()) {
        if (inflater.inflate(output) == 0 && inflater.needsInput() && !inflater.finished()) {
          if (left == 0) {
            throw Failures.damaged("its compressed pixels end too soon");
          }
          int bytes = (int) Math.min(left, input.length);
          in.readFully(input, 0, bytes);
          inflater.setInput(input, 0, bytes);
          left -= bytes;
        }
      }
      return (double) inflater.getBytesWritten();
    } catch (DataFormatException e) {
      throw new InvalidInputException(
          "The file is damaged: its compressed pixels fail their check.", e);
    } finally {
      inflater.end();
    }
  }
}
