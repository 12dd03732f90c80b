package sublabel.volume;

import sublabel.internal.options.Key;
import sublabel.internal.options.OptionSet;
import sublabel.job.JobSettings;

/**
 * The options for minimising a cost volume. Min and max count slices from 0, and lambda is in the
 * costs' own unit for a step of one slice. Immutable.
 */
public final class VolumeSettings extends JobSettings {

  private static final OptionSet OPTIONS = newOptionSet();
  static final Key<Boolean> MAXIMIZE = OPTIONS.flag("maximize", false);
  static final Key<Interpolation> INTERPOLATION =
      OPTIONS.choice("interpolation", Interpolation.LINEAR);
  static final Key<Boolean> CERTIFY = OPTIONS.flag("certify", false);

  private VolumeSettings(Builder builder) {
    super(builder);
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns whether the stack holds scores, whose negatives are the costs. */
  public boolean maximize() {
    return values().get(MAXIMIZE);
  }

  /** Returns what a label between two slices costs. */
  public Interpolation interpolation() {
    return values().get(INTERPOLATION);
  }

  /** Returns whether a lower bound is proven. */
  public boolean certify() {
    return values().get(CERTIFY);
  }

  /** Builds the settings for a cost volume. */
  public static final class Builder extends JobSettings.Builder<Builder> {

    private Builder() {
      super(OPTIONS);
    }

    @Override
    protected Builder self() {
      return this;
    }

    /** Sets whether the stack holds scores to maximise; false by default. */
    public Builder maximize(boolean maximize) {
      return set(MAXIMIZE, maximize);
    }

    /** Sets what a label between two slices costs; linear by default. */
    public Builder interpolation(Interpolation interpolation) {
      return set(INTERPOLATION, interpolation);
    }

    /**
     * Sets whether the run goes on to prove how near the least energy its result is, and to improve
     * the result where it can; false by default. That takes many times as long.
     */
    public Builder certify(boolean certify) {
      return set(CERTIFY, certify);
    }

    /** Returns the settings. */
    public VolumeSettings build() {
      return new VolumeSettings(this);
    }
  }
}
