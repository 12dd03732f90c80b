package sublabel.unwrap;

import org.jspecify.annotations.Nullable;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Block;
import sublabel.internal.job.JobContext;
import sublabel.model.InvalidInputException;

/**
 * The input of phase unwrapping: an image of wrapped phase, with a mask and weights if it has them.
 * These have the phase's size, but a single channel, slice or frame serves for all. Immutable.
 */
public final class WrappedPhase {
  private final Hyperstack image;
  private final @Nullable Hyperstack mask;
  private final @Nullable Hyperstack weights;

  private WrappedPhase(Hyperstack image, @Nullable Hyperstack mask, @Nullable Hyperstack weights) {
    this.image = image;
    this.mask = mask;
    this.weights = weights;
  }

  /** Returns the input in which all finite pixels have the same weight. */
  public static WrappedPhase of(Hyperstack image) {
    requireNumbers(image, "phase");
    return new WrappedPhase(image, null, null);
  }

  /** Returns a copy that leaves out the pixels at which a mask is 0 or NaN. */
  public WrappedPhase withMask(Hyperstack mask) {
    requireFits(mask, "mask");
    return new WrappedPhase(image, mask, weights);
  }

  /**
   * Returns a copy whose pixels have weights, such as the magnitude or the coherence. A pixel of
   * weight 0 is filled from its neighbours; one of weight NaN is left out.
   */
  public WrappedPhase withWeights(Hyperstack weights) {
    requireFits(weights, "weights");
    return new WrappedPhase(image, mask, weights);
  }

  /** Returns the images as a run reads them, with NaN for no data. */
  WrappedPhase withoutFillValues(JobContext context) {
    return new WrappedPhase(
        context.input(),
        mask == null ? null : context.auxiliaryInput(mask),
        weights == null ? null : context.auxiliaryInput(weights));
  }

  Hyperstack image() {
    return image;
  }

  boolean isWeighted() {
    return weights != null;
  }

  /** Returns a block's phase in the input's unit, with NaN for each pixel that is left out. */
  float[] values(Block block) {
    float[] values = block.read(image);
    int width = block.grid().width();
    leaveOut(values, values, false, width);
    if (mask != null) {
      leaveOut(values, block.read(mask), true, width);
    }
    if (weights != null) {
      leaveOut(values, block.read(weights), false, width);
    }
    return values;
  }

  /** Returns a block's weights as they were given, or null if there are none. */
  float @Nullable [] weights(Block block) {
    return weights == null ? null : block.read(weights);
  }

  private static void leaveOut(float[] values, float[] guide, boolean zerosToo, int width) {
    for (int first = 0; first < values.length; first += width) {
      leaveOut(values, guide, zerosToo, first, first + width);
    }
  }

  private static void leaveOut(
      float[] values, float[] guide, boolean zerosToo, int first, int end) {
    for (int pixel = first; pixel < end; pixel++) {
      if (!Float.isFinite(guide[pixel]) || (zerosToo && guide[pixel] == 0)) {
        values[pixel] = Float.NaN;
      }
    }
  }

  private void requireFits(Hyperstack other, String name) {
    requireNumbers(other, name);
    if (other.width() != image.width()
        || other.height() != image.height()
        || (other.channels() != 1 && other.channels() != image.channels())
        || (other.slices() != 1 && other.slices() != image.slices())
        || (other.frames() != 1 && other.frames() != image.frames())) {
      throw new InvalidInputException(
          "The "
              + name
              + " must have the size of the phase, "
              + size(image)
              + ", not "
              + size(other)
              + ".");
    }
  }

  private static void requireNumbers(Hyperstack image, String name) {
    if (image.isRgb()) {
      throw new InvalidInputException(
          "The " + name + " must be an 8-bit, 16-bit or 32-bit image, not RGB colours.");
    }
  }

  private static String size(Hyperstack image) {
    return image.width()
        + " x "
        + image.height()
        + count(image.channels(), "channels")
        + count(image.slices(), "slices")
        + count(image.frames(), "frames");
  }

  private static String count(int length, String axis) {
    return length == 1 ? "" : " x " + length + " " + axis;
  }
}
