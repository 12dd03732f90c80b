package sublabel.internal.imageplus;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Sink;
import sublabel.internal.blocks.Source;

/**
 * What Analyze > Calibrate or a DICOM header gives an 8-bit or 16-bit image: the value that ImageJ
 * shows for each stored one.
 */
public final class CalibrationFunction {
  private final float[] table;

  /** The stored values whose shown ones are finite, in the order of those. */
  private final int[] ascending;

  private final float[] ascendingShown;

  private CalibrationFunction(Calibration calibration, int bitDepth) {
    table = new float[1 << bitDepth];
    for (int stored = 0; stored < table.length; stored++) {
      table[stored] = (float) calibration.getCValue(stored);
    }
    ascending =
        IntStream.range(0, table.length)
            .filter(stored -> Float.isFinite(table[stored]))
            .boxed()
            .sorted(Comparator.comparingDouble(stored -> table[stored]))
            .mapToInt(Integer::intValue)
            .toArray();
    ascendingShown = new float[ascending.length];
    for (int i = 0; i < ascending.length; i++) {
      ascendingShown[i] = table[ascending[i]];
    }
  }

  /** Returns an image's function, unless it has none or that only makes 16-bit data signed. */
  public static Optional<CalibrationFunction> of(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    return calibration.calibrated()
            && image.getBitDepth() <= Short.SIZE
            && !StackViews.isSigned(image)
            && !StackViews.hasColours(image)
        ? Optional.of(new CalibrationFunction(calibration, image.getBitDepth()))
        : Optional.empty();
  }

  /** Returns the values that ImageJ shows for a plane of bytes or shorts. */
  float[] shown(Object stored) {
    if (stored instanceof byte[]) {
      byte[] bytes = (byte[]) stored;
      float[] shown = new float[bytes.length];
      for (int i = 0; i < shown.length; i++) {
        shown[i] = table[bytes[i] & 0xff];
      }
      return shown;
    }
    short[] shorts = (short[]) stored;
    float[] shown = new float[shorts.length];
    for (int i = 0; i < shown.length; i++) {
      shown[i] = table[shorts[i] & 0xffff];
    }
    return shown;
  }

  /** Returns the plane of bytes or shorts for which ImageJ shows the nearest values. */
  public Object stored(float[] shown) {
    if (table.length == 1 << Byte.SIZE) {
      byte[] bytes = new byte[shown.length];
      for (int i = 0; i < shown.length; i++) {
        bytes[i] = (byte) nearest(shown[i]);
      }
      return bytes;
    }
    short[] shorts = new short[shown.length];
    for (int i = 0; i < shown.length; i++) {
      shorts[i] = (short) nearest(shown[i]);
    }
    return shorts;
  }

  /** Returns the values that ImageJ shows for a source of stored ones. */
  Source showing(Source stored) {
    return new Shown(stored);
  }

  /** Returns a sink of shown values that keeps the nearest stored ones in another. */
  public Sink storingIn(Sink stored) {
    return new Storing(stored);
  }

  private int nearest(float shown) {
    if (Float.isNaN(shown) || ascending.length == 0) {
      return 0;
    }
    int found = Arrays.binarySearch(ascendingShown, shown);
    int above = Math.min(ascending.length - 1, found >= 0 ? found : -found - 1);
    int below = Math.max(0, above - 1);
    return ascending[shown - ascendingShown[below] < ascendingShown[above] - shown ? below : above];
  }

  private class Shown implements Source {
    private final Source stored;

    Shown(Source stored) {
      this.stored = stored;
    }

    @Override
    public int length(Axis axis) {
      return stored.length(axis);
    }

    @Override
    public void read(Region region, float[] target, int offset) {
      stored.read(region, target, offset);
      for (int i = offset; i < offset + region.size(); i++) {
        target[i] = table[(int) target[i]];
      }
    }
  }

  private final class Storing extends Shown implements Sink {
    private final Sink sink;

    Storing(Sink sink) {
      super(sink);
      this.sink = sink;
    }

    @Override
    public void write(Region region, float[] values, int offset) {
      float[] levels = new float[region.size()];
      for (int i = 0; i < levels.length; i++) {
        levels[i] = nearest(values[offset + i]);
      }
      sink.write(region, levels, 0);
    }
  }
}
