package sublabel.focus;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import sublabel.internal.options.Check;
import sublabel.internal.options.Key;
import sublabel.internal.options.OptionSet;
import sublabel.job.JobSettings;

/**
 * The options of depth from focus. Min and max are heights in the unit of the z spacing. Lambda is
 * the penalty of a step of one slice, where being out of focus costs about 1 a pixel whatever the
 * image's brightness. Immutable.
 */
public final class FocusSettings extends JobSettings {
  /** The largest blur, window and cell, in pixels. */
  public static final int MAX_SIZE = 100;

  private static final OptionSet OPTIONS = newOptionSet();
  static final Key<FocusMeasure> MEASURE = OPTIONS.choice("measure", FocusMeasure.LAPLACIAN);
  static final Key<Double> BLUR = OPTIONS.number("blur", pixelsFrom(0));
  static final Key<Double> WINDOW = OPTIONS.number("window", pixelsFrom(0));
  static final Key<Integer> CELL = OPTIONS.integer("cell", pixelsFrom(1));
  static final Key<Boolean> NORMALIZE = OPTIONS.flag("normalize", true);
  static final Key<Boolean> EDGES = OPTIONS.flag("edges", true);
  static final Key<Boolean> ALIGN = OPTIONS.flag("align", true);
  static final Key<Boolean> FUSED = OPTIONS.flag("fused", true);
  static final Key<Boolean> CONFIDENCE = OPTIONS.flag("confidence", false);
  static final Key<Integer> CHANNEL = OPTIONS.integer("channel", 0, Check.atLeast(0));
  static final Key<Fusion> FUSION = OPTIONS.choice("fusion", Fusion.DETAIL);
  static final Key<Exposure> EXPOSURE = OPTIONS.choice("exposure", Exposure.AUTO);
  static final Key<Boolean> ALIGNED = OPTIONS.flag("aligned", false);
  static final Key<Boolean> ADAPTIVE = OPTIONS.flag("adaptive");
  static final Key<Double> Z_STEP = OPTIONS.number("zstep", Check.POSITIVE);

  private FocusSettings(Builder builder) {
    super(builder);
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns how sharpness is measured. */
  public FocusMeasure measure() {
    return values().get(MEASURE);
  }

  /** Returns the standard deviation, in pixels, of the blur before the measure. */
  public OptionalDouble blur() {
    return values().number(BLUR);
  }

  /** Returns the standard deviation, in pixels, of the window that the measure is averaged over. */
  public OptionalDouble window() {
    return values().number(WINDOW);
  }

  /** Returns the side, in pixels, of the square cells that the solver gives one height each. */
  public OptionalInt cell() {
    return values().integer(CELL);
  }

  /** Returns whether the measure is scaled by the local contrast. */
  public boolean normalize() {
    return values().get(NORMALIZE);
  }

  /** Returns the channel that is measured, counted from 1, or 0 for the sum of all. */
  public int channel() {
    return values().get(CHANNEL);
  }

  /** Returns whether slices that move against each other are aligned. */
  public boolean align() {
    return values().get(ALIGN);
  }

  /** Returns whether steps in the height are placed to the pixel where cells are larger. */
  public boolean edges() {
    return values().get(EDGES);
  }

  /** Returns whether the all-in-focus image is made. */
  public boolean fused() {
    return values().get(FUSED);
  }

  /** Returns whether the confidence map is made. */
  public boolean confidence() {
    return values().get(CONFIDENCE);
  }

  /** Returns whether the aligned slices are made. */
  public boolean aligned() {
    return values().get(ALIGNED);
  }

  /** Returns how the slices are joined into the all-in-focus image. */
  public Fusion fusion() {
    return values().get(FUSION);
  }

  /** Returns whether the slices' brightness is evened out. */
  public Exposure exposure() {
    return values().get(EXPOSURE);
  }

  /** Returns the distance between slices, where it is not that of the stack's spacing. */
  public OptionalDouble zStep() {
    return values().number(Z_STEP);
  }

  private static Check<Number> pixelsFrom(int least) {
    return Check.that(
        pixels -> pixels.doubleValue() >= least && pixels.doubleValue() <= MAX_SIZE,
        least + " to " + MAX_SIZE + " pixels");
  }

  /** Builds the settings of depth from focus. */
  public static final class Builder extends JobSettings.Builder<Builder> {

    private Builder() {
      super(OPTIONS);
    }

    @Override
    protected Builder self() {
      return this;
    }

    /** Sets how sharpness is measured; the modified Laplacian by default. */
    public Builder measure(FocusMeasure measure) {
      return set(MEASURE, measure);
    }

    /** Sets the blur before the measure, which keeps noise from passing for detail. */
    public Builder blur(double pixels) {
      return set(BLUR, pixels);
    }

    /** Sets the window that the measure is averaged over. */
    public Builder window(double pixels) {
      return set(WINDOW, pixels);
    }

    /**
     * Sets the side of a cell. By default it grows with the image; where labels are given it is 1,
     * the paper's solve on every pixel.
     */
    public Builder cell(int pixels) {
      return set(CELL, pixels);
    }

    /**
     * Sets whether the measure is scaled by the local contrast, and bare areas pool what texture is
     * near; true by default. Otherwise the cost is the paper's: the measure alone.
     */
    public Builder normalize(boolean normalize) {
      return set(NORMALIZE, normalize);
    }

    /** Sets the channel that is measured, counted from 1; by default 0, the sum of all. */
    public Builder channel(int channel) {
      return set(CHANNEL, channel);
    }

    /** Sets whether slices that move against each other are aligned; true by default. */
    public Builder align(boolean align) {
      return set(ALIGN, align);
    }

    /**
     * Sets whether steps in the height are placed to the pixel where cells are larger; true by
     * default. It takes 2 bytes a pixel and slice, and is left out if the heap is too small.
     */
    public Builder edges(boolean edges) {
      return set(EDGES, edges);
    }

    /** Sets whether the all-in-focus image is made; true by default. */
    public Builder fused(boolean fused) {
      return set(FUSED, fused);
    }

    /** Sets whether the confidence map is made; false by default. */
    public Builder confidence(boolean confidence) {
      return set(CONFIDENCE, confidence);
    }

    /**
     * Sets whether textured areas are smoothed less than bare ones. By default they are, unless
     * lambda or labels is given, or the measure is not normalised.
     */
    public Builder adaptive(boolean adaptive) {
      return set(ADAPTIVE, adaptive);
    }

    /** Sets whether the aligned slices are made; false by default. */
    public Builder aligned(boolean aligned) {
      return set(ALIGNED, aligned);
    }

    /** Sets how the slices are joined into the all-in-focus image; with all detail by default. */
    public Builder fusion(Fusion fusion) {
      return set(FUSION, fusion);
    }

    /** Sets whether the slices' brightness is evened out; by default where it is not the signal. */
    public Builder exposure(Exposure exposure) {
      return set(EXPOSURE, exposure);
    }

    /** Sets the distance between slices, in the unit of x; by default the stack's own. */
    public Builder zStep(double step) {
      return set(Z_STEP, step);
    }

    /** Returns the settings. */
    public FocusSettings build() {
      return new FocusSettings(this);
    }
  }
}
