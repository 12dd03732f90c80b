package sublabel.unwrap;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import sublabel.internal.options.Check;
import sublabel.internal.options.Key;
import sublabel.internal.options.OptionSet;
import sublabel.internal.options.PerChannel;
import sublabel.job.JobSettings;
import sublabel.model.InvalidInputException;
import sublabel.model.Norm;
import sublabel.model.Relaxation;
import sublabel.solver.SolverSettings;

/**
 * The options of phase unwrapping. The period, min and max are in the input's unit; lambda always
 * refers to radians. Immutable.
 */
public final class UnwrapSettings extends JobSettings {

  private static final OptionSet OPTIONS = newOptionSet();
  static final Key<PerChannel> LAMBDAS = OPTIONS.perChannel("lambda", Check.NOT_NEGATIVE);
  static final Key<Double> PERIOD = OPTIONS.number("period", Check.POSITIVE);
  static final Key<PhaseOutput> OUTPUT = OPTIONS.choice("output", PhaseOutput.REGULARIZED);
  static final Key<Integer> DIMS = OPTIONS.integer("dims", 2, Check.DIMS);
  static final Key<Integer> SMOOTHING =
      OPTIONS.integer(
          "smoothing", Check.that(Arrays.asList(0, 16, 32, 64)::contains, "0, 16, 32 or 64"));
  static final Key<Boolean> DETREND = OPTIONS.flag("detrend");
  static final Key<Double> BAND = OPTIONS.number("band", Check.POSITIVE);
  static final Key<PerChannel> ECHOES = OPTIONS.perChannel("echoes", Check.POSITIVE);
  static final Key<Levelling> LEVEL = OPTIONS.choice("level", Levelling.NONE);
  static final Key<Boolean> QUALITY = OPTIONS.flag("quality", false);
  static final Key<Boolean> REGIONS = OPTIONS.flag("regions", false);

  private UnwrapSettings(Builder builder) {
    super(builder);
    if (detrend().orElse(false) && smoothing().equals(OptionalInt.of(0))) {
      throw new InvalidInputException("detrend needs a smooth estimate, but smoothing is 0.");
    }
    values().find(ECHOES).ifPresent(Echoes::requireRising);
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the length of one cycle. */
  public OptionalDouble period() {
    return values().number(PERIOD);
  }

  /** Returns which result is wanted. */
  public PhaseOutput output() {
    return values().get(OUTPUT);
  }

  /** Returns 2 if each slice is unwrapped alone, or 3 if a z-stack is one volume. */
  public int dims() {
    return values().get(DIMS);
  }

  /** Returns the width of the windows in which the estimate is smoothed, or 0 for none. */
  public OptionalInt smoothing() {
    return values().integer(SMOOTHING);
  }

  /** Returns how many cycles are lifted on each side of the estimate. */
  public OptionalDouble band() {
    return values().number(BAND);
  }

  /** Returns whether the total variation is taken of the difference to the estimate. */
  public Optional<Boolean> detrend() {
    return values().find(DETREND);
  }

  /** Returns the echo time of each frame; none if the frames are no echoes. */
  public double[] echoes() {
    return values()
        .find(ECHOES)
        .map(times -> IntStream.range(0, times.size()).mapToDouble(times::get).toArray())
        .orElse(new double[0]);
  }

  /** Returns what is fitted to the background and subtracted. */
  public Levelling level() {
    return values().get(LEVEL);
  }

  /** Returns whether the result has a reliability map. */
  public boolean quality() {
    return values().get(QUALITY);
  }

  /** Returns whether the result has a label for each connected region. */
  public boolean regions() {
    return values().get(REGIONS);
  }

  /** Returns whether an option has a value that only the minimum of the paper's energy honours. */
  boolean asksForLifting() {
    SolverSettings solver = solver(0, 1);
    return lambda().isPresent()
        || detrend().orElse(false)
        || tv() != Norm.ISOTROPIC
        || !solver.refine()
        || solver.relaxation() != Relaxation.SUBLABEL;
  }

  /** Builds the settings of phase unwrapping. */
  public static final class Builder extends JobSettings.Builder<Builder> {

    private Builder() {
      super(OPTIONS);
    }

    @Override
    protected Builder self() {
      return this;
    }

    /** Sets a lambda for each channel, in place of one for all. */
    public Builder lambdas(double... lambdas) {
      return lambdas.length == 0 ? this : set(LAMBDAS, PerChannel.of(lambdas));
    }

    /** Sets the length of one cycle in the input's unit, such as 360; detected by default. */
    public Builder period(double period) {
      return set(PERIOD, period);
    }

    /** Sets which result is wanted; the regularised one by default. */
    public Builder output(PhaseOutput output) {
      return set(OUTPUT, output);
    }

    /** Sets 2 to unwrap each slice alone, the default, or 3 to unwrap a z-stack as one volume. */
    public Builder dims(int dims) {
      return set(DIMS, dims);
    }

    /**
     * Sets the width in pixels of the windows in which the estimate is smoothed: 16, 32 or 64, or 0
     * for none. By default it follows the noise.
     */
    public Builder smoothing(int width) {
      return set(SMOOTHING, width);
    }

    /** Sets how many cycles are lifted on each side of the estimate. */
    public Builder band(double cycles) {
      return set(BAND, cycles);
    }

    /**
     * Sets whether the total variation is taken of the difference to the smooth estimate. By
     * default it is only in a lifted solve where an automatic lambda would flatten the phase,
     * because that is steep and noisy.
     */
    public Builder detrend(boolean detrend) {
      return set(DETREND, detrend);
    }

    /** Sets the echo time of each frame, in any unit, so that shorter echoes guide longer ones. */
    public Builder echoes(double... times) {
      return set(ECHOES, PerChannel.of(times));
    }

    /** Sets what is fitted to the background and subtracted; nothing by default. */
    public Builder level(Levelling level) {
      return set(LEVEL, level);
    }

    /** Sets whether to make the further result {@link Unwrapping#QUALITY}. */
    public Builder quality(boolean quality) {
      return set(QUALITY, quality);
    }

    /** Sets whether to make the further result {@link Unwrapping#REGIONS}. */
    public Builder regions(boolean regions) {
      return set(REGIONS, regions);
    }

    /** Returns the settings. */
    public UnwrapSettings build() {
      return new UnwrapSettings(this);
    }
  }
}
