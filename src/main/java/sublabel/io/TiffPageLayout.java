package sublabel.io;

import static java.util.stream.Collectors.toList;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** What the pages of a TIFF are: which channel, slice and frame each holds, and at what scale. */
final class TiffPageLayout {
  /** A coarser resolution than this, 1000 dpi, is a setting for print and no measurement. */
  private static final double COARSEST_MICROMETRES = 25.4;

  private final AxisOrder axes;
  private final Calibration calibration;
  private final IntUnaryOperator pageOfPlane;

  TiffPageLayout(AxisOrder axes, Calibration calibration) {
    this(axes, calibration, IntUnaryOperator.identity());
  }

  /** Takes the page of each plane, where planes are counted in the order of the axes. */
  TiffPageLayout(AxisOrder axes, Calibration calibration, IntUnaryOperator pageOfPlane) {
    this.axes = axes;
    this.calibration = calibration;
    this.pageOfPlane = pageOfPlane;
  }

  /** Returns what the first page's description says; without one, the pages are slices. */
  static TiffPageLayout of(List<TiffPage> pages, Consumer<String> warnings) {
    TiffPage first = pages.get(0);
    String description = first.description();
    if (OmeXml.describes(description)) {
      return OmeXml.layout(first, pages.size(), warnings);
    }
    if (ImageJTiff.describes(description)) {
      return ImageJTiff.layout(first, pages.size());
    }
    return new TiffPageLayout(ArrayShape.axes(first, pages.size()), resolution(first));
  }

  /** Returns the pages of the image in ImageJ's order. */
  List<TiffPage> arrange(List<TiffPage> pages) {
    return Arrays.stream(axes.indices()).map(pageOfPlane).mapToObj(pages::get).collect(toList());
  }

  /** Makes the image of the arranged pages, each of which may have given several channels. */
  ImagePlus image(ImageStack planes) {
    int slices = axes.length('Z');
    int frames = axes.length('T');
    ImagePlus image = Stacks.image(planes, planes.getSize() / slices / frames, slices, frames);
    image.setCalibration(calibration);
    return image;
  }

  private static Calibration resolution(TiffPage page) {
    Calibration calibration = new Calibration();
    double unit = page.resolutionUnit();
    if (page.pixelSize(0) * unit < COARSEST_MICROMETRES) {
      calibration.pixelWidth = page.pixelSize(0) * unit;
      calibration.pixelHeight = page.pixelSize(1) * unit;
      calibration.setUnit("\u00B5m");
    }
    return calibration;
  }
}
