package sublabel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import sublabel.internal.imageplus.ImageProperties;

/** MetaMorph's STK: a TIFF whose one directory stands for all planes, which follow each other. */
final class MetaMorphStack {
  /** Pairs of a setting's number and its value, or the offset of its value. */
  private static final int TAG_SETTINGS = 33628;

  /** For each plane: the z distance as a fraction, and two pairs of a day and its millisecond. */
  private static final int TAG_PLANES = 33629;

  private static final int PLANE_BYTES = 24;
  private static final int IS_CALIBRATED = 3;
  private static final int PIXEL_WIDTH = 4;
  private static final int PIXEL_HEIGHT = 5;
  private static final int UNIT = 6;
  private static final int LONGEST_UNIT = 64;
  private static final int SECONDS_A_DAY = 86_400;

  private final TiffChain chain;
  private final int planes;
  private final Map<Integer, Long> settings = new HashMap<>();
  private double zStep;
  private double interval;

  MetaMorphStack(TiffPage first) {
    TiffDirectory tags = first.tags();
    chain = tags.chain();
    planes = (int) Math.min(tags.count(TAG_PLANES), Integer.MAX_VALUE);
    ByteBuffer table = chain.read(tags.offset(TAG_PLANES), (long) planes * PLANE_BYTES);
    // Writers differ in whether the first or the last plane has a distance.
    for (int at = 0; at < table.capacity() && zStep == 0; at += PLANE_BYTES) {
      zStep = Math.abs(fraction(table, at));
    }
    if (planes > 1) {
      interval = (seconds(table, planes - 1) - seconds(table, 0)) / (planes - 1);
    }
    if (tags.count(TAG_SETTINGS) > 1 && tags.type(TAG_SETTINGS) == TiffDirectory.LONG) {
      long offset = tags.offset(TAG_SETTINGS);
      ByteBuffer pairs =
          chain.read(offset, Math.min(8 * tags.count(TAG_SETTINGS), chain.file().size() - offset));
      while (pairs.remaining() >= 8) {
        settings.putIfAbsent(pairs.getInt(), Integer.toUnsignedLong(pairs.getInt()));
      }
    }
  }

  static boolean describes(TiffPage first) {
    return first.tags().has(TAG_PLANES);
  }

  /** Planes that were taken at one height, one after the other, are frames. */
  AxisOrder axes(boolean oneDirectory, int pages) {
    return new AxisOrder(zStep == 0 && interval > 0 ? "T" : "Z", oneDirectory ? planes : pages);
  }

  /** The z distance is in micrometres, and of use only beside a pixel size. */
  void calibrate(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    if (zStep == 0 && interval > 0) {
      calibration.frameInterval = interval;
    }
    double width = size(PIXEL_WIDTH);
    String unit = unit();
    if (settings.getOrDefault(IS_CALIBRATED, 1L) == 0 || width <= 0 || unit.startsWith("pixel")) {
      return;
    }
    calibration.pixelWidth = width;
    calibration.pixelHeight = size(PIXEL_HEIGHT) > 0 ? size(PIXEL_HEIGHT) : width;
    calibration.setUnit(unit.isEmpty() ? "um" : unit);
    if (zStep > 0) {
      calibration.pixelDepth = zStep;
      calibration.setZUnit("um");
      ImageProperties.setZStepStated(image, true);
    }
  }

  private double size(int setting) {
    long offset = settings.getOrDefault(setting, -1L);
    return chain.file().holds(offset, 8) ? fraction(chain.read(offset, 8), 0) : 0;
  }

  /** A text has its length before it. */
  private String unit() {
    long offset = settings.getOrDefault(UNIT, -1L);
    int length = chain.file().holds(offset, 4) ? chain.read(offset, 4).getInt() : -1;
    return length <= LONGEST_UNIT && chain.file().holds(offset + 4, length)
        ? new String(chain.read(offset + 4, length).array(), ISO_8859_1).trim()
        : "";
  }

  private static double fraction(ByteBuffer table, int at) {
    int denominator = table.getInt(at + 4);
    return denominator == 0 ? 0 : (double) table.getInt(at) / denominator;
  }

  private static double seconds(ByteBuffer table, int plane) {
    int at = plane * PLANE_BYTES + 8;
    return ((double) table.getInt(at) - table.getInt(8)) * SECONDS_A_DAY
        + table.getInt(at + 4) / 1e3;
  }
}
