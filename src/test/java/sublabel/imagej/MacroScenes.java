package sublabel.imagej;

import static sublabel.imagej.Desktop.await;
import static sublabel.imagej.Desktop.macro;
import static sublabel.imagej.Desktop.noise;
import static sublabel.imagej.Desktop.see;
import static sublabel.imagej.DialogScenes.ROF;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.event.KeyEvent;
import java.util.Arrays;

/** Commands in macros, and beside them. Macros and scenes signal through system properties. */
final class MacroScenes {
  private MacroScenes() {}

  static void cancelOneOfTwo() throws Exception {
    noise("a", 32);
    cancelBeside("later", false);
    cancelBeside("earlier", true);
  }

  private static void cancelBeside(String other, boolean otherStartsFirst) throws Exception {
    String own = "own " + other;
    Thread first =
        macro(set(own, "started") + until(own, "go") + "run('" + ROF + "');" + set(own, "went on"));
    await("the first macro starts", () -> "started".equals(System.getProperty(own)));
    String bystander = set(other, "started") + until(other, "go") + set(other, "finished");
    if (otherStartsFirst) {
      macro(bystander);
      await("the other starts", () -> "started".equals(System.getProperty(other)));
    }
    System.setProperty(own, "go");
    OpenDialog dialog = new OpenDialog(first);
    if (!otherStartsFirst) {
      macro(bystander);
      await("the other starts", () -> "started".equals(System.getProperty(other)));
    }
    dialog.cancel();
    see("Cancel ends its own macro", () -> "go".equals(System.getProperty(own)));
    System.setProperty(other, "go");
    see("the other macro finishes", () -> "finished".equals(System.getProperty(other)));
  }

  static void clickDuringBatchMode() throws Exception {
    noise("mine", 32);
    Thread batch =
        macro(
            "setBatchMode(true); newImage('batch', '8-bit noise', 32, 32, 1);"
                + set("batch", "started")
                + until("batch", "go")
                + "call('java.lang.System.setProperty', 'batch', getTitle());");
    await("batch mode begins", () -> "started".equals(System.getProperty("batch")));
    ImagePlus result = OpenDialog.of(ROF).press("Defaults").ok("mine-denoised");
    see(
        "a click gets its dialog and its window",
        () -> Interpreter.isBatchMode() && result.getWindow().isShowing());
    System.setProperty("batch", "go");
    batch.join();
    see("the macro keeps its image", () -> "batch".equals(System.getProperty("batch")));
    see("the result outlasts the macro", () -> WindowManager.getImage("mine-denoised") != null);
  }

  static void refuseAndEscape() throws Exception {
    ImagePlus image = noise("refused", 256);
    Thread refused = macro("run('" + ROF + "', 'lambda=-1'); rename('went on');");
    // A modal dialog that is disposed before its thread waits on it never releases that thread.
    await("a message opens", () -> Desktop.showing(Dialog.class) != null && waitsOnDialog(refused));
    EventQueue.invokeAndWait(Desktop.showing(Dialog.class)::dispose);
    see(
        "one message ends the macro",
        () -> !refused.isAlive() && image.getTitle().equals("refused"));

    Thread endless =
        macro(
            "run('Sublabel Robust Denoise', 'tolerance=0 iterations=2000000000 inplace'); rename('went on');");
    ImagePlus before = image.duplicate();
    await("the run begins", image::isLocked);
    ImageJ window = IJ.getInstance();
    KeyEvent escape =
        new KeyEvent(
            window, KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, KeyEvent.CHAR_UNDEFINED);
    EventQueue.invokeAndWait(() -> window.keyPressed(escape));
    see(
        "Esc ends the run and the macro",
        () ->
            !endless.isAlive()
                && !image.isLocked()
                && image.getTitle().equals("refused")
                && Desktop.samePixels(before, image));
  }

  private static String set(String property, String value) {
    return "call('java.lang.System.setProperty', '" + property + "', '" + value + "');";
  }

  private static String until(String property, String value) {
    return "while (call('java.lang.System.getProperty', '%s') != '%s') wait(10);"
        .formatted(property, value);
  }

  private static boolean waitsOnDialog(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
            .limit(5)
            .anyMatch(frame -> frame.getClassName().equals("java.awt.WaitDispatchSupport"))
        && thread.getState() == Thread.State.WAITING;
  }
}
