package sublabel.internal.imageplus;

import ij.IJ;
import ij.ImageStack;
import ij.VirtualStack;
import ij.io.Opener;
import ij.plugin.FileInfoVirtualStack;
import ij.plugin.ListVirtualStack;
import ij.process.ImageProcessor;
import java.io.File;
import java.util.Optional;
import java.util.stream.IntStream;
import sublabel.model.InvalidInputException;

/**
 * Reads the slices of a stack. For a file that is lost or damaged, ImageJ's virtual stacks hand out
 * a placeholder with no error: a black slice, or a white one with a line of text. It is refused.
 */
public final class VirtualSlices {
  private VirtualSlices() {}

  /** Returns the pixels of a slice, counted from 1. */
  public static Object pixels(ImageStack stack, int slice) {
    Class<?> kind = stack.getClass();
    if (kind != VirtualStack.class
        && kind != FileInfoVirtualStack.class
        && kind != ListVirtualStack.class) {
      return Optional.ofNullable(stack.getPixels(slice)).orElseThrow(() -> lost(slice, "it"));
    }
    ImageProcessor plane = stack.getProcessor(slice);
    if (plane == null) {
      throw lost(slice, "it");
    }
    if (hasBlankMargin(plane)) {
      requireFile((VirtualStack) stack, slice, plane);
    }
    return plane.getPixels();
  }

  /** The text of a placeholder keeps off the first column, which few real slices have uniform. */
  private static boolean hasBlankMargin(ImageProcessor plane) {
    return IntStream.range(0, plane.getHeight()).allMatch(y -> plane.get(0, y) == plane.get(0));
  }

  private static void requireFile(VirtualStack stack, int slice, ImageProcessor plane) {
    if (stack instanceof ListVirtualStack) {
      // It tells no paths, but adds a line to the label of each slice that it could open.
      String label = stack.getSliceLabel(slice);
      if (!label.contains("\n")) {
        throw lost(slice, label);
      }
    } else if (stack instanceof FileInfoVirtualStack) {
      // It numbers the slices that it could read.
      if (plane.getSliceNumber() != stack.translate(slice) || !file(stack, slice).isFile()) {
        throw lost(slice, file(stack, slice).getPath());
      }
    } else if (stack.getDirectory() != null) {
      File file = file(stack, slice);
      if (!file.isFile() || !opens(file)) {
        throw lost(slice, file.getPath());
      }
    }
  }

  private static File file(VirtualStack stack, int slice) {
    return new File(stack.getDirectory(), stack.getFileName(stack.translate(slice)));
  }

  private static boolean opens(File file) {
    Opener opener = new Opener();
    opener.setSilentMode(true);
    IJ.redirectErrorMessages(true);
    try {
      return opener.openTempImage(file.getParent() + File.separator, file.getName()) != null;
    } finally {
      IJ.redirectErrorMessages(false);
    }
  }

  private static InvalidInputException lost(int slice, String file) {
    return new InvalidInputException(
        "Slice " + slice + " of the stack cannot be read: " + file + " is missing or damaged.");
  }
}
