package sublabel.denoise;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Summary;
import sublabel.internal.blocks.Walk;
import sublabel.internal.job.JobContext;
import sublabel.internal.options.OptionValues;
import sublabel.model.InvalidInputException;
import sublabel.model.LabelSpace;
import sublabel.solver.Progress;

/**
 * The range of one channel, which all its slices and frames share. The solver sees it as [0, 1].
 */
final class IntensityRange implements Serializable {
  private static final long serialVersionUID = 1;

  final double min;
  final double max;
  final boolean hasData;
  private final float least;
  private final float greatest;

  private IntensityRange(OptionalDouble givenMin, OptionalDouble givenMax, float[] extremes) {
    least = extremes[0];
    greatest = extremes[1];
    hasData = extremes[0] <= extremes[1];
    double low = givenMin.orElse(hasData ? extremes[0] : givenMax.orElse(0));
    double high = givenMax.orElse(hasData ? extremes[1] : low);
    // A constant channel still needs a range; it grows at an end that was left open.
    double room = low == high ? Math.max(1, Math.abs(low)) : 0;
    boolean down = givenMax.isPresent() || (!givenMin.isPresent() && high + room > Float.MAX_VALUE);
    min = down ? low - room : low;
    max = down ? high : high + room;
    LabelSpace.requireRange(min, max);
  }

  /**
   * Takes each channel's range from the settings, or else from its pixels. Red, green and blue
   * share theirs.
   */
  static IntensityRange[] survey(JobContext context, DenoiseSettings settings, Progress progress) {
    Hyperstack input = context.input();
    int group = input.isRgb() ? 3 : 1;
    Walk pieces = Walk.pieces(input);
    float[] values = new float[pieces.largestBlock()];
    Summary<float[][]> summary =
        new Summary<>(
            float[][].class,
            piece -> {
              float[][] own = new float[input.channels() / group][];
              Arrays.setAll(
                  own, i -> new float[] {Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY});
              piece.read(input, values);
              widen(own[piece.channel() / group], values, piece.grid().size());
              return own;
            },
            IntensityRange::widen);
    float[][] extremes = context.gather(pieces, progress, summary);
    OptionValues given = settings.values();
    IntensityRange[] ranges = new IntensityRange[input.channels()];
    Arrays.setAll(
        ranges,
        c ->
            new IntensityRange(
                given.number(DenoiseSettings.MIN, c),
                given.number(DenoiseSettings.MAX, c),
                extremes[c / group]));
    if (Arrays.stream(ranges).noneMatch(range -> range.hasData) && !context.hasGaps()) {
      throw new InvalidInputException("The image has no finite pixel: all are NaN or infinite.");
    }
    return ranges;
  }

  /** Returns a warning if a given min or max leaves some of the pixels out. */
  Optional<String> clipping() {
    return least >= (float) min && greatest <= (float) max
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "The image runs from %.6g to %.6g, and the result is cut off at min and max, %.6g and %.6g.",
                least,
                greatest,
                min,
                max));
  }

  /** Rescales values in place, with NaN for each that is not finite, and returns them. */
  float[] toUnit(float[] values) {
    double width = max - min;
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.isFinite(values[i]) ? (float) ((values[i] - min) / width) : Float.NaN;
    }
    return values;
  }

  /** Scales values back in place, and returns them. */
  float[] fromUnit(float[] values) {
    float lowest = (float) min < min ? Math.nextUp((float) min) : (float) min;
    float highest = (float) max > max ? Math.nextDown((float) max) : (float) max;
    for (int i = 0; i < values.length; i++) {
      float value = (float) (min + values[i] * (max - min));
      values[i] = value < lowest ? lowest : value > highest ? highest : value;
    }
    return values;
  }

  private static float[][] widen(float[][] extremes, float[][] others) {
    for (int i = 0; i < extremes.length; i++) {
      widen(extremes[i], others[i], others[i].length);
    }
    return extremes;
  }

  private static void widen(float[] extremes, float[] values, int count) {
    float least = extremes[0];
    float greatest = extremes[1];
    for (int i = 0; i < count; i++) {
      float value = values[i];
      if ((value < least || value > greatest) && Float.isFinite(value)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    extremes[0] = least;
    extremes[1] = greatest;
  }
}
