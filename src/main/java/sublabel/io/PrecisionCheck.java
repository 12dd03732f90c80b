package sublabel.io;

import ij.ImageStack;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import sublabel.internal.filter.FloatRounding;

/** Checks whether a file's samples can be held as floats. */
public final class PrecisionCheck {
  /** So many planes are looked at, evenly spaced, so that a long file is not read once more. */
  private static final int PLANES = 16;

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

  private final FloatRounding rounding = new FloatRounding();

  /** The values are slope * sample + intercept. */
  public PrecisionCheck(SampleType type, double slope, double intercept, double noData) {
    this.type = type;
    this.slope = slope;
    this.intercept = intercept;
    this.noData = noData;
  }

  /** Warns of a loss, and refuses values that no float can hold. */
  public void run(Samples samples, ImageStack shape, Consumer<String> warnings) throws IOException {
    int count = Math.min(PLANES, shape.getSize());
    int rows = Math.max(1 + BAND_PIXELS / shape.getWidth(), 1 + shape.getHeight() / 4);
    for (int i = 0; i < count; i++) {
      int plane = (int) (i * (shape.getSize() - 1L) / Math.max(1, count - 1));
      for (int y = 0; y < shape.getHeight(); y += rows) {
        int height = Math.min(rows, shape.getHeight() - y);
        add(samples.read(plane, new Rectangle(0, y, shape.getWidth(), height)));
      }
    }
    double largest = rounding.largest();
    if (Float.isInfinite((float) largest) || (largest > 0 && largest < Float.MIN_VALUE)) {
      throw Failures.outsideFloats(largest);
    }
    rounding.warning().ifPresent(warnings);
  }

  private void add(ByteBuffer samples) {
    for (int i = 0; i < samples.capacity() / type.bytes(); i++) {
      double value = slope * type.get(samples, i) + intercept;
      if (Double.isFinite(value) && !SampleType.isFill(value, noData)) {
        rounding.add(value);
      }
    }
  }
}
