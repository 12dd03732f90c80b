package sublabel.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.plugin.frame.Recorder;
import ij.process.ImageProcessor;
import java.awt.EventQueue;
import java.awt.Toolkit;
import java.awt.Window;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** ImageJ's real windows, for a program that works them and prints what it sees come true. */
final class Desktop {
  private static final int POLL_MILLISECONDS = 20;
  static final int PATIENCE_MILLISECONDS = 60_000;

  private Desktop() {}

  /** Opens ImageJ, under a window manager if there is one: only that moves the focus about. */
  static void start() {
    try {
      new ProcessBuilder("openbox", "--startup", "echo ready")
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .getInputStream()
          .read();
    } catch (IOException e) {
      // The windows work without one too.
    }
    new ImageJ(ImageJ.EMBEDDED);
  }

  /** Shows an image and waits until it is the active one. */
  static ImagePlus show(ImagePlus image) throws Exception {
    image.show();
    image.waitTillActivated();
    WindowManager.setCurrentWindow(image.getWindow());
    WindowManager.setTempCurrentImage(null);
    return image;
  }

  static ImagePlus noise(String title, int size) throws Exception {
    return show(noisy(IJ.createImage(title, "8-bit ramp", size, size, 1)));
  }

  static ImagePlus noisy(ImagePlus image) {
    ImageProcessor.setRandomSeed(image.getTitle().length());
    for (int n = 1; n <= image.getStackSize(); n++) {
      image.getStack().getProcessor(n).noise(20);
    }
    return image;
  }

  static void close(ImagePlus image) {
    image.changes = false;
    image.close();
  }

  static void closeAll() {
    while (WindowManager.getImageCount() > 0) {
      close(WindowManager.getImage(WindowManager.getNthImageID(1)));
    }
  }

  static Thread macro(String code) {
    Thread thread = new Thread(() -> IJ.runMacro(code), "a Macro$");
    thread.start();
    return thread;
  }

  /** Runs the last recorded line of a command, and compares its result with the dialog's. */
  static void replay(String command, ImagePlus result, ImagePlus active) throws Exception {
    String line = recorded(command);
    System.out.println(line);
    Thread macro =
        new Thread(
            () -> {
              WindowManager.setTempCurrentImage(active);
              IJ.runMacro(line);
            });
    macro.start();
    macro.join();
    ImagePlus again = WindowManager.getImage(result.getTitle() + "-1");
    see("the recorded line replays", () -> again != null && samePixels(result, again));
  }

  static String recorded(String command) {
    return Recorder.getInstance()
        .getText()
        .lines()
        .filter(text -> text.contains(command))
        .reduce("", (a, b) -> b);
  }

  static boolean samePixels(ImagePlus one, ImagePlus other) {
    return one.getStackSize() == other.getStackSize()
        && IntStream.rangeClosed(1, one.getStackSize()).allMatch(n -> sameSlice(one, other, n));
  }

  static boolean sameSlice(ImagePlus one, ImagePlus other, int slice) {
    return Objects.deepEquals(one.getStack().getPixels(slice), other.getStack().getPixels(slice));
  }

  /** Returns the greys that are drawn over an image, or null. */
  static int[] preview(ImagePlus image) {
    Overlay overlay = image.getCanvas().getShowAllList();
    return overlay == null ? null : greys(((ImageRoi) overlay.get(0)).getProcessor());
  }

  static int[] greys(ImageProcessor picture) {
    return IntStream.range(0, picture.getPixelCount()).map(i -> picture.get(i) & 0xff).toArray();
  }

  static <W extends Window> W showing(Class<W> type) {
    return Arrays.stream(Window.getWindows())
        .filter(window -> type.isInstance(window) && window.isShowing())
        .map(type::cast)
        .findAny()
        .orElse(null);
  }

  /** Lets the event thread finish what it has been given. */
  static void settle() throws Exception {
    EventQueue.invokeAndWait(() -> Toolkit.getDefaultToolkit().sync());
    EventQueue.invokeAndWait(() -> {});
  }

  static void see(String fact, BooleanSupplier condition) throws InterruptedException {
    await(fact, condition);
    System.out.println(fact);
  }

  static void await(String fact, BooleanSupplier condition) throws InterruptedException {
    for (int polls = 0; !condition.getAsBoolean(); polls++) {
      if (polls * POLL_MILLISECONDS > PATIENCE_MILLISECONDS) {
        throw new IllegalStateException("Waited in vain until " + fact);
      }
      Thread.sleep(POLL_MILLISECONDS);
    }
  }
}
