package sublabel.surface;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import sublabel.internal.options.Check;
import sublabel.internal.options.Key;
import sublabel.internal.options.OptionSet;
import sublabel.internal.options.PerChannel;
import sublabel.job.JobSettings;

/**
 * The options of surface projection. Min, max, offsets and thicknesses are lengths in the unit of
 * the z spacing. Lambda is the penalty of a step of one slice away from the tissue's overall shape,
 * where missing the sheet costs up to 1 a pixel. Immutable.
 */
public final class SurfaceSettings extends JobSettings {
  /** The largest window, in pixels. */
  private static final int MAX_WINDOW = 200;

  private static final OptionSet OPTIONS = newOptionSet();
  static final Key<Integer> CHANNEL = OPTIONS.integer("channel", Check.atLeast(1));
  static final Key<PerChannel> OFFSET = OPTIONS.perChannel("offset", Check.FINITE);
  static final Key<PerChannel> THICKNESS = OPTIONS.perChannel("thickness", Check.NOT_NEGATIVE);
  static final Key<String> METHOD =
      OPTIONS.text(
          "method",
          "mean",
          Check.that(
              text -> text.matches("(mean|max)(;(mean|max))*+"),
              "mean, max or a list such as mean;max"));
  static final Key<Double> WINDOW =
      OPTIONS.number(
          "window",
          Check.that(
              pixels -> pixels >= 0 && pixels <= MAX_WINDOW, "0 to " + MAX_WINDOW + " pixels"));
  static final Key<Double> Z_STEP = OPTIONS.number("zstep", Check.POSITIVE);
  static final Key<ProjectionType> OUTPUT = OPTIONS.choice("output", ProjectionType.AUTO);
  static final Key<Boolean> HEIGHT = OPTIONS.flag("height", false);
  static final Key<Boolean> FLATTENED = OPTIONS.flag("flattened", false);

  private SurfaceSettings(Builder builder) {
    super(builder);
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the channel that shows the sheet, counted from 1. */
  public OptionalInt channel() {
    return values().integer(CHANNEL);
  }

  /** Returns how far past the sheet the layer of a channel lies, which is counted from 0. */
  public double offset(int channel) {
    return values().number(OFFSET, channel).orElse(0);
  }

  /** Returns the thickness of the layer of a channel, which is counted from 0. */
  public OptionalDouble thickness(int channel) {
    return values().number(THICKNESS, channel);
  }

  /** Returns how the layer of a channel is projected, which is counted from 0. */
  public ProjectionMethod method(int channel) {
    String[] methods = methods();
    return ProjectionMethod.valueOf(
        methods[methods.length == 1 ? 0 : channel].toUpperCase(Locale.ROOT));
  }

  /** Returns the standard deviation, in pixels, of the window that each height is fitted over. */
  public OptionalDouble window() {
    return values().number(WINDOW);
  }

  /** Returns the distance between slices, where it is not that of the stack's spacing. */
  public OptionalDouble zStep() {
    return values().number(Z_STEP);
  }

  /** Returns the pixel type of the projection and the flattened stack. */
  public ProjectionType output() {
    return values().get(OUTPUT);
  }

  /** Returns whether the height map is made. */
  public boolean height() {
    return values().get(HEIGHT);
  }

  /** Returns whether the flattened stack is made. */
  public boolean flattened() {
    return values().get(FLATTENED);
  }

  /** Returns whether any result or option is a length along z. */
  boolean usesZStep() {
    return height()
        || min().isPresent()
        || max().isPresent()
        || values().isGiven(THICKNESS)
        || values().find(OFFSET).filter(offsets -> !offsets.reported().equals(0.0)).isPresent();
  }

  /** Refuses a list that has neither one value nor one for each channel. */
  void requireChannels(int channels) {
    values().requireChannels(channels, OFFSET, THICKNESS);
    PerChannel.requireCount(METHOD.name(), methods().length, channels);
  }

  private String[] methods() {
    return values().get(METHOD).split(";", -1);
  }

  /** Builds the settings of surface projection. A list has one value, or one for each channel. */
  public static final class Builder extends JobSettings.Builder<Builder> {
    private Builder() {
      super(OPTIONS);
    }

    @Override
    protected Builder self() {
      return this;
    }

    /** Sets the channel that shows the sheet, counted from 1; by default the most sheet-like. */
    public Builder channel(int channel) {
      return set(CHANNEL, channel);
    }

    /** Sets how far each layer lies from the sheet, toward the last slice; 0 by default. */
    public Builder offset(double... offsets) {
      return set(OFFSET, PerChannel.of(offsets));
    }

    /**
     * Sets the thickness of each layer, of which one slice is the least; by default the sheet's.
     */
    public Builder thickness(double... thicknesses) {
      return set(THICKNESS, PerChannel.of(thicknesses));
    }

    /** Sets how each layer is projected; by its mean by default. */
    public Builder method(ProjectionMethod... methods) {
      return set(
          METHOD,
          Arrays.stream(methods)
              .map(method -> method.name().toLowerCase(Locale.ROOT))
              .collect(Collectors.joining(";")));
    }

    /** Sets the window that each height is fitted over; by default it grows with the noise. */
    public Builder window(double pixels) {
      return set(WINDOW, pixels);
    }

    /** Sets the distance between slices, in the unit of x; by default the stack's own. */
    public Builder zStep(double step) {
      return set(Z_STEP, step);
    }

    /** Sets the pixel type of the projection and the flattened stack. */
    public Builder output(ProjectionType output) {
      return set(OUTPUT, output);
    }

    /** Sets whether the height map is made; false by default. */
    public Builder height(boolean height) {
      return set(HEIGHT, height);
    }

    /** Sets whether the flattened stack is made; false by default. */
    public Builder flattened(boolean flattened) {
      return set(FLATTENED, flattened);
    }

    /** Returns the settings. */
    public SurfaceSettings build() {
      return new SurfaceSettings(this);
    }
  }
}
