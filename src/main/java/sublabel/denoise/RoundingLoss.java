package sublabel.denoise;

import java.util.Optional;
import sublabel.image.Canvas;
import sublabel.internal.image.ImgPlanes;
import sublabel.internal.runtime.Findings;

/** Tells whether whole numbers are too coarse for a denoised image, as they are for few photons. */
final class RoundingLoss {
  /** The share of the summed intensity by which rounding may change it in silence. */
  private static final double TOLERATED = 0.02;

  /** Every so many pixels are looked at. It is a prime, so as not to keep to some columns. */
  private static final int STRIDE = 7;

  private static final String SIGNAL = "signal";
  private static final String CHANGE = "rounding";

  private RoundingLoss() {}

  /** Returns what writing these values does to their sum. */
  static Findings of(float[] values, Canvas canvas) {
    if (!ImgPlanes.holdsIntegers(canvas.image().getType())) {
      return Findings.NONE;
    }
    double signal = 0;
    double change = 0;
    for (int i = 0; i < values.length; i += STRIDE) {
      if (!Float.isNaN(values[i])) {
        signal += Math.abs(values[i]);
        change += Math.rint(values[i]) - values[i];
      }
    }
    return Findings.NONE.add(SIGNAL, signal).add(CHANGE, Math.abs(change));
  }

  /** Returns a warning if the blocks together were changed by too much. */
  static Optional<String> warning(Findings findings) {
    return findings.sum(CHANGE) > TOLERATED * findings.sum(SIGNAL)
        ? Optional.of(
            "Rounding the result to whole numbers changed its summed intensity by over 2%;"
                + " set output=float to keep dim signal.")
        : Optional.empty();
  }
}
