package sublabel.stereo;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import sublabel.internal.options.Check;
import sublabel.internal.options.Key;
import sublabel.internal.options.OptionSet;
import sublabel.job.JobSettings;

/**
 * The options of {@link Stereo}. Min and max are disparities in pixels, and lambda weighs a step of
 * one pixel against costs from 0 to 1. Immutable.
 */
public final class StereoSettings extends JobSettings {
  /** The widest blur that can be asked for, in pixels. */
  public static final int MAX_SMOOTHING = 10;

  private static final OptionSet OPTIONS = newOptionSet();
  static final Key<MatchingCost> COST = OPTIONS.choice("cost", MatchingCost.CENSUS);
  static final Key<Boolean> CHECK = OPTIONS.flag("check", true);
  static final Key<Boolean> MASK = OPTIONS.flag("mask", false);
  static final Key<Boolean> EDGES = OPTIONS.flag("edges", true);
  static final Key<Integer> BAND = OPTIONS.integer("band", Check.atLeast(0));
  static final Key<Double> SMOOTHING =
      OPTIONS.number(
          "smoothing",
          Check.<Double>that(
              sigma -> sigma >= 0 && sigma <= MAX_SMOOTHING,
              "from 0 to " + MAX_SMOOTHING + " pixels"));

  private StereoSettings(Builder builder) {
    super(builder);
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns how pixels are compared. */
  public MatchingCost cost() {
    return values().get(COST);
  }

  /** Returns whether pixels that fail the left-right check are filled instead of matched. */
  public boolean check() {
    return values().get(CHECK);
  }

  /** Returns whether the total variation is weaker across edges of the left view. */
  public boolean edges() {
    return values().get(EDGES);
  }

  /** Returns whether the result includes the validity mask. */
  public boolean mask() {
    return values().get(MASK);
  }

  /** Returns the number of intervals that are lifted around the estimate; 0 stands for all. */
  public OptionalInt band() {
    return values().integer(BAND);
  }

  /** Returns the standard deviation of the blur that precedes matching, in pixels. */
  public OptionalDouble smoothing() {
    return values().number(SMOOTHING);
  }

  /** Builds the stereo settings. */
  public static final class Builder extends JobSettings.Builder<Builder> {

    private Builder() {
      super(OPTIONS);
    }

    @Override
    protected Builder self() {
      return this;
    }

    /** Sets how pixels are compared; census by default. */
    public Builder cost(MatchingCost cost) {
      return set(COST, cost);
    }

    /** Sets whether pixels that fail the left-right check are filled; true by default. */
    public Builder check(boolean check) {
      return set(CHECK, check);
    }

    /** Sets whether the total variation is weaker across image edges; true by default. */
    public Builder edges(boolean edges) {
      return set(EDGES, edges);
    }

    /** Sets whether the result includes the image {@link Stereo#MASK}; false by default. */
    public Builder mask(boolean mask) {
      return set(MASK, mask);
    }

    /**
     * Sets the number of intervals that are lifted around the estimate, or 0 to lift the whole
     * range as the paper does. By default the whole range is lifted if the labels are set, the
     * relaxation is the baseline or refinement is off, and a narrow band otherwise.
     */
    public Builder band(int intervals) {
      return set(BAND, intervals);
    }

    /** Sets the blur that precedes matching, in pixels; by default it follows the noise. */
    public Builder smoothing(double sigma) {
      return set(SMOOTHING, sigma);
    }

    /** Returns the settings. */
    public StereoSettings build() {
      return new StereoSettings(this);
    }
  }
}
