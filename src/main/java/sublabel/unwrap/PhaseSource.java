package sublabel.unwrap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.job.Report;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/** Checks the input, settles its period, and hands out its blocks in radians. */
final class PhaseSource {
  /** The most cycles from 0 at which a float still says something about the phase. */
  static final int MAX_CYCLES = 1 << 20;

  private final WrappedPhase input;
  private final double[] weightSums;
  private final long[] validPixels;
  private final double period;

  private final boolean whole;

  /** The channels whose flat areas are no data. */
  private final boolean[] flatIsMissing;

  /** The field of a lone block, which every pass would otherwise read again. */
  private @Nullable PhaseField only;

  PhaseSource(
      WrappedPhase input,
      Walk blocks,
      UnwrapSettings settings,
      Report.Builder report,
      Progress progress) {
    this.input = input;
    weightSums = new double[input.image().channels()];
    validPixels = new long[weightSums.length];
    ValueCensus census = new ValueCensus();
    float[][] last = {{}};
    blocks.forEach(
        progress,
        (block, part) -> {
          last[0] = input.values(block);
          count(block, last[0], census);
        });
    if (census.count() == 0) {
      throw new InvalidInputException(
          "The phase has no valid pixel: all of it is masked, NaN or infinite.");
    }
    for (int channel = 0; channel < weightSums.length; channel++) {
      if (input.isWeighted() && validPixels[channel] > 0 && weightSums[channel] == 0) {
        throw new InvalidInputException("The weights are 0 at every valid pixel of a channel.");
      }
    }
    period = settlePeriod(census, settings, report);
    whole = census.isWhole();
    flatIsMissing = new boolean[weightSums.length];
    only = blocks.count() == 1 ? toField(blocks.block(0), last[0]) : null;
  }

  /** Returns the length of a cycle in the input's unit. */
  double period() {
    return period;
  }

  /** Converts from the input's unit. */
  double toRadians(double value) {
    return value * (Angles.CYCLE / period);
  }

  /** Converts to the input's unit. */
  double fromRadians(double angle) {
    return angle * (period / Angles.CYCLE);
  }

  /** Returns how many pixels have a value and are not masked. */
  long validPixels() {
    return Arrays.stream(validPixels).sum();
  }

  /** Returns the step in radians between two values if those are whole numbers, and else 0. */
  double step() {
    return whole ? toRadians(1) : 0;
  }

  /** Returns a field without its large areas of one value; the same one if it has none. */
  PhaseField withoutFlatAreas(PhaseField field) {
    return FlatAreas.leaveOut(field, whole);
  }

  /** Leaves the flat areas out of a channel's fields from now on. */
  void leaveOutFlatAreas(int channel) {
    flatIsMissing[channel] = true;
    only = only == null ? null : withoutFlatAreas(only);
  }

  /**
   * Returns a block, with its weights divided by their mean over the channel's valid pixels. It
   * must not be changed.
   */
  PhaseField field(Block block) {
    if (only != null) {
      return only;
    }
    PhaseField field = toField(block, input.values(block));
    return flatIsMissing[block.channel()] ? withoutFlatAreas(field) : field;
  }

  private PhaseField toField(Block block, float[] phase) {
    boolean[] valid = new boolean[phase.length];
    for (int first = 0; first < phase.length; first += block.grid().width()) {
      toRadians(phase, valid, first, first + block.grid().width());
    }
    float[] weights = input.weights(block);
    if (weights != null) {
      double mean = weightSums[block.channel()] / validPixels[block.channel()];
      for (int pixel = 0; pixel < phase.length; pixel++) {
        weights[pixel] = (float) (weights[pixel] / mean);
      }
    }
    return new PhaseField(block.grid(), phase, valid, weights);
  }

  private void toRadians(float[] phase, boolean[] valid, int first, int end) {
    double scale = toRadians(1);
    for (int pixel = first; pixel < end; pixel++) {
      valid[pixel] = !Float.isNaN(phase[pixel]);
      phase[pixel] = valid[pixel] ? (float) (phase[pixel] * scale) : 0;
    }
  }

  private void count(Block block, float[] values, ValueCensus census) {
    long before = census.count();
    census.add(values, block.grid());
    validPixels[block.channel()] += census.count() - before;
    float[] weights = input.weights(block);
    for (int pixel = 0; weights != null && pixel < values.length; pixel++) {
      if (Float.isNaN(values[pixel])) {
        continue;
      }
      if (weights[pixel] < 0) {
        throw new InvalidInputException(
            "The weights must not be negative, but one is " + weights[pixel] + ".");
      }
      weightSums[block.channel()] += weights[pixel];
    }
  }

  private static double settlePeriod(
      ValueCensus census, UnwrapSettings settings, Report.Builder report) {
    if (!settings.period().isPresent()) {
      Period detected = Period.detect(census);
      detected.doubt().ifPresent(report::warn);
      return detected.length();
    }
    double period = settings.period().getAsDouble();
    double farthest = -census.low() > census.high() ? census.low() : census.high();
    if (Math.abs(farthest) > MAX_CYCLES * period) {
      throw new InvalidInputException(
          "The value "
              + (float) farthest
              + " is past the limit of "
              + MAX_CYCLES
              + " periods: check period, or mask the pixels that hold no phase.");
    }
    return period;
  }
}
