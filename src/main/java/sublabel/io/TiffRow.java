package sublabel.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** One row of a strip or tile: undoes its predictor, and unpacks its samples to whole bytes. */
final class TiffRow {
  private static final int HORIZONTAL = 2;
  private static final int FLOATING_POINT = 3;

  private final SampleType type;
  private final int bits;
  private final boolean signed;
  private final boolean planar;
  private final int stride;
  private final int predictor;
  private final byte[] stored;

  /** The row as samples of the type. It is {@link #stored} unless they have to be rearranged. */
  private final byte[] unpacked;

  private final ByteBuffer samples;

  TiffRow(TiffPage page, int bytes) {
    type = page.sampleType();
    bits = page.bits();
    signed = page.format() == TiffPage.SIGNED;
    planar = page.isPlanar();
    stride = planar ? 1 : page.samples();
    boolean predicted =
        page.compression() == Compression.LZW || page.compression() == Compression.DEFLATE;
    predictor = predicted ? (int) page.tags().number(TIFF.TAG_PREDICTOR, 1) : 1;
    if (predictor < 0 || predictor > (isPacked() ? 1 : FLOATING_POINT)) {
      throw Failures.unsupported("a predictor of an unknown kind", "save it with none");
    }
    stored = new byte[bytes];
    if (isPacked() || predictor == FLOATING_POINT) {
      long length = 8L * bytes / bits * type.bytes();
      Limits.requireArray((double) length);
      unpacked = new byte[(int) length];
    } else {
      unpacked = stored;
    }
    boolean ordered = predictor != FLOATING_POINT && bits % Byte.SIZE == 0;
    samples =
        ByteBuffer.wrap(unpacked)
            .order(ordered ? page.tags().chain().order() : ByteOrder.BIG_ENDIAN);
  }

  ByteOrder order() {
    return samples.order();
  }

  void skip(DataInputStream in) throws IOException {
    in.readFully(stored);
  }

  void read(DataInputStream in) throws IOException {
    in.readFully(stored);
    if (isPacked()) {
      unpack();
    } else if (predictor == HORIZONTAL) {
      accumulate(type.bytes());
    } else if (predictor == FLOATING_POINT) {
      accumulate(1);
      interleaveBytes();
    }
  }

  void fill(double value) {
    byte[] sample = type.encode(value, order());
    for (int i = 0; i < samples.capacity(); i++) {
      samples.put(i, sample[i % sample.length]);
    }
  }

  /** Copies pixels from one of their samples on, to places that are {@code step} bytes apart. */
  void copy(int firstPixel, int pixels, int firstSample, byte[] target, int to, int step) {
    int pixelBytes = stride * type.bytes();
    int from = firstPixel * pixelBytes + firstSample * type.bytes();
    if (step == pixelBytes) {
      System.arraycopy(unpacked, from, target, to, pixels * step);
      return;
    }
    int taken = planar ? type.bytes() : step;
    for (int i = 0; i < pixels; i++) {
      for (int b = 0; b < taken; b++) {
        target[to + i * step + b] = unpacked[from + i * pixelBytes + b];
      }
    }
  }

  private boolean isPacked() {
    return bits != type.bytes() * Byte.SIZE;
  }

  /** Adds to each integer of so many bytes the same one of the pixel before. */
  private void accumulate(int bytes) {
    int back = stride * bytes;
    for (int i = back; i < stored.length; i += bytes) {
      if (bytes == Byte.BYTES) {
        stored[i] = (byte) (stored[i] + stored[i - back]);
      } else if (bytes == Short.BYTES) {
        samples.putShort(i, (short) (samples.getShort(i) + samples.getShort(i - back)));
      } else if (bytes == Integer.BYTES) {
        samples.putInt(i, samples.getInt(i) + samples.getInt(i - back));
      } else {
        samples.putLong(i, samples.getLong(i) + samples.getLong(i - back));
      }
    }
  }

  /** The floating-point predictor stores the highest bytes of all samples first, and so on. */
  private void interleaveBytes() {
    int count = stored.length / type.bytes();
    for (int b = 0; b < type.bytes(); b++) {
      for (int i = 0; i < count; i++) {
        unpacked[i * type.bytes() + b] = stored[b * count + i];
      }
    }
  }

  /** Packed samples run from the highest bit on, but those of 24 bits are in the file's order. */
  private void unpack() {
    boolean little = order() == ByteOrder.LITTLE_ENDIAN;
    long buffer = 0;
    int held = 0;
    int next = 0;
    for (int at = 0; at < samples.capacity(); at += type.bytes()) {
      for (; held < bits; held += Byte.SIZE) {
        buffer = buffer << Byte.SIZE | (stored[next++] & 0xff);
      }
      long top = little ? Long.reverseBytes(buffer) : buffer << (Long.SIZE - held);
      long value = signed ? top >> (Long.SIZE - bits) : top >>> (Long.SIZE - bits);
      held -= bits;
      for (int b = 0; b < type.bytes(); b++) {
        samples.put(at + (little ? b : type.bytes() - 1 - b), (byte) (value >> (Byte.SIZE * b)));
      }
    }
  }
}
