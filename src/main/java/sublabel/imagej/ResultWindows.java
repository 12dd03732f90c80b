package sublabel.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.gui.StackWindow;
import ij.macro.Interpreter;
import java.util.List;

/** Opens the windows of results, so that the main one ends in front and is the active image. */
final class ResultWindows {
  private ResultWindows() {}

  /** Takes the images of a run, the main one first. It may be open already. */
  static void show(List<ImagePlus> results, ImagePlus source) {
    for (int i = results.size() - 1; i >= 0; i--) {
      ImagePlus image = results.get(i);
      if (image.equals(source)) {
        bringForward(image);
      } else {
        open(image);
      }
    }
  }

  /** Shows a new image, under a title that no other has. */
  static void open(ImagePlus image) {
    image.setTitle(OpenImages.unusedTitle(image.getTitle()));
    boolean othersBatch = Interpreter.isBatchMode() && !Caller.isProgram();
    if (othersBatch) {
      openDuringBatchMode(image);
    } else {
      image.show();
    }
    ImageWindow window = image.getWindow();
    if (window == null) {
      return;
    }
    if (window instanceof StackWindow) {
      // The one slider of a plain stack starts at 1, whatever slice the image is at.
      ((StackWindow) window).updateSliceSelector();
    }
    // A window becomes the active image when the desktop gives it the focus. If the next one opened
    // before that, the two could get it in either order.
    if (!Caller.isProgram()) {
      image.waitTillActivated();
    }
    WindowManager.setCurrentWindow(window);
  }

  /** Batch mode holds for all of ImageJ, so {@code show} would hand the image to that macro. */
  private static void openDuringBatchMode(ImagePlus image) {
    int[] position = {image.getC(), image.getZ(), image.getT()};
    ImageWindow window = image.getStackSize() > 1 ? new StackWindow(image) : new ImageWindow(image);
    Interpreter.removeBatchModeImage(image);
    WindowManager.setTempCurrentImage(null);
    window.getCanvas().setOverlay(image.getOverlay());
    image.setPosition(position[0], position[1], position[2]);
    window.setVisible(true);
  }

  /** Makes an open image the active one. */
  static void bringForward(ImagePlus image) {
    ImageWindow window = image.getWindow();
    if (window == null || (Interpreter.isBatchMode() && Caller.isProgram())) {
      WindowManager.setTempCurrentImage(image);
    } else {
      window.toFront();
      WindowManager.setCurrentWindow(window);
    }
  }
}
