package sublabel.io;

import static java.util.function.IntUnaryOperator.identity;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.BufferedFileImageInputStreamSpi;
import ij.ImagePlus;
import ij.ImageStack;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import sublabel.model.InvalidInputException;

/**
 * Reads a TIFF. ImageJ reads its own files, with all that it keeps in them; TwelveMonkeys decodes
 * the rest.
 */
final class TiffReader {
  private TiffReader() {}

  static ImagePlus read(File file, Consumer<String> warnings) throws IOException {
    try (ImageInputStream in =
        new BufferedFileImageInputStreamSpi().createInputStreamInstance(file, false, null)) {
      TiffChain chain = new TiffChain(in);
      chain.requireWhole();
      List<TiffPage> all = pages(in);
      TiffPageLayout layout = TiffPageLayout.of(all, warnings);
      List<TiffPage> pages = layout.arrange(all);
      requireOneStack(pages, in);
      if (!chain.isBigTiff() && ImageJTiff.isNative(all)) {
        return ImageJTiff.open(file, all.get(0));
      }
      ImagePlus image = layout.image(decode(pages, in));
      if (isSignedShort(pages.get(0))) {
        image.getCalibration().setSigned16BitCalibration();
      }
      return ArrayShape.hasSlicesAsSamples(all.get(0), all.size())
          ? Stacks.withAxes(image, "XYZ")
          : image;
    }
  }

  private static List<TiffPage> pages(ImageInputStream in) throws IOException {
    in.seek(0);
    CompoundDirectory directories = (CompoundDirectory) new TIFFReader().read(in);
    List<TiffPage> pages = new ArrayList<>();
    for (int i = 0; i < directories.directoryCount(); i++) {
      TiffPage page = new TiffPage(i, directories.getDirectory(i));
      if (i == 0 || !page.isThumbnail() || page.kind().equals(pages.get(0).kind())) {
        pages.add(page);
      }
    }
    return pages;
  }

  private static void requireOneStack(List<TiffPage> pages, ImageInputStream in)
      throws IOException {
    TiffPage first = pages.get(0);
    for (TiffPage page : pages) {
      if (!page.kind().equals(first.kind())) {
        throw new InvalidInputException(
            String.format(
                "The pages differ: page %s is %s, but page %s is %s.",
                page.index() + 1, page.kind(), first.index() + 1, first.kind()));
      }
      page.requireSupported();
      page.compression().requireData(page, in);
    }
  }

  private static ImageStack decode(List<TiffPage> pages, ImageInputStream in) throws IOException {
    TiffPage first = pages.get(0);
    Limits.requireMemory(pages.size() * planeBytes(first) + 2 * first.bytes() + first.tileBytes());
    ImageStack stack = new ImageStack((int) first.width(), (int) first.height());
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    try {
      in.seek(0);
      reader.setInput(in);
      for (TiffPage page : pages) {
        if (page.needsColourConversion()) {
          stack.addSlice(null, Planes.colours(reader.read(page.index())));
        } else {
          // Unlike read, readRaster neither clamps floats to [0, 1] nor inverts greys.
          addPlanes(page, reader.readRaster(page.index(), null), stack);
        }
      }
    } finally {
      reader.dispose();
    }
    first
        .palette()
        .filter(palette -> !Palettes.listsGreys(palette))
        .ifPresent(stack::setColorModel);
    return stack;
  }

  private static void addPlanes(TiffPage page, Raster raster, ImageStack stack) {
    Optional<IndexColorModel> greys = page.palette().filter(Palettes::listsGreys);
    if (greys.isPresent()) {
      stack.addSlice(null, Planes.greys(raster, greys.get()));
    } else if (page.isRgb()) {
      stack.addSlice(null, Planes.rgb(raster));
    } else {
      for (int band = 0; band < page.samples(); band++) {
        stack.addSlice(null, plane(page, raster, band));
      }
    }
  }

  private static Object plane(TiffPage page, Raster raster, int band) {
    if (isFloat(page)) {
      return Planes.floats(raster, band, page.format() == TiffPage.UNSIGNED);
    }
    if (isSignedShort(page)) {
      int unused = Integer.SIZE - page.bits();
      return Planes.shorts(raster, band, v -> (v << unused >> unused) + Planes.SIGNED_OFFSET);
    }
    if (page.bits() > Byte.SIZE) {
      return Planes.shorts(raster, band, identity());
    }
    int scale = page.hasColourMap() ? 1 : 255 / ((1 << page.bits()) - 1);
    return Planes.bytes(raster, band, value -> value * scale);
  }

  private static boolean isFloat(TiffPage page) {
    return page.format() == TiffPage.FLOAT || page.bits() > Short.SIZE;
  }

  private static boolean isSignedShort(TiffPage page) {
    return page.format() == TiffPage.SIGNED && !isFloat(page);
  }

  /** Returns the bytes that a page takes in ImageJ. */
  private static double planeBytes(TiffPage page) {
    int sample = isFloat(page) ? 4 : isSignedShort(page) || page.bits() > Byte.SIZE ? 2 : 1;
    boolean packed = page.isRgb() || page.needsColourConversion();
    return (double) page.width() * page.height() * (packed ? 4 : sample * page.samples());
  }
}
