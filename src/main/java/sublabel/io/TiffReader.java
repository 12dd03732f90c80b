package sublabel.io;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import sublabel.internal.imageplus.ImageProperties;

/** Opens a TIFF as an image whose pixels are read as they are needed. */
final class TiffReader implements LazyStack.Reader {
  private final InputFile file;

  /** Where the directory of each page of the image lies, in ImageJ's order; or the only one. */
  private final long[] directories;

  /** How far each page lies after the only directory's, where there is no other. */
  private final IntToLongFunction shift;

  private final TiffPixels pixels;

  private TiffReader(
      InputFile file, long[] directories, IntToLongFunction shift, TiffPixels pixels) {
    this.file = file;
    this.directories = directories;
    this.shift = shift;
    this.pixels = pixels;
  }

  static ImagePlus open(InputFile file, BinaryFile bytes, Consumer<String> warnings)
      throws IOException {
    TiffChain chain = new TiffChain(bytes);
    long[] all = TiffSeries.withSubDirectories(chain, chain.directories());
    TiffPageLayout layout = TiffPageLayout.of(chain, all, file.name(), warnings);
    TiffPage first = chain.page(all[layout.page(0)]);
    first.requireSupported();
    TiffChunks chunks = new TiffChunks(first);
    TiffPixels pixels = new TiffPixels(first);
    TiffReader reader;
    if (all.length == 1 && layout.size() > 1) {
      chunks.requireCopies(layout.size());
      long span = chunks.span();
      reader = new TiffReader(file, all, index -> span * layout.page(index), pixels);
    } else {
      reader = new TiffReader(file, checkedPages(chain, all, layout), index -> 0, pixels);
    }
    LazyStack stack = reader.stack(first, layout.size());
    if (first.sampleType().isWiderThanFloat() && !TiffPixels.isPictorial(first)) {
      new PrecisionCheck(first.sampleType(), 1, 0, first.noData().orElse(Double.NaN))
          .run(
              (plane, area) -> reader.samples(chain, plane, area),
              stack.getSize(),
              (int) first.width(),
              (int) first.height(),
              warnings);
    }
    ImagePlus image = layout.image(stack);
    if (pixels.type() == PixelType.INT16) {
      image.getCalibration().setSigned16BitCalibration();
    }
    first.noData().ifPresent(value -> ImageProperties.setNoData(image, value));
    Orientation.of(first.tags()).attachTo(image);
    return ArrayShape.hasSlicesAsSamples(first, all.length) ? Stacks.withAxes(image, "XYZ") : image;
  }

  @Override
  public Object read(int plane, Rectangle area) {
    int index = plane / pixels.planesPerPage();
    return file.read(
        bytes ->
            pixels.read(
                page(new TiffChain(bytes), index),
                shift.applyAsLong(index),
                plane % pixels.planesPerPage(),
                area));
  }

  private ByteBuffer samples(TiffChain chain, int plane, Rectangle area) throws IOException {
    int index = plane / pixels.planesPerPage();
    return new TiffChunks(page(chain, index))
        .read(shift.applyAsLong(index), plane % pixels.planesPerPage(), 1, area);
  }

  private TiffPage page(TiffChain chain, int index) {
    return chain.page(directories[Math.min(index, directories.length - 1)]);
  }

  private LazyStack stack(TiffPage first, int pages) {
    int width = (int) first.width();
    int height = (int) first.height();
    Limits.requirePlanes((double) pages * pixels.planesPerPage());
    LazyStack stack =
        new LazyStack(width, height, pages * pixels.planesPerPage(), pixels.type(), this);
    pixels.lookupTable().ifPresent(stack::setColorModel);
    return stack.costly(first.compression() != Compression.NONE || first.samples() > 1);
  }

  /** Refuses pages that differ or lack their data before any is read. */
  private static long[] checkedPages(TiffChain chain, long[] all, TiffPageLayout layout) {
    long[] directories = new long[layout.size()];
    TiffPage first = chain.page(all[layout.page(0)]);
    String kind = first.kind();
    for (int i = 0; i < directories.length; i++) {
      directories[i] = all[layout.page(i)];
      TiffPage page = chain.page(directories[i]);
      if (!page.kind().equals(kind)) {
        throw TiffSeries.differ(layout.page(i), page.kind(), layout.page(0), kind);
      }
      if (page.isRgb() != first.isRgb()
          || page.needsColourConversion() != first.needsColourConversion()) {
        throw Failures.unsupported("pages in different colour spaces", "save them in one");
      }
      page.requireSupported();
      TiffChunks.require(page);
    }
    return directories;
  }
}
