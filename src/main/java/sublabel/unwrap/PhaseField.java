package sublabel.unwrap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sublabel.model.Grid;

/** One plane or volume of wrapped phase, by flat index. The arrays are shared, not copied. */
final class PhaseField {
  final Grid grid;

  /** The phase in radians; 0 where it is not valid. */
  final float[] phase;

  /** False for the pixels that are masked or have no finite value. */
  final boolean[] valid;

  private final float @Nullable [] weights;
  private final int validPixels;

  PhaseField(Grid grid, float[] phase, boolean[] valid, float @Nullable [] weights) {
    this.grid = grid;
    this.phase = phase;
    this.valid = valid;
    this.weights = weights;
    validPixels = count(valid);
  }

  /** Returns how much say a pixel has: 1 on average, and 0 where it is not valid. */
  float weight(int pixel) {
    return !valid[pixel] ? 0 : weights == null ? 1 : weights[pixel];
  }

  /** Returns a copy of the pixels from {@code first} on, which fill a grid. */
  PhaseField copy(int first, Grid part) {
    int end = first + part.size();
    return new PhaseField(
        part,
        Arrays.copyOfRange(phase, first, end),
        Arrays.copyOfRange(valid, first, end),
        weights == null ? null : Arrays.copyOfRange(weights, first, end));
  }

  /** Returns a copy of the phase that runs from -pi to pi. */
  float[] wrapped() {
    float[] wrapped = new float[phase.length];
    for (int pixel = 0; pixel < wrapped.length; pixel++) {
      wrapped[pixel] = Angles.wrap(phase[pixel]);
    }
    return wrapped;
  }

  /** Returns the field with a trend taken off its phase. */
  PhaseField minus(float[] trend) {
    float[] rest = new float[phase.length];
    for (int pixel = 0; pixel < rest.length; pixel++) {
      rest[pixel] = Angles.wrap(phase[pixel] - trend[pixel]);
    }
    return new PhaseField(grid, rest, valid, weights);
  }

  /** Returns the field with fewer valid pixels. */
  PhaseField withValid(boolean[] fewer) {
    PhaseField field = new PhaseField(grid, phase.clone(), fewer, weights);
    field.fillInvalid(field.phase, 0);
    return field;
  }

  /** Sets the pixels of an image that are not valid to a value. */
  void fillInvalid(float[] image, float value) {
    for (int pixel = 0; !isComplete() && pixel < image.length; pixel++) {
      image[pixel] = valid[pixel] ? image[pixel] : value;
    }
  }

  int validPixels() {
    return validPixels;
  }

  /** Returns whether every pixel is valid. */
  boolean isComplete() {
    return validPixels == valid.length;
  }

  /** Returns whether every pixel has the weight 1. */
  boolean isUniform() {
    return isComplete() && weights == null;
  }

  private static int count(boolean[] valid) {
    int count = 0;
    for (boolean present : valid) {
      count += present ? 1 : 0;
    }
    return count;
  }
}
