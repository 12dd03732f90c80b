package sublabel.io;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** Which page of a TIFF holds each channel, slice and frame, and at what scale. */
final class TiffPageLayout {
  /** A coarser resolution than this, 1000 dpi, is a setting for print and no measurement. */
  private static final double COARSEST_MICROMETRES = 25.4;

  private final AxisOrder axes;
  private final IntUnaryOperator pageOfPlane;
  private final Consumer<ImagePlus> metadata;

  /**
   * Takes the page of each plane, counted in the order of the axes, and what gives the image its
   * calibration.
   */
  TiffPageLayout(AxisOrder axes, IntUnaryOperator pageOfPlane, Consumer<ImagePlus> metadata) {
    this.axes = axes;
    this.pageOfPlane = pageOfPlane;
    this.metadata = metadata;
  }

  /**
   * Returns what the file says of its pages; if it says nothing, they are slices. A page past the
   * only directory lies right after the one before it.
   */
  static TiffPageLayout of(
      TiffChain chain, long[] directories, String name, Consumer<String> warnings) {
    String description = chain.page(directories[0]).description();
    if (OmeXml.describes(description)) {
      Optional<OmeXml> ome = OmeXml.parse(description);
      if (ome.isPresent()) {
        return OmePlanes.layout(ome.get(), chain, directories, name, warnings);
      }
      warnings.accept(
          "Its OME-XML is not well-formed; its pages are read as slices, with no scale.");
    }
    int[] pages = TiffSeries.mainPages(chain, directories, warnings);
    TiffPage first = chain.page(directories[pages[0]]);
    boolean single = directories.length == 1;
    IntUnaryOperator page = single ? IntUnaryOperator.identity() : index -> pages[index];
    if (ImageJDescription.describes(first.description())) {
      ImageJDescription imageJ = new ImageJDescription(first.description());
      int count = single ? imageJ.pagesUnder(first) : pages.length;
      AxisOrder axes = imageJ.axes(count, warnings);
      return new TiffPageLayout(axes, page, image -> imageJ.apply(first, axes, image));
    }
    if (MetaMorphStack.describes(first)) {
      MetaMorphStack stack = new MetaMorphStack(first);
      return new TiffPageLayout(stack.axes(single, pages.length), page, stack::calibrate);
    }
    Consumer<ImagePlus> resolution = image -> calibrate(first, image);
    Optional<ScanImageHeader> scanImage = ScanImageHeader.of(first);
    return scanImage.isPresent()
        ? scanImage.get().layout(pages, resolution, warnings)
        : new TiffPageLayout(ArrayShape.axes(first, pages.length, single), page, resolution);
  }

  /** Returns the number of pages of the image. */
  int size() {
    return axes.planes();
  }

  /** Returns a page of the image, which are counted in ImageJ's order. */
  int page(int index) {
    return pageOfPlane.applyAsInt(axes.index(index));
  }

  /** Makes the image of the pages, each of which may have given several channels. */
  ImagePlus image(ImageStack planes) {
    int slices = axes.length('Z');
    int frames = axes.length('T');
    ImagePlus image = Stacks.image(planes, planes.getSize() / slices / frames, slices, frames);
    metadata.accept(image);
    return image;
  }

  private static void calibrate(TiffPage page, ImagePlus image) {
    double unit = page.resolutionUnit();
    if (page.pixelSize(0) * unit < COARSEST_MICROMETRES) {
      Calibration calibration = image.getCalibration();
      calibration.pixelWidth = page.pixelSize(0) * unit;
      calibration.pixelHeight = page.pixelSize(1) * unit;
      calibration.setUnit("\u00B5m");
    }
  }
}
