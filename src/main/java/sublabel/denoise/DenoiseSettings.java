package sublabel.denoise;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import sublabel.internal.options.Check;
import sublabel.internal.options.Key;
import sublabel.internal.options.OptionSet;
import sublabel.internal.options.PerChannel;
import sublabel.job.JobSettings;
import sublabel.model.InvalidInputException;
import sublabel.model.LabelSpace;

/**
 * The options of the two denoisers. Lambda, alpha and nu refer to intensities rescaled so that the
 * range from min to max is [0, 1]. Those five take one value, or one for each channel. Immutable.
 */
public final class DenoiseSettings extends JobSettings {

  private static final OptionSet OPTIONS = newOptionSet();
  static final Key<PerChannel> LAMBDA = OPTIONS.perChannel("lambda", Check.NOT_NEGATIVE);
  static final Key<Double> STRENGTH = OPTIONS.number("strength", 1, Check.NOT_NEGATIVE);
  static final Key<PerChannel> ALPHA = OPTIONS.perChannel("alpha", Check.POSITIVE);
  static final Key<PerChannel> NU = OPTIONS.perChannel("nu", Check.POSITIVE);
  static final Key<PerChannel> MIN = OPTIONS.perChannel("min", Check.FINITE);
  static final Key<PerChannel> MAX = OPTIONS.perChannel("max", Check.FINITE);
  static final Key<Integer> BAND =
      OPTIONS.integer("band", Check.<Integer>that(count -> count >= 0, "0 or more"));
  static final Key<Lift> LIFT = OPTIONS.choice("lift", Lift.AUTO);
  static final Key<Integer> DIMS = OPTIONS.integer("dims", 2, Check.DIMS);
  static final Key<OutputType> OUTPUT = OPTIONS.choice("output", OutputType.SAME);
  static final Key<Boolean> CERTIFY = OPTIONS.flag("certify", false);

  private DenoiseSettings(Builder builder) {
    super(builder);
    if (values().isGiven(LAMBDA) && strength() != 1) {
      throw new InvalidInputException(
          "strength multiplies the automatic lambda: give strength or lambda, not both.");
    }
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the multiple of the automatic lambda. */
  public double strength() {
    return values().get(STRENGTH);
  }

  /** Returns the weight of the robust cost, for the first channel. */
  public OptionalDouble alpha() {
    return values().number(ALPHA, 0);
  }

  /**
   * Returns the squared difference past which the robust cost stops growing, for the first channel.
   */
  public OptionalDouble nu() {
    return values().number(NU, 0);
  }

  /** Returns how many intervals the robust denoiser lifts at each pixel; 0 stands for all. */
  public OptionalInt band() {
    return values().integer(BAND);
  }

  /** Returns which pixels the robust denoiser lifts. */
  public Lift lift() {
    return values().get(LIFT);
  }

  /** Returns 2 if each slice is denoised alone, or 3 if a z-stack is one volume. */
  public int dims() {
    return values().get(DIMS);
  }

  /** Returns the pixel type of the result. */
  public OutputType output() {
    return values().get(OUTPUT);
  }

  /** Returns whether a lower bound is proven. */
  public boolean certify() {
    return values().get(CERTIFY);
  }

  void requireChannels(int channels) {
    values().requireChannels(channels, LAMBDA, ALPHA, NU, MIN, MAX);
    for (int channel = 0; channel < channels; channel++) {
      OptionalDouble min = values().number(MIN, channel);
      OptionalDouble max = values().number(MAX, channel);
      if (min.isPresent() && max.isPresent()) {
        LabelSpace.requireRange(min.getAsDouble(), max.getAsDouble());
      }
    }
  }

  /** Builds the denoisers' settings. */
  public static final class Builder extends JobSettings.Builder<Builder> {

    private Builder() {
      super(OPTIONS);
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    public Builder lambda(double lambda) {
      return set(LAMBDA, PerChannel.of(lambda));
    }

    /** Sets the weight of the total variation for each channel. */
    public Builder lambda(double... values) {
      return set(LAMBDA, PerChannel.of(values));
    }

    @Override
    public Builder min(double min) {
      return set(MIN, PerChannel.of(min));
    }

    /** Sets the least value of the result for each channel. */
    public Builder min(double... values) {
      return set(MIN, PerChannel.of(values));
    }

    @Override
    public Builder max(double max) {
      return set(MAX, PerChannel.of(max));
    }

    /** Sets the greatest value of the result for each channel. */
    public Builder max(double... values) {
      return set(MAX, PerChannel.of(values));
    }

    /** Sets a multiple of the automatic lambda, in place of a lambda; 1 by default. */
    public Builder strength(double strength) {
      return set(STRENGTH, strength);
    }

    /** Sets alpha in the robust cost alpha / 2 min((u - f)<sup>2</sup>, nu). */
    public Builder alpha(double... values) {
      return set(ALPHA, PerChannel.of(values));
    }

    /** Sets nu in the robust cost. */
    public Builder nu(double... values) {
      return set(NU, PerChannel.of(values));
    }

    /**
     * Lets the robust denoiser lift only so many intervals, around a rough solve; 0 lifts all. By
     * default a band is used only where the labels are automatic and many.
     */
    public Builder band(int intervals) {
      return set(BAND, intervals);
    }

    /** Sets which pixels the robust denoiser lifts; auto by default. */
    public Builder lift(Lift lift) {
      return set(LIFT, lift);
    }

    /** Sets 2 to denoise each slice alone, the default, or 3 to denoise a z-stack as one volume. */
    public Builder dims(int dims) {
      return set(DIMS, dims);
    }

    /** Sets the pixel type of the result; that of the input by default. */
    public Builder output(OutputType output) {
      return set(OUTPUT, output);
    }

    /**
     * Sets whether the run goes on to prove how near the least energy its result is, and to improve
     * the result where it can; false by default. That takes many times as long.
     */
    public Builder certify(boolean certify) {
      return set(CERTIFY, certify);
    }

    /** Returns the settings. */
    public DenoiseSettings build() {
      return new DenoiseSettings(this);
    }
  }
}
