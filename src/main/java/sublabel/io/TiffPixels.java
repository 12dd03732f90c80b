package sublabel.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.Rectangle;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Turns the samples of a TIFF's pages into ImageJ's planes. It holds nothing of the open file. */
final class TiffPixels {
  private final SampleType sampleType;
  private final PixelType type;
  private final int planesPerPage;
  private final double noData;

  /** Whether the colour map holds the values, rather than being a table to show them by. */
  private final boolean mapped;

  private final @Nullable IndexColorModel lookupTable;

  TiffPixels(TiffPage first) {
    sampleType = first.sampleType();
    noData = first.noData().orElse(Double.NaN);
    IndexColorModel map = first.colourMap().orElse(null);
    mapped = map != null && holdsValues(first, map);
    boolean colours = map != null && mapped && !Palettes.isGrey(map);
    type =
        colours || first.isRgb() || first.needsColourConversion()
            ? PixelType.RGB
            : sampleType.pixelType();
    planesPerPage = type == PixelType.RGB ? 1 : first.samples();
    boolean inverted = first.photometric() == TiffPage.WHITE_IS_ZERO;
    lookupTable = mapped ? null : map == null && inverted ? Palettes.inverting() : map;
  }

  PixelType type() {
    return type;
  }

  int planesPerPage() {
    return planesPerPage;
  }

  Optional<IndexColorModel> lookupTable() {
    return Optional.ofNullable(lookupTable);
  }

  /** Returns whether the page is one that only TwelveMonkeys decodes, and only as a whole. */
  static boolean isPictorial(TiffPage page) {
    return page.compression() == Compression.PICTORIAL || page.needsColourConversion();
  }

  /** Returns ImageJ's array for a rectangle of one of a page's planes. */
  Object read(TiffPage page, long shift, int plane, Rectangle area) throws IOException {
    Object pixels;
    if (isPictorial(page)) {
      pixels = LazyStack.crop(decodePicture(page, plane), (int) page.width(), area);
    } else if (page.isRgb()) {
      pixels = Planes.rgb(new TiffChunks(page).read(shift, 0, 3, area), 3);
    } else {
      pixels = sampleType.toPixels(new TiffChunks(page).read(shift, plane, 1, area), noData);
    }
    if (mapped) {
      IndexColorModel map =
          page.colourMap().orElseThrow(() -> Failures.damaged("a page lacks its colour map"));
      return Palettes.lookUp((byte[]) pixels, map, type == PixelType.RGB);
    }
    if (page.bits() < Byte.SIZE && pixels instanceof byte[] && !page.colourMap().isPresent()) {
      byte[] levels = (byte[]) pixels;
      int scale = 255 / ((1 << page.bits()) - 1);
      for (int i = 0; i < levels.length; i++) {
        levels[i] = (byte) (levels[i] * scale);
      }
    }
    return pixels;
  }

  /** ImageJ says which of its images are indexed colour; any other map of its is a LUT. */
  private static boolean holdsValues(TiffPage page, IndexColorModel map) {
    if (page.photometric() != TiffPage.PALETTE || page.sampleType() != SampleType.UINT8) {
      return false;
    }
    String description = page.description();
    if (ImageJDescription.describes(description) && !Palettes.isGrey(map)) {
      return description.contains("8bitcolor=true") && !Palettes.isSmooth(map);
    }
    int entries = 1 << page.bits();
    return !Palettes.isRamp(map, entries) && (Palettes.isGrey(map) || !Palettes.isSmooth(map));
  }

  private Object decodePicture(TiffPage page, int plane) throws IOException {
    Limits.requireArray(3 * page.bytes() + 4.0 * page.width() * page.height());
    // A profile is needed to convert CMYK, and would only change the stored values of the rest.
    boolean cmyk = page.samples() > 3;
    Map<Long, byte[]> patches =
        page.tags()
            .alone(
                tag ->
                    tag <= TIFF.TAG_REFERENCE_BLACK_WHITE
                        ? tag != TIFF.TAG_SUB_IFD && tag != TIFF.TAG_ORIENTATION
                        : cmyk && tag == TIFF.TAG_ICC_PROFILE);
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    try (ImageInputStream in = new PatchedInput(page.tags().chain().file(), patches)) {
      reader.setInput(in);
      if (page.needsColourConversion()) {
        return Planes.colours(reader.read(0));
      }
      // Unlike read, readRaster does not invert greys.
      Raster raster = reader.readRaster(0, null);
      if (page.isRgb()) {
        return Planes.rgb(raster);
      }
      if (sampleType != SampleType.UINT8 && sampleType != SampleType.UINT16) {
        throw Failures.unsupported("JPEG or fax codes of " + page.kind(), "save it uncompressed");
      }
      return page.bits() > Byte.SIZE ? Planes.shorts(raster, plane) : Planes.bytes(raster, plane);
    } finally {
      reader.dispose();
    }
  }
}
