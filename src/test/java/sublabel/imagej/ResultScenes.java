package sublabel.imagej;

import static sublabel.imagej.Desktop.noise;
import static sublabel.imagej.Desktop.noisy;
import static sublabel.imagej.Desktop.sameSlice;
import static sublabel.imagej.Desktop.see;
import static sublabel.imagej.Desktop.show;
import static sublabel.imagej.DialogScenes.FOCUS;
import static sublabel.imagej.DialogScenes.ROF;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.Undo;
import ij.WindowManager;
import ij.gui.ScrollbarWithLabel;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.swing.JDialog;
import javax.swing.JFileChooser;

/** What OK leaves behind: images, windows and recorded lines. */
final class ResultScenes {
  private ResultScenes() {}

  static void changeInPlace() throws Exception {
    ImagePlus image = show(noisy(IJ.createImage("own", "16-bit ramp", 32, 32, 3)));
    image.setSlice(2);
    ImagePlus before = image.duplicate();
    OpenDialog.of(ROF).press("Defaults").tick("Only the plane").tick("Change the image").ok("own");
    see(
        "the plane in view alone is changed",
        () ->
            WindowManager.getImageCount() == 1
                && image.changes
                && sameSlice(before, image, 1)
                && !sameSlice(before, image, 2)
                && sameSlice(before, image, 3));
    Undo.undo();
    see("Undo takes it back", () -> Desktop.samePixels(before, image));
  }

  static void undoComposite() throws Exception {
    ImagePlus image =
        show(noisy(IJ.createImage("colours", "16-bit composite ramp", 32, 32, 2, 1, 1)));
    ImagePlus before = image.duplicate();
    OpenDialog.of(ROF).press("Defaults").tick("Change the image").ok("colours");
    see("both channels change", () -> !sameSlice(before, image, 1) && !sameSlice(before, image, 2));
    Undo.undo();
    see("Undo takes them back", () -> Desktop.samePixels(before, image));

    ImagePlus stack = show(noisy(IJ.createImage("stack", "8-bit ramp", 32, 32, 3)));
    OpenDialog.of(ROF).ok("stack");
    ImagePlus done = stack.duplicate();
    Undo.undo();
    see("a stack is not half taken back", () -> Desktop.samePixels(done, stack));
    OpenDialog.of(ROF).press("Defaults").ok("stack-denoised");
  }

  static void testBatchMacro() throws Exception {
    ImagePlus file = noisy(IJ.createImage("file", "8-bit ramp", 32, 32, 1));
    Path folder = Files.createDirectories(Path.of("batch")).toAbsolutePath();
    IJ.saveAsTiff(file, folder.resolve("file.tif").toString());
    Prefs.set("batch.input", folder + File.separator);
    OpenDialog dialog = OpenDialog.of("Macro... ");
    dialog.window.getTextArea1().setText("run('" + ROF + "', 'inplace');");
    dialog.press("Test");
    see(
        "Test shows the denoised image",
        () -> {
          ImagePlus shown = WindowManager.getCurrentImage();
          return shown != null && shown.getWindow() != null && !Desktop.samePixels(file, shown);
        });
    dialog.cancel();
  }

  static void writeWhatDoesNotFit() throws Exception {
    // As floats it takes 200 MB, which do not fit beside it in the heap of 256.
    ImagePlus movie = show(IJ.createImage("large", "8-bit ramp", 512, 512, 200));
    movie.getStack().getProcessor(16).set(7);
    Prefs.useJFileChooser = true;
    OpenDialog dialog = OpenDialog.of(ROF).press("Defaults").set(DialogScenes.LAMBDA, "0.01");
    dialog.set("Output type", "32-bit").set("Iterations", "1").press("OK");
    Desktop.await("a file is asked for", () -> Desktop.showing(JDialog.class) != null);
    JFileChooser chooser =
        (JFileChooser) Desktop.showing(JDialog.class).getContentPane().getComponent(0);
    File file = new File("large result.tif").getAbsoluteFile();
    EventQueue.invokeAndWait(
        () -> {
          chooser.setSelectedFile(file);
          chooser.approveSelection();
        });
    dialog.awaitEnd();
    ImagePlus result = WindowManager.getImage(file.getName());
    see("the file opens as a virtual stack", () -> result.getStack().isVirtual());
    see(
        "ImageJ reads the result from it",
        () -> Math.abs(IJ.openImage(file.getPath(), 16).getProcessor().getf(9, 9) - 7) < 0.01);
    see("its name is recorded", () -> Desktop.recorded(ROF).contains("large result.tif]"));
  }

  static void openHeights() throws Exception {
    ImagePlus movie = noisy(IJ.createImage("movie", "8-bit ramp", 48, 48, 1, 4, 3));
    show(movie).setPosition(1, 1, 2);
    int start = Recorder.getInstance().getText().length();
    OpenDialog dialog = OpenDialog.of(FOCUS).tick("Confidence").tick("Calibration bar");
    ImagePlus height = dialog.ok("movie-height");
    Desktop.settle();
    see("the heights are the active image", () -> WindowManager.getCurrentImage() == height);
    see(
        "one line is recorded",
        () -> Recorder.getInstance().getText().substring(start).lines().count() == 1);
    see(
        "the slider is at the frame in view",
        () ->
            height.getT() == 2
                && Arrays.stream(height.getWindow().getComponents())
                    .anyMatch(part -> part instanceof ScrollbarWithLabel s && s.getValue() == 2));
    see("they have a calibration bar", () -> height.getOverlay().isCalibrationBar());
  }

  static void recordAwkwardTitles() throws Exception {
    noise("a \"b\" [1]", 32);
    noise("c] lambda=9 \\", 32);
    ImagePlus result = OpenDialog.of("Sublabel Stereo").ok("a \"b\" [1]-disparity");
    noise("a third", 32);
    Desktop.replay("Sublabel Stereo", result, null);
  }

  /** A selection keeps each run short, and the replay has to keep to it too. */
  static void recordSamples(String[] jobs) throws Exception {
    for (int i = 0; i < jobs.length; i += 3) {
      Desktop.closeAll();
      Desktop.macro("run('Sublabel Open Sample', 'job=" + jobs[i] + "');").join();
      ImagePlus input = WindowManager.getImage(WindowManager.getNthImageID(1));
      input.setRoi(40, 40, 48, 24);
      Desktop.await("the sample is active", () -> WindowManager.getCurrentImage() == input);
      OpenDialog dialog = OpenDialog.of(jobs[i + 1]).press("Defaults").tick(DialogScenes.ADVANCED);
      Desktop.settle();
      see(
          "the unfolded dialog fits a laptop",
          () -> new Rectangle(1366, 728).contains(new Rectangle(dialog.window.getSize())));
      ImagePlus result = dialog.ok(input.getTitle().replaceFirst("[.].*", "-" + jobs[i + 2]));
      Desktop.replay(jobs[i + 1], result, input);
    }
  }
}
