package sublabel.io;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import sublabel.internal.blocks.Region;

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

  /** No pixel has been written from here on, so there are no colours to read back. */
  private final AtomicLong blankFrom = new AtomicLong();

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

  void write(Region region, float[] values, int from) throws IOException {
    for (Rectangle band : bands(Rectangles.of(region))) {
      long offset = offset(shape.plane(region), band);
      int first = from + (band.y - region.y) * band.width;
      if (shape.type == PixelType.RGB) {
        writeColour(region.channel % 3, offset, band, values, first);
      } else {
        writeRows(offset, band, encode(values, first, band.width * band.height));
      }
    }
  }

  void read(Region region, float[] target, int from) {
    SampleType type = SampleType.of(shape.type);
    int colours = shape.type.colours();
    for (Rectangle band : bands(Rectangles.of(region))) {
      ByteBuffer samples = readRows(offset(shape.plane(region), band), band);
      int first = from + (band.y - region.y) * band.width;
      int count = band.width * band.height;
      if (shape.type == PixelType.FLOAT32) {
        samples.asFloatBuffer().get(target, first, count);
      } else {
        for (int i = 0; i < count; i++) {
          target[first + i] = (float) type.get(samples, i * colours + region.channel % colours);
        }
      }
    }
  }

  /** Writes ImageJ's array for a plane that is counted from 0 in ImageJ's order. */
  void writePixels(int plane, Object pixels) throws IOException {
    for (Rectangle band : bands(new Rectangle(shape.width, shape.height))) {
      Object part = LazyStack.crop(pixels, shape.width, band);
      byte[] samples;
      if (shape.type == PixelType.RGB) {
        samples = Planes.samples((int[]) part);
      } else {
        float[] values = new float[band.width * band.height];
        shape.type.load(part, 0, values, 0);
        samples = encode(values, 0, values.length);
      }
      writeRows(offset(plane, band), band, samples);
    }
  }

  /** Returns ImageJ's array for a rectangle of such a plane. */
  Object readPixels(int plane, Rectangle area) {
    ByteBuffer samples = readRows(offset(plane, area), area);
    return shape.type == PixelType.RGB
        ? Planes.rgb(samples, 3)
        : SampleType.of(shape.type).toPixels(samples, Double.NaN);
  }

  /** Cuts a region into rows of few bytes, so that no copy of it is held. */
  private List<Rectangle> bands(Rectangle region) {
    int rows = Math.max(1, BAND_BYTES / shape.type.bytes() / region.width);
    List<Rectangle> bands = new ArrayList<>();
    for (int y = 0; y < region.height; y += rows) {
      bands.add(
          new Rectangle(region.x, region.y + y, region.width, Math.min(rows, region.height - y)));
    }
    return bands;
  }

  /** The three colours share their bytes' neighbourhood, so they take turns. */
  private synchronized void writeColour(
      int colour, long offset, Rectangle band, float[] values, int from) throws IOException {
    byte[] samples =
        offset >= blankFrom.get()
            ? new byte[3 * band.width * band.height]
            : readRows(offset, band).array();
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

  private long offset(int plane, Rectangle area) {
    long stored = axes.index(plane);
    return start + ((stored * shape.height + area.y) * shape.width + area.x) * shape.type.bytes();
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
    blankFrom.accumulateAndGet(offset + area.height * rowBytes(), Math::max);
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
