package sublabel.denoise;

import java.util.Optional;
import sublabel.internal.options.Check;
import sublabel.internal.options.Key;
import sublabel.internal.options.OptionSet;
import sublabel.job.JobSettings;

/**
 * The options of {@code denoise}. Of those that every job has, it takes the threads, the back end,
 * the memory limit and the value for no data; any other gets a warning. Immutable.
 */
public final class RestorationSettings extends JobSettings {
  private static final OptionSet OPTIONS = newOptionSet();
  static final Key<Double> STRENGTH = OPTIONS.number("strength", 1, Check.NOT_NEGATIVE);
  static final Key<Boolean> HOT = OPTIONS.flag("hot", true);
  static final Key<Integer> DIMS = OPTIONS.integer("dims", 2, Check.DIMS);
  static final Key<Boolean> TIME = OPTIONS.flag("time", false);
  static final Key<NoiseKind> NOISE = OPTIONS.choice("noise", NoiseKind.AUTO);
  static final Key<Output> OUTPUT = OPTIONS.choice("output", Output.AUTO);
  static final Key<Boolean> RESIDUAL = OPTIONS.flag("residual", false);
  static final Key<Boolean> OUTLIERS = OPTIONS.flag("outliers", false);

  /** An {@link OutputType}, or none. */
  enum Output {
    AUTO,
    SAME,
    FLOAT
  }

  private RestorationSettings(Builder builder) {
    super(builder);
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the multiple of the automatic smoothing. */
  public double strength() {
    return values().get(STRENGTH);
  }

  /** Returns whether hot pixels and other outliers are replaced. */
  public boolean hot() {
    return values().get(HOT);
  }

  /** Returns 2 if each slice is denoised alone, or 3 if a z-stack is one volume. */
  public int dims() {
    return values().get(DIMS);
  }

  /** Returns whether neighbouring frames help each other. */
  public boolean time() {
    return values().get(TIME);
  }

  /** Returns what is known of the noise's correlation. */
  public NoiseKind noise() {
    return values().get(NOISE);
  }

  /** Returns the pixel type of the result, if it was set. */
  public Optional<OutputType> output() {
    Output output = values().get(OUTPUT);
    return output == Output.AUTO
        ? Optional.empty()
        : Optional.of(OutputType.valueOf(output.name()));
  }

  /** Returns whether {@link Restoration#RESIDUAL} is made. */
  public boolean residual() {
    return values().get(RESIDUAL);
  }

  /** Returns whether {@link Restoration#OUTLIERS} is made. */
  public boolean outliers() {
    return values().get(OUTLIERS);
  }

  /** Builds the settings of {@code denoise}. */
  public static final class Builder extends JobSettings.Builder<Builder> {
    private Builder() {
      super(OPTIONS);
    }

    @Override
    protected Builder self() {
      return this;
    }

    /** Sets a multiple of the automatic smoothing; 1 by default. With 0, only outliers change. */
    public Builder strength(double strength) {
      return set(STRENGTH, strength);
    }

    /** Sets whether hot pixels and other outliers are replaced; true by default. */
    public Builder hot(boolean hot) {
      return set(HOT, hot);
    }

    /** Sets 2 to denoise each slice alone, the default, or 3 to denoise a z-stack as one volume. */
    public Builder dims(int dims) {
      return set(DIMS, dims);
    }

    /** Lets neighbouring frames help each other, which smooths brief events too. */
    public Builder time(boolean time) {
      return set(TIME, time);
    }

    /** Sets what is known of the noise's correlation; nothing by default. */
    public Builder noise(NoiseKind noise) {
      return set(NOISE, noise);
    }

    /** Sets the pixel type of the result. By default it is float, but RGB stays RGB. */
    public Builder output(OutputType output) {
      return set(OUTPUT, Output.valueOf(output.name()));
    }

    /** Asks for {@link Restoration#RESIDUAL}. */
    public Builder residual(boolean residual) {
      return set(RESIDUAL, residual);
    }

    /** Asks for {@link Restoration#OUTLIERS}. */
    public Builder outliers(boolean outliers) {
      return set(OUTLIERS, outliers);
    }

    /** Returns the settings. */
    public RestorationSettings build() {
      return new RestorationSettings(this);
    }
  }
}
