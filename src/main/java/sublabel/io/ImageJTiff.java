package sublabel.io;

import ij.ImagePlus;
import ij.io.Opener;
import ij.measure.Calibration;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ImageJ's own kind of TIFF: lines of key=value as description, and the planes in one block. */
final class ImageJTiff {
  private ImageJTiff() {}

  static boolean describes(String description) {
    return description.startsWith("ImageJ=");
  }

  /**
   * Returns whether the file is laid out as ImageJ assumes; converters keep just the description.
   */
  static boolean isNative(List<TiffPage> pages) {
    TiffPage first = pages.get(0);
    if (!describes(first.description())
        || first.compression() != Compression.NONE
        || first.isTiled()
        || !hasImageJType(first)
        || (pages.size() > 1 && pages.size() != count(first, "images"))) {
      return false;
    }
    long next = first.offsets()[0];
    for (TiffPage page : pages) {
      long[] counts = page.byteCounts();
      long[] offsets = page.offsets();
      for (int i = 0; i < offsets.length; next += counts[i++]) {
        if (offsets[i] != next) {
          return false;
        }
      }
    }
    return true;
  }

  /** Over 4 GB, such a file has a directory for its first plane alone. */
  static ImagePlus open(File file, TiffPage first) {
    int planes = count(first, "images");
    if (first.offsets()[0] + planes * first.bytes() > file.length()) {
      throw Failures.cutOff();
    }
    Limits.requireMemory(planes * first.bytes() * (first.isRgb() ? 4.0 / 3 : 1));
    File absolute = file.getAbsoluteFile();
    ImagePlus image = new Opener().openTiff(absolute.getParent() + File.separator, file.getName());
    if (image == null || image.getStackSize() != planes) {
      throw Failures.damaged("ImageJ cannot read all of its planes");
    }
    image.deleteRoi();
    return image;
  }

  /** Returns the layout of a file that has the description but is not {@link #isNative}. */
  static TiffPageLayout layout(TiffPage first, int pages) {
    Calibration calibration = new Calibration();
    calibration.pixelWidth = first.pixelSize(0);
    calibration.pixelHeight = first.pixelSize(1);
    calibration.pixelDepth = number(first, "spacing", 1);
    calibration.frameInterval = number(first, "finterval", 0);
    text(first, "unit").ifPresent(calibration::setUnit);
    text(first, "zunit").ifPresent(calibration::setZUnit);
    text(first, "tunit").ifPresent(calibration::setTimeUnit);
    AxisOrder axes =
        new AxisOrder(
            "CZT", count(first, "channels"), count(first, "slices"), count(first, "frames"));
    return new TiffPageLayout(axes.planes() == pages ? axes : AxisOrder.slices(pages), calibration);
  }

  private static boolean hasImageJType(TiffPage page) {
    if (page.samples() > 1) {
      return page.isRgb() && page.samples() == 3 && !page.isPlanar();
    }
    return page.format() == TiffPage.FLOAT
        ? page.bits() == 32
        : page.bits() == 16 || (page.bits() == 8 && page.format() == TiffPage.UNSIGNED);
  }

  private static int count(TiffPage page, String key) {
    return Math.max(1, (int) number(page, key, 1));
  }

  private static double number(TiffPage page, String key, double absent) {
    return text(page, key).map(Double::parseDouble).orElse(absent);
  }

  private static Optional<String> text(TiffPage page, String key) {
    Matcher line = Pattern.compile("(?m)^" + key + "=(.+)$").matcher(page.description());
    return line.find()
        ? Optional.of(line.group(1).trim().replaceAll("(?i)\\\\u00B5", "\u00B5"))
        : Optional.empty();
  }
}
