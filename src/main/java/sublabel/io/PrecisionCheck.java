package sublabel.io;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import sublabel.internal.filter.FloatRounding;

/** Checks whether a file's samples can be held as floats. */
public final class PrecisionCheck {
  /** So many planes are looked at, evenly spaced, so that a long file is not read once more. */
  private static final int PLANES = 16;

  /** Of a large plane, up to so many bands of rows are looked at. */
  private static final int BANDS = 16;

  private static final int BAND_PIXELS = 1 << 18;

  /** The stored samples of a rectangle of a plane. */
  public interface Samples {
    /** Returns the samples row by row, for a plane that is counted from 0. */
    ByteBuffer read(int plane, Rectangle area) throws IOException;
  }

  private final SampleType type;
  private final double slope;
  private final double intercept;
  private final double noData;

  /** The values are slope * sample + intercept. */
  public PrecisionCheck(SampleType type, double slope, double intercept, double noData) {
    this.type = type;
    this.slope = slope;
    this.intercept = intercept;
    this.noData = noData;
  }

  /** Warns of a loss, and refuses values that no float can hold. */
  public void run(Samples samples, int planes, int width, int height, Consumer<String> warnings)
      throws IOException {
    int count = Math.min(PLANES, planes);
    int rows = 1 + BAND_PIXELS / width;
    double largest = 0;
    Optional<String> warning = Optional.empty();
    for (int i = 0; i < count; i++) {
      int plane = (int) (i * (planes - 1L) / Math.max(1, count - 1));
      // Each plane is judged alone: one channel may have an offset that another has not.
      FloatRounding rounding = new FloatRounding();
      int bands = (height + rows - 1) / rows;
      for (int band = 0; band < bands; band += 1 + bands / BANDS) {
        int y = band * rows;
        add(samples.read(plane, new Rectangle(0, y, width, Math.min(rows, height - y))), rounding);
      }
      largest = Math.max(largest, rounding.largest());
      warning = warning.isPresent() ? warning : rounding.warning();
    }
    if (Float.isInfinite((float) largest) || (largest > 0 && largest < Float.MIN_VALUE)) {
      throw Failures.outsideFloats(largest);
    }
    warning.ifPresent(warnings);
  }

  private void add(ByteBuffer samples, FloatRounding rounding) {
    for (int i = 0; i < samples.capacity() / type.bytes(); i++) {
      double value = slope * type.get(samples, i) + intercept;
      if (Double.isFinite(value) && !SampleType.isFill(value, noData)) {
        rounding.add(value);
      }
    }
  }
}
