package sublabel.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.awt.Rectangle;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The strips or tiles of a TIFF page, from which a rectangle is read a row at a time. */
final class TiffChunks {
  private final TiffPage page;
  private final BinaryFile file;
  private final Compression compression;
  private final boolean tiled;
  private final long chunkWidth;
  private final long chunkHeight;
  private final long across;
  private final long down;
  private final long rowBytes;
  private final long[] offsets;
  private final long[] counts;

  /** Refuses a page whose chunks are not all in the file, or cannot hold its pixels. */
  TiffChunks(TiffPage page) {
    this.page = page;
    TiffDirectory tags = page.tags();
    file = tags.chain().file();
    compression = page.compression();
    tiled = tags.has(TIFF.TAG_TILE_WIDTH) && tags.has(TIFF.TAG_TILE_HEIGTH);
    boolean tileTags = tags.has(TIFF.TAG_TILE_OFFSETS);
    int offsetsTag = tileTags ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS;
    int countsTag = tileTags ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS;
    long rows = tags.count(offsetsTag) > 1 ? tags.number(TIFF.TAG_ROWS_PER_STRIP, 0) : 0;
    chunkWidth = tiled ? tags.number(TIFF.TAG_TILE_WIDTH, 0) : page.width();
    chunkHeight =
        tiled
            ? tags.number(TIFF.TAG_TILE_HEIGTH, 0)
            : rows < 1 ? page.height() : Math.min(rows, page.height());
    Limits.requirePlane(chunkWidth, chunkHeight, page.samples());
    across = (page.width() + chunkWidth - 1) / chunkWidth;
    down = (page.height() + chunkHeight - 1) / chunkHeight;
    rowBytes = (chunkWidth * (page.isPlanar() ? 1 : page.samples()) * page.bits() + 7) / Byte.SIZE;
    long chunks = across * down * (page.isPlanar() ? page.samples() : 1);
    offsets = tags.numbers(offsetsTag, chunks);
    // Old writers leave out the count of a single strip.
    counts =
        tags.has(countsTag) || offsets.length != 1
            ? tags.numbers(countsTag, chunks)
            : new long[] {
              compression == Compression.NONE ? rowBytes * chunkHeight : file.size() - offsets[0]
            };
    requireData(chunks);
  }

  /** Refuses a page that cannot be read, as the constructor does. */
  static void require(TiffPage page) {
    Limits.requireArray((double) new TiffChunks(page).rowBytes);
  }

  /** Returns the bytes from the start of the first chunk to the end of the last. */
  long span() {
    return offsets[offsets.length - 1] + counts[counts.length - 1] - offsets[0];
  }

  /** Refuses a file that ends before so many pages do, of which each follows the one before. */
  void requireCopies(int pages) {
    if (compression != Compression.NONE || span() < page.bytes()) {
      throw Failures.unsupported(
          "compressed or scattered planes under one directory", "save it uncompressed");
    }
    file.require(offsets[0], (double) span() * pages);
  }

  /**
   * Returns some samples of each pixel of a rectangle, in the page's {@link SampleType}.
   *
   * @param shift how many bytes after its directory's offsets the page lies
   */
  ByteBuffer read(long shift, int firstSample, int samples, Rectangle area) throws IOException {
    Limits.requireArray(2.0 * rowBytes);
    TiffRow row = new TiffRow(page, (int) rowBytes);
    int sampleBytes = page.sampleType().bytes();
    int pixelBytes = samples * sampleBytes;
    Limits.requireArray((double) area.width * area.height * pixelBytes);
    byte[] target = new byte[area.width * area.height * pixelBytes];
    boolean planar = page.isPlanar();
    for (int layer = 0; layer < (planar ? samples : 1); layer++) {
      for (long y = area.y / chunkHeight; y * chunkHeight < area.getMaxY(); y++) {
        for (long x = area.x / chunkWidth; x * chunkWidth < area.getMaxX(); x++) {
          int chunk = (int) (((planar ? firstSample + layer : 0) * down + y) * across + x);
          Rectangle bounds = bounds(x, y);
          Rectangle part = bounds.intersection(area);
          try (DataInputStream in = open(chunk, shift, part.y - bounds.y, part.height, row)) {
            for (int line = part.y - area.y; line < part.getMaxY() - area.y; line++) {
              if (!isAbsent(chunk)) {
                row.read(in);
              }
              int to = (line * area.width + part.x - area.x) * pixelBytes + layer * sampleBytes;
              row.copy(
                  part.x - bounds.x, part.width, planar ? 0 : firstSample, target, to, pixelBytes);
            }
            if (compression == Compression.DEFLATE
                && !isAbsent(chunk)
                && part.getMaxY() == Math.min(bounds.getMaxY(), (double) page.height())) {
              readThroughChecksum(in);
            }
          } catch (EOFException e) {
            throw Failures.damaged("its compressed pixels end too soon");
          }
        }
      }
    }
    return ByteBuffer.wrap(target).order(row.order());
  }

  private Rectangle bounds(long x, long y) {
    return new Rectangle(
        (int) (x * chunkWidth), (int) (y * chunkHeight), (int) chunkWidth, (int) chunkHeight);
  }

  /** Returns the decoded bytes of a chunk from a row on. */
  private DataInputStream open(int chunk, long shift, int skipped, int rows, TiffRow row)
      throws IOException {
    if (isAbsent(chunk)) {
      row.fill(page.noData().orElse(0));
      return new DataInputStream(file.stream(0, 0));
    }
    boolean direct = compression == Compression.NONE;
    InputStream stored =
        direct
            ? file.stream(offsets[chunk] + shift + skipped * rowBytes, rows * rowBytes)
            : file.stream(offsets[chunk], counts[chunk]);
    boolean reversed = page.tags().number(TIFF.TAG_FILL_ORDER, 1) == 2;
    DataInputStream in =
        new DataInputStream(compression.decode(reversed ? new ReversedBits(stored) : stored));
    for (int i = 0; !direct && i < skipped; i++) {
      row.skip(in);
    }
    return in;
  }

  private void readThroughChecksum(InputStream in) throws IOException {
    long left = rowBytes * chunkHeight;
    for (long skipped = 1; skipped > 0 && left > 0; left -= skipped) {
      skipped = in.skip(left);
    }
  }

  /** GDAL leaves out chunks that hold no data. */
  private boolean isAbsent(int chunk) {
    return offsets[chunk] == 0 && counts[chunk] == 0;
  }

  private void requireData(long chunks) {
    if (offsets.length != counts.length || offsets.length == 0) {
      throw Failures.damaged("a page does not say where its pixels are");
    }
    boolean enough = offsets.length == chunks || compression == Compression.PICTORIAL;
    // YCbCr may store its colours at a lower resolution.
    double share = page.needsColourConversion() ? 1.0 / 3 : 1;
    long height = page.height();
    for (int i = 0; i < offsets.length; i++) {
      file.require(offsets[i], (double) counts[i]);
      long rows = Math.min(chunkHeight, height - i / across % down * chunkHeight);
      enough &= isAbsent(i) || compression.capacity(counts[i]) >= share * rowBytes * rows;
    }
    if (!enough) {
      throw Failures.damaged("its header claims " + page.kind() + ", more than its data holds");
    }
  }

  /** The bytes of a file that fills them from the least bit on. */
  private static final class ReversedBits extends FilterInputStream {
    ReversedBits(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      int next = in.read();
      return next < 0 ? next : Integer.reverse(next) >>> 24;
    }

    @Override
    public int read(byte[] target, int from, int wanted) throws IOException {
      int count = in.read(target, from, wanted);
      for (int i = from; i < from + count; i++) {
        target[i] = (byte) (Integer.reverse(target[i]) >>> 24);
      }
      return count;
    }
  }
}
