package sublabel.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sublabel.internal.imageplus.ImageProperties;

/** The description of ImageJ's own kind of TIFF: lines of key=value. */
final class ImageJDescription {
  private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})|\\\\(\\\\)");

  private final Map<String, String> values = new HashMap<>();

  ImageJDescription(String description) {
    for (String line : description.split("[\r\n]", -1)) {
      int sign = line.indexOf('=');
      if (sign > 0) {
        values.put(line.substring(0, sign).trim(), unescape(line.substring(sign + 1).trim()));
      }
    }
  }

  static boolean describes(String description) {
    return description.startsWith("ImageJ=") || description.startsWith("SCIFIO=");
  }

  /**
   * Returns the planes of a file with one directory. Over 4 GB ImageJ writes no other; a converter
   * that compresses one plane of a stack keeps just the description.
   */
  int pagesUnder(TiffPage only) {
    boolean plain = only.compression() == Compression.NONE && (only.samples() == 1 || only.isRgb());
    return plain && !only.tags().has(TIFF.TAG_TILE_WIDTH) ? count("images") : 1;
  }

  AxisOrder axes(int pages, Consumer<String> warnings) {
    String order =
        values.getOrDefault("order", "").toUpperCase(Locale.ROOT).replaceAll("XY|\\(.*", "");
    if (!order.isEmpty() && !AxisOrder.isPermutation(order)) {
      warnings.accept("Its description names an unknown order of planes; ImageJ's own is assumed.");
    }
    String letters = AxisOrder.isPermutation(order) ? order : "CZT";
    AxisOrder axes = AxisOrder.of(letters, count("channels"), count("slices"), count("frames"));
    if (axes.planes() == pages) {
      return axes;
    }
    if (axes.planes() > 1) {
      warnings.accept(
          String.format(
              "Its description names %s planes, but it holds %s; they are read as slices.",
              axes.planes(), pages));
    }
    return AxisOrder.slices(pages);
  }

  /** Gives an image all that ImageJ keeps in the description and in its private tags. */
  void apply(TiffPage first, AxisOrder axes, ImagePlus image) {
    calibrateAxes(first, image);
    calibrateValues(image);
    if (image.isComposite()) {
      String mode = values.getOrDefault("mode", first.samples() > 1 ? "composite" : "color");
      ((CompositeImage) image)
          .setMode(
              mode.equals("composite")
                  ? IJ.COMPOSITE
                  : mode.startsWith("gray") ? IJ.GRAYSCALE : IJ.COLOR);
    }
    if (image.getBitDepth() != 24 && (number("min", 0) != 0 || number("max", 0) != 0)) {
      image.getProcessor().setMinAndMax(number("min", 0), number("max", 0));
    }
    ImageJMetadata.read(first.tags()).applyTo(image, axes);
  }

  private void calibrateAxes(TiffPage first, ImagePlus image) {
    Calibration calibration = image.getCalibration();
    String unit = values.get("unit");
    // Some writers name micrometres here, and give the resolution per centimetre.
    boolean perCentimetre = first.resolutionUnit() == 10_000 && "um".equals(unit);
    boolean forPrint = first.resolutionUnit() == 25_400 && first.pixelSize(0) == 1.0 / 72;
    if (!forPrint) {
      calibration.pixelWidth = first.pixelSize(0) * (perCentimetre ? 10_000 : 1);
      calibration.pixelHeight = first.pixelSize(1) * (perCentimetre ? 10_000 : 1);
    }
    double spacing = Math.abs(number("spacing", 0));
    calibration.pixelDepth = spacing > 0 ? spacing : 1;
    ImageProperties.setZStepStated(image, spacing > 0);
    calibration.setUnit(unit);
    calibration.setYUnit(values.get("yunit"));
    calibration.setZUnit(values.get("zunit"));
    calibration.setTimeUnit(values.getOrDefault("tunit", "sec"));
    calibration.frameInterval = number("finterval", 0);
    calibration.fps = number("fps", 0);
    calibration.loop = isSet("loop");
    calibration.xOrigin = number("xorigin", 0);
    calibration.yOrigin = number("yorigin", 0);
    calibration.zOrigin = number("zorigin", 0);
    calibration.setInvertY(isSet("inverty"));
    calibration.info = values.get("info");
  }

  private void calibrateValues(ImagePlus image) {
    String unit = values.get("vunit");
    if (unit == null) {
      return;
    }
    int function = (int) number("cf", Calibration.NONE);
    double[] coefficients =
        IntStream.range(0, 5)
            .filter(i -> values.containsKey("c" + i))
            .mapToDouble(i -> number("c" + i, 0))
            .toArray();
    boolean fitted =
        function >= Calibration.STRAIGHT_LINE
            && function <= Calibration.EXP_RECOVERY
            && coefficients.length >= 2;
    if (image.getBitDepth() <= 16 && (fitted || function == Calibration.UNCALIBRATED_OD)) {
      image.getCalibration().setFunction(function, coefficients, unit, isSet("zeroclip"));
    } else {
      image.getCalibration().setValueUnit(unit);
    }
  }

  private boolean isSet(String key) {
    return "true".equals(values.get(key));
  }

  private int count(String key) {
    return Math.max(1, (int) number(key, 1));
  }

  private double number(String key, double absent) {
    return Numbers.finite(values.get(key), absent);
  }

  private static String unescape(String text) {
    StringBuilder plain = new StringBuilder();
    int end = 0;
    for (Matcher escape = ESCAPE.matcher(text); escape.find(); end = escape.end()) {
      plain.append(text, end, escape.start());
      plain.append(escape.group(1) == null ? '\\' : (char) Integer.parseInt(escape.group(1), 16));
    }
    return plain.append(text, end, text.length()).toString();
  }
}
