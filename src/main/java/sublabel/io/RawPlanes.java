package sublabel.io;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/**
 * Uncompressed planes that follow each other in a file. Rectangles of them are written and read
 * back as floats, in any order and from any thread. Integer types get the nearest value.
 */
final class RawPlanes {
  private static final int BAND_BYTES = 1 << 18;

  private final FileChannel channel;
  private final FileShape shape;
  private final AxisOrder axes;
  private final ByteOrder order;
  private final long start;
  private final BinaryFile bytes;

  /** Takes letters of CZT for the order of the planes, and makes the file long enough for them. */
  RawPlanes(FileChannel channel, FileShape shape, String planeOrder, ByteOrder order, long start)
      throws IOException {
    this.channel = channel;
    this.shape = shape;
    this.order = order;
    this.start = start;
    axes = AxisOrder.of(planeOrder, shape.channels, shape.slices, shape.frames);
    channel.write(ByteBuffer.allocate(1), start + shape.bytes() - 1);
    bytes = BinaryFile.of(channel);
  }

  FileShape shape() {
    return shape;
  }

  /** Returns the file from its start to the end of the planes. */
  BinaryFile bytes() {
    return bytes;
  }

  void write(long offset, byte[] data) throws IOException {
    write(offset, data, 0, data.length);
  }

  void write(int channel, int slice, int frame, Rectangle area, float[] values, int from)
      throws IOException {
    int rows = Math.max(1, BAND_BYTES / shape.type.bytes() / area.width);
    for (int y = 0; y < area.height; y += rows) {
      Rectangle band =
          new Rectangle(area.x, area.y + y, area.width, Math.min(rows, area.height - y));
      long offset = offset(channel, slice, frame, band);
      if (shape.type == PixelType.RGB) {
        writeColour(channel % 3, offset, band, values, from + y * area.width);
      } else {
        writeRows(offset, band, encode(values, from + y * area.width, band.width * band.height));
      }
    }
  }

  void read(int channel, int slice, int frame, Rectangle area, float[] target, int from) {
    ByteBuffer samples = readRows(offset(channel, slice, frame, area), area);
    int count = area.width * area.height;
    if (shape.type == PixelType.FLOAT32) {
      samples.asFloatBuffer().get(target, from, count);
      return;
    }
    SampleType type = SampleType.of(shape.type);
    int colours = shape.type.colours();
    for (int i = 0; i < count; i++) {
      target[from + i] = (float) type.get(samples, i * colours + channel % colours);
    }
  }

  /** The three colours share their bytes' neighbourhood, so they take turns. */
  private synchronized void writeColour(
      int colour, long offset, Rectangle band, float[] values, int from) throws IOException {
    byte[] samples = readRows(offset, band).array();
    for (int i = 0; i < band.width * band.height; i++) {
      samples[3 * i + colour] = (byte) shape.type.level(values[from + i]);
    }
    writeRows(offset, band, samples);
  }

  private byte[] encode(float[] values, int from, int count) {
    ByteBuffer samples = ByteBuffer.allocate(count * shape.type.bytes()).order(order);
    if (shape.type == PixelType.FLOAT32) {
      samples.asFloatBuffer().put(values, from, count);
    } else if (shape.type == PixelType.UINT8) {
      for (int i = 0; i < count; i++) {
        samples.put(i, (byte) shape.type.level(values[from + i]));
      }
    } else {
      short[] levels = new short[count];
      for (int i = 0; i < count; i++) {
        levels[i] = (short) shape.type.level(values[from + i]);
      }
      samples.asShortBuffer().put(levels);
    }
    return samples.array();
  }

  private long offset(int channel, int slice, int frame, Rectangle area) {
    long plane = axes.index(channel / shape.type.colours(), slice, frame);
    return start + ((plane * shape.height + area.y) * shape.width + area.x) * shape.type.bytes();
  }

  private long rowBytes() {
    return (long) shape.width * shape.type.bytes();
  }

  private ByteBuffer readRows(long offset, Rectangle area) {
    return bytes
        .rows(offset, rowBytes(), area.width * shape.type.bytes(), area.height)
        .order(order);
  }

  private void writeRows(long offset, Rectangle area, byte[] samples) throws IOException {
    int length = area.width == shape.width ? samples.length : area.width * shape.type.bytes();
    for (int row = 0; row < samples.length / length; row++) {
      write(offset + row * rowBytes(), samples, row * length, length);
    }
  }

  private void write(long offset, byte[] data, int from, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int piece = Math.min(BAND_BYTES, count - done);
      done += channel.write(ByteBuffer.wrap(data, from + done, piece), offset + done);
    }
  }
}
