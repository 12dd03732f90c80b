package sublabel.imagej;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.util.Arrays;

/**
 * Goes through all scenes in one ImageJ. Each starts with its name, and a failure ends it alone.
 */
final class DesktopSession {
  private DesktopSession() {}

  /** Takes the name, the title and the word for the result of each job. */
  public static void main(String[] jobs) {
    try {
      Desktop.start();
      new Recorder();
      play("preview", DialogScenes::previewAndRun);
      play("strength", DialogScenes::slideStrength);
      play("z step", DialogScenes::fillInTheZStep);
      play("memory", DialogScenes::remember);
      play("errors", DialogScenes::refuseWhileOpen);
      play("changes", DialogScenes::changeAndCloseDuringPreview);
      play("in place", ResultScenes::changeInPlace);
      play("undo", ResultScenes::undoComposite);
      play("batch test", ResultScenes::testBatchMacro);
      play("too large", ResultScenes::writeWhatDoesNotFit);
      play("heights", ResultScenes::openHeights);
      play("titles", ResultScenes::recordAwkwardTitles);
      play("samples", () -> ResultScenes.recordSamples(jobs));
      play("two macros", MacroScenes::cancelOneOfTwo);
      play("batch mode", MacroScenes::clickDuringBatchMode);
      play("stops", MacroScenes::refuseAndEscape);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void play(String name, Scene scene) {
    if (!name.matches(System.getenv().getOrDefault("SCENES", ".*"))) {
      return;
    }
    System.out.println("# " + name);
    try {
      scene.play();
    } catch (Exception e) {
      System.out.println(e + "; open: " + Arrays.toString(WindowManager.getImageTitles()));
      GenericDialog left = Desktop.showing(GenericDialog.class);
      if (left != null) {
        left.dispose();
      }
    }
    if (WindowManager.getWindow("Exception") != null
        || String.valueOf(IJ.getLog()).contains("ERROR")) {
      System.out.println("Something was thrown: " + IJ.getLog());
    }
    Desktop.closeAll();
  }

  private interface Scene {
    void play() throws Exception;
  }
}
