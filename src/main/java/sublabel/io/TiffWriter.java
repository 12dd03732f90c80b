package sublabel.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileSaver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import sublabel.internal.imageplus.ImageProperties;

/**
 * Makes ImageJ's TIFF of planes that lie one after the other. The directories are written last,
 * when the display range is known, and follow the planes. Offsets end at 4 GB, so a large file has
 * its first directory before the planes, and past 4 GB no other, as ImageJ's own files do.
 */
final class TiffWriter {
  private static final int HEADER_BYTES = 8;
  private static final int SIGNATURE = 0x4d4d002a;
  private static final long GREATEST_OFFSET = 0xffffffffL;

  /** From this size on, {@link #ROOM} is left before the planes for the first directory. */
  private static final long LARGE = 1L << 31;

  private static final int ROOM = 1 << 24;

  private final FileShape shape;
  private final ImagePlus image;
  private final FileInfo info;

  private TiffWriter(FileShape shape, ImagePlus image) {
    this.shape = shape;
    this.image = image;
    info = image.getFileInfo();
  }

  /** Returns where the first plane lies. */
  static long firstPixel(FileShape shape) {
    return shape.bytes() < LARGE ? HEADER_BYTES : ROOM;
  }

  /** Writes all but the planes. Until its last write the file is no TIFF. */
  static void finish(RawPlanes file, ImagePlus metadata) throws IOException {
    FileShape shape = file.shape();
    TiffWriter writer = new TiffWriter(shape, metadata);
    boolean large = shape.bytes() >= LARGE;
    TiffEntries first = writer.firstPage(true);
    if (large && first.size() > ROOM - HEADER_BYTES) {
      first = writer.firstPage(false);
    }
    if (large && first.size() > ROOM - HEADER_BYTES) {
      throw new IOException("its Info and properties take more than " + (ROOM >> 20) + " MB");
    }
    long end = firstPixel(shape) + shape.bytes() + shape.bytes() % 2;
    long firstAt = large ? HEADER_BYTES : end;
    long at = large ? end : end + first.size();
    TiffEntries page = writer.page();
    boolean listed = at + (shape.planes() - 1L) * page.size() <= GREATEST_OFFSET;
    file.write(firstAt, first.encode(firstAt, listed && shape.planes() > 1 ? at : 0));
    for (int plane = 1; listed && plane < shape.planes(); plane++, at += page.size()) {
      page.longs(TIFF.TAG_STRIP_OFFSETS, firstPixel(shape) + plane * shape.planeBytes());
      file.write(at, page.encode(at, plane + 1 < shape.planes() ? at + page.size() : 0));
    }
    file.write(0, ByteBuffer.allocate(8).putInt(SIGNATURE).putInt((int) firstAt).array());
  }

  private TiffEntries page() {
    TiffEntries page = new TiffEntries();
    int samples = shape.type.colours();
    int[] bits = new int[samples];
    Arrays.fill(bits, shape.type.bytes() * Byte.SIZE / samples);
    page.longs(TIFF.TAG_SUBFILE_TYPE, 0);
    page.longs(TIFF.TAG_IMAGE_WIDTH, shape.width);
    page.longs(TIFF.TAG_IMAGE_HEIGHT, shape.height);
    page.shorts(TIFF.TAG_BITS_PER_SAMPLE, bits);
    page.shorts(TIFF.TAG_COMPRESSION, 1);
    page.shorts(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, photometric());
    page.longs(TIFF.TAG_STRIP_OFFSETS, firstPixel(shape));
    page.shorts(TIFF.TAG_SAMPLES_PER_PIXEL, samples);
    page.longs(TIFF.TAG_ROWS_PER_STRIP, shape.height);
    page.longs(TIFF.TAG_STRIP_BYTE_COUNTS, shape.planeBytes());
    if (shape.type == PixelType.FLOAT32 || shape.type == PixelType.INT16) {
      page.shorts(
          TIFF.TAG_SAMPLE_FORMAT, shape.type == PixelType.INT16 ? TiffPage.SIGNED : TiffPage.FLOAT);
    }
    if (photometric() == TiffPage.PALETTE) {
      addColourMap(page);
    }
    if (info.unit != null) {
      page.rational(TIFF.TAG_X_RESOLUTION, 1 / Math.abs(info.pixelWidth));
      page.rational(TIFF.TAG_Y_RESOLUTION, 1 / Math.abs(info.pixelHeight));
      page.shorts(
          TIFF.TAG_RESOLUTION_UNIT, info.unit.equals("inch") ? 2 : info.unit.equals("cm") ? 3 : 1);
    }
    if (!Orientation.of(image).isUpright()) {
      page.shorts(TIFF.TAG_ORIENTATION, Orientation.of(image).code());
    }
    ImageProperties.noData(image)
        .ifPresent(value -> page.text(TiffPage.TAG_GDAL_NODATA, Numbers.text(value)));
    return page;
  }

  private TiffEntries firstPage(boolean withLabels) throws IOException {
    TiffEntries page = page();
    page.text(TIFF.TAG_IMAGE_DESCRIPTION, description());
    if (hasColourMap()) {
      addColourMap(page);
    }
    List<byte[]> blocks = ImageJMetadata.of(image, withLabels).encode();
    if (!blocks.isEmpty()) {
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      for (byte[] block : blocks) {
        all.write(block);
      }
      page.longs(ImageJMetadata.TAG_LENGTHS, blocks.stream().mapToLong(b -> b.length).toArray());
      page.bytes(ImageJMetadata.TAG_BLOCKS, all.toByteArray());
    }
    return page;
  }

  private String description() {
    String description = new FileSaver(image).getDescriptionString().replace("\0", "");
    if (shape.type == PixelType.INT16) {
      // The samples are signed, so ImageJ's function that takes off its offset must not be stored.
      description = description.replaceAll("(?m)^(cf|c0|c1|vunit)=.*\n", "");
    }
    // ImageJ leaves these out for three channels that it would store as colours, and for a step of
    // 1.
    if (shape.planes() > 1 && !description.contains("\nimages=")) {
      description = description.replaceFirst("\n", "\nimages=" + shape.planes() + "\n");
    }
    if (shape.slices > 1 && ImageProperties.isZStepStated(image) && info.pixelDepth == 1) {
      description += "spacing=1.0\n";
    }
    return description;
  }

  private int photometric() {
    if (shape.type == PixelType.RGB) {
      return TiffPage.RGB;
    }
    if (hasColourMap() && shape.type == PixelType.UINT8) {
      return TiffPage.PALETTE;
    }
    return info.whiteIsZero && !image.isComposite()
        ? TiffPage.WHITE_IS_ZERO
        : TiffPage.BLACK_IS_ZERO;
  }

  private boolean hasColourMap() {
    return info.lutSize > 0
        && !image.isComposite()
        && (shape.type != PixelType.UINT8 || info.fileType == FileInfo.COLOR8);
  }

  private void addColourMap(TiffEntries page) {
    byte[][] colours = {info.reds, info.greens, info.blues};
    int[] map = new int[3 * Palettes.LEVELS];
    for (int i = 0; i < map.length; i++) {
      int level = i % Palettes.LEVELS;
      map[i] = level < info.lutSize ? (colours[i / Palettes.LEVELS][level] & 0xff) * 257 : 0;
    }
    page.shorts(TIFF.TAG_COLOR_MAP, map);
  }
}
