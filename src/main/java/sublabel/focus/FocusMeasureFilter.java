package sublabel.focus;

import java.util.Random;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;

/** Turns a slice into its focus measure: a blur, the measure itself, and a window. */
final class FocusMeasureFilter {
  /** The blur and the window, in pixels, that suit a stack with little noise. */
  static final double BLUR = 0.6;

  static final double WINDOW = 0.5;

  /** The side of the patch of noise that calibrates the measure. */
  private static final int NOISE_SIDE = 144;

  final double blur;
  final double window;
  private final FocusMeasure measure;

  FocusMeasureFilter(FocusMeasure measure, double blur, double window) {
    this.measure = measure;
    this.blur = blur;
    this.window = window;
  }

  FocusMeasureFilter withBlur(double blur) {
    return new FocusMeasureFilter(measure, blur, window);
  }

  /** Replaces each pixel of a slice by its own measure. */
  void measurePixels(Plane slice) {
    new GaussianBlur(blur).blur(slice);
    Contrast.measure(measure, slice);
  }

  /** Returns the cells' measures from those of their pixels. */
  Plane measureCells(Plane pixels, int side) {
    Plane map = pixels.binned(side);
    // A cell is an average already, with the variance of a box.
    double variance = window * window - (side * side - 1) / 12.0;
    new GaussianBlur(Math.sqrt(Math.max(0, variance)) / side).blur(map);
    Contrast.linearize(measure, map);
    return map;
  }

  /** Returns the factor on a pixel's measure when its slice is multiplied by a gain. */
  double response(double gain) {
    return measure == FocusMeasure.LAPLACIAN ? gain : gain * gain;
  }

  /** Returns the measure of a cell of white noise with a standard deviation of 1. */
  double responseToNoise() {
    Random random = new Random(0);
    Plane noise = new Plane(NOISE_SIDE, NOISE_SIDE);
    for (int i = 0; i < noise.values.length; i++) {
      noise.values[i] = (float) random.nextGaussian();
    }
    measurePixels(noise);
    // Only the middle counts: the blur repeats the border, and leaves more noise there.
    Plane thirds = noise.binned(NOISE_SIDE / 3);
    Contrast.linearize(measure, thirds);
    return thirds.values[4];
  }

  /** Returns the standard deviation, in pixels, of the area that a cell's measure comes from. */
  double reach(int side) {
    return Math.max(window, side / Math.sqrt(12));
  }
}
