package sublabel.imagej;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Undo;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sublabel.command.Job;
import sublabel.model.InvalidInputException;

/** Puts a finished result into the image that it was made from. */
final class InPlace {
  /** The option of a denoiser that chooses the pixel type. */
  static final String TYPE = "output";

  private InPlace() {}

  /** Returns the options that keep an image's type, or refuses an image that cannot be changed. */
  static Map<String, String> options(
      Job job, @Nullable ImagePlus image, Map<String, String> given) {
    if (image != null && image.hasImageStack() && image.getImageStack().isVirtual()) {
      throw new InvalidInputException("A virtual stack cannot be changed in place.");
    }
    if (image != null && image.getType() == ImagePlus.COLOR_256) {
      throw new InvalidInputException(
          "An 8-bit Color image cannot be changed in place: convert it to RGB Color first.");
    }
    boolean floats = job.option(TYPE).normalize(given.getOrDefault(TYPE, "same")).equals("float");
    if (floats && image != null && image.getBitDepth() != Float.SIZE) {
      throw new InvalidInputException(
          "inplace keeps the image's type: leave out output=float, or convert it to 32-bit first.");
    }
    Map<String, String> options = new LinkedHashMap<>(given);
    options.put(TYPE, "same");
    return options;
  }

  /**
   * Copies the planes of a result over those of the source.
   *
   * @param first the source's slice, counted from 1, that the result's first plane stands for
   */
  static void apply(ImagePlus result, ImagePlus source, int first) {
    if (result.getStackSize() == 1) {
      source.getProcessor().snapshot();
      Undo.setup(Undo.FILTER, source);
    } else {
      // ImageJ can take back the channels of a composite image, and of no other stack.
      source.getProcessor().setSnapshotPixels(null);
      Undo.setup(Undo.TRANSFORM, source);
    }
    ImageStack from = result.getImageStack();
    ImageStack to = source.getImageStack();
    int pixels = source.getWidth() * source.getHeight();
    for (int i = 0; i < from.getSize(); i++) {
      System.arraycopy(from.getPixels(i + 1), 0, to.getPixels(first + i), 0, pixels);
    }
    source.changes = true;
    if (source.isComposite()) {
      ((CompositeImage) source).setChannelsUpdated();
    }
    source.updateAndDraw();
  }
}
