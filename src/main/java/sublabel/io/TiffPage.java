package sublabel.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the tags of one page of a TIFF say of its pixels. It is valid while the file is open. */
final class TiffPage {
  static final int UNSIGNED = 1;
  static final int SIGNED = 2;
  static final int FLOAT = 3;

  static final int WHITE_IS_ZERO = 0;
  static final int BLACK_IS_ZERO = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;

  static final int TAG_GDAL_NODATA = 42113;

  private static final int UNDEFINED = 4;
  private static final int TAG_IMAGE_DEPTH = 32997;

  private final TiffDirectory tags;

  TiffPage(TiffDirectory tags) {
    this.tags = tags;
  }

  TiffDirectory tags() {
    return tags;
  }

  long width() {
    return tags.number(TIFF.TAG_IMAGE_WIDTH, 0);
  }

  long height() {
    return tags.number(TIFF.TAG_IMAGE_HEIGHT, 0);
  }

  int samples() {
    return small(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
  }

  int bits() {
    return small(TIFF.TAG_BITS_PER_SAMPLE, 1);
  }

  /** Returns {@link #UNSIGNED}, {@link #SIGNED}, {@link #FLOAT} or a format that is refused. */
  int format() {
    int format = small(TIFF.TAG_SAMPLE_FORMAT, UNSIGNED);
    return format == UNDEFINED ? UNSIGNED : format;
  }

  /** Returns the least type that holds a sample. */
  SampleType sampleType() {
    int bits = bits();
    if (format() == FLOAT) {
      return bits == 16 ? SampleType.FLOAT16 : bits == 32 ? SampleType.FLOAT32 : SampleType.FLOAT64;
    }
    boolean signed = format() == SIGNED;
    if (bits <= 8) {
      return signed ? SampleType.INT8 : SampleType.UINT8;
    }
    if (bits <= 16) {
      return signed ? SampleType.INT16 : SampleType.UINT16;
    }
    if (bits <= 32) {
      return signed ? SampleType.INT32 : SampleType.UINT32;
    }
    return signed ? SampleType.INT64 : SampleType.UINT64;
  }

  Compression compression() {
    return Compression.of(small(TIFF.TAG_COMPRESSION, 1));
  }

  /** Returns whether the page is marked as a reduced copy or a transparency mask of another. */
  boolean isAuxiliary() {
    return (tags.number(TIFF.TAG_SUBFILE_TYPE, 0) & 0b101) != 0;
  }

  /** Returns whether each sample has a plane of its own. */
  boolean isPlanar() {
    return samples() > 1 && small(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2;
  }

  /** A fourth sample beside the colours is alpha; a fourth plane is more likely a channel. */
  boolean isRgb() {
    boolean colours = samples() == 3 || (samples() == 4 && !isPlanar());
    return photometric() == RGB && bits() == 8 && format() == UNSIGNED && colours;
  }

  /** Returns whether the samples are colours of another space than RGB, such as CMYK. */
  boolean needsColourConversion() {
    return photometric() > PALETTE && samples() > 1;
  }

  int photometric() {
    return small(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, BLACK_IS_ZERO);
  }

  /** Returns the bytes of the pixels, uncompressed. */
  double bytes() {
    return (double) width() * height() * samples() * bits() / Byte.SIZE;
  }

  String description() {
    return tags.text(TIFF.TAG_IMAGE_DESCRIPTION);
  }

  /** Returns the value that GDAL's tag gives for no data. */
  OptionalDouble noData() {
    return Numbers.parse(tags.text(TAG_GDAL_NODATA));
  }

  /** Returns the size of a pixel along X (0) or Y (1), in the unit of the resolution. */
  double pixelSize(int axis) {
    double resolution = tags.real(axis == 0 ? TIFF.TAG_X_RESOLUTION : TIFF.TAG_Y_RESOLUTION);
    return resolution > 0 && Double.isFinite(resolution) ? 1 / resolution : 1;
  }

  /** Returns the micrometres in the unit of the resolution; NaN where it has none. */
  double resolutionUnit() {
    int unit = small(TIFF.TAG_RESOLUTION_UNIT, 2);
    return unit == 2 ? 25_400 : unit == 3 ? 10_000 : Double.NaN;
  }

  /** Returns the colour map. ImageJ gives one of 256 colours to samples of any size. */
  Optional<IndexColorModel> colourMap() {
    long count = tags.count(TIFF.TAG_COLOR_MAP);
    boolean fits = count == 3 * Palettes.LEVELS || (bits() < 8 && count == 3L << bits());
    return fits && samples() == 1
        ? Optional.of(Palettes.ofColourMap(tags.numbers(TIFF.TAG_COLOR_MAP, count)))
        : Optional.empty();
  }

  /** Returns the size and pixel type in words; pages of one stack agree in them. */
  String kind() {
    String type = format() == FLOAT ? " float" : format() == SIGNED ? " signed" : "";
    String samples = samples() == 1 ? "" : ", " + samples() + " samples";
    return width() + " x " + height() + ", " + bits() + "-bit" + type + samples;
  }

  void requireSupported() {
    Limits.requirePlane(width(), height(), samples());
    if (format() > FLOAT) {
      throw Failures.unsupported("complex pixels", "save the phase or magnitude as floats");
    }
    boolean whole = bits() == sampleType().bytes() * Byte.SIZE;
    if (!whole && (format() == FLOAT || bits() < 1 || bits() > Integer.SIZE)) {
      throw Failures.unsupported("samples of " + bits() + " bits", "save them as 32-bit floats");
    }
    if (Arrays.stream(tags.numbers(TIFF.TAG_BITS_PER_SAMPLE, samples())).distinct().count() > 1) {
      throw Failures.unsupported("samples of different sizes", "save them with one size");
    }
    if (tags.number(TAG_IMAGE_DEPTH, 1) > 1) {
      throw Failures.unsupported("several slices in one page", "save each as a page");
    }
  }

  private int small(int tag, int absent) {
    return (int) Math.min(tags.number(tag, absent) & Long.MAX_VALUE, Character.MAX_VALUE);
  }
}
