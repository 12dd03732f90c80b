package sublabel.imagej;

import static sublabel.imagej.Desktop.await;
import static sublabel.imagej.Desktop.greys;
import static sublabel.imagej.Desktop.noise;
import static sublabel.imagej.Desktop.noisy;
import static sublabel.imagej.Desktop.preview;
import static sublabel.imagej.Desktop.see;
import static sublabel.imagej.Desktop.show;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** What happens while a dialog is open. */
final class DialogScenes {
  static final String DENOISE = "Sublabel Denoise";
  static final String ROF = "Sublabel ROF Denoise";
  static final String FOCUS = "Sublabel Depth from Focus";
  static final String LAMBDA = "Smoothing";
  static final String ADVANCED = "Show advanced";

  private DialogScenes() {}

  static void previewAndRun() throws Exception {
    ImagePlus image = noisy(IJ.createImage("noise", "8-bit ramp", 64, 64, 2));
    // The slice in view is dim, so the preview is right only with the range of the whole stack.
    image.getStack().getProcessor(2).multiply(0.3);
    show(image).setSlice(2);
    ImagePlus before = image.duplicate();
    OpenDialog dialog = OpenDialog.of(ROF);
    see("advanced options are hidden", () -> !dialog.shows(LAMBDA));
    dialog.tick(ADVANCED);
    see("the switch shows them", () -> dialog.shows(LAMBDA));

    dialog.tick("Preview");
    see("a preview appears", () -> preview(image) != null);
    int[] first = preview(image);
    dialog.set(LAMBDA, "abc");
    see("a bad value disables OK", () -> !dialog.canRun() && preview(image) == null);
    dialog.set(LAMBDA, "0,05");
    see(
        "a new value gives a new preview",
        () -> preview(image) != null && !Arrays.equals(first, preview(image)));
    int[] second = preview(image);

    noise("in between", 8);
    ImagePlus result = dialog.ok("noise-denoised");
    see(
        "the result is what the preview showed",
        () -> Arrays.equals(second, greys(result.getProcessor())));
    see(
        "the input is as it was",
        () ->
            preview(image) == null
                && image.getOverlay() == null
                && Desktop.samePixels(before, image));
    Desktop.replay(ROF, result, null);
  }

  static void slideStrength() throws Exception {
    ImagePlus image = noise("grain", 64);
    OpenDialog dialog = OpenDialog.of(DENOISE).tick("Preview");
    see("the slider starts at 1", () -> dialog.slider().getValue() == 20);
    see("the noise is described", () -> dialog.says().matches("(?i).*noise.*\\d.*"));
    await("a preview appears", () -> preview(image) != null);
    int[] first = preview(image);
    dialog.slide(5);
    see("the slider gives a new preview", () -> !Arrays.equals(first, preview(image)));
    int[] second = preview(image);
    ImagePlus result = dialog.ok("grain-denoised");
    see(
        "the result is what the preview showed",
        () ->
            result.getProp("sublabel.strength").equals("0.25")
                && Arrays.equals(second, greys(result.getProcessor().convertToByte(false))));
  }

  static void fillInTheZStep() throws Exception {
    ImagePlus stack = noisy(IJ.createImage("steps", "8-bit ramp", 32, 32, 4));
    stack.getCalibration().setUnit("nm");
    stack.getCalibration().setZUnit("micron");
    stack.getCalibration().pixelDepth = 2;
    show(stack);
    OpenDialog dialog = OpenDialog.of(FOCUS);
    see(
        "it is in the unit of x",
        () -> dialog.value("Z step").equals("2000") && dialog.shows("nm"));
    dialog.ok("steps-height");
    see("a macro takes each image's own", () -> Desktop.recorded(FOCUS).contains("zstep=auto"));
  }

  static void remember() throws Exception {
    ImagePlus image = noise("first", 32);
    OpenDialog.of(ROF).set(LAMBDA, "0.77").set(ADVANCED, "false").ok("first-denoised");
    OpenDialog.of(ROF).set(LAMBDA, "0.5").cancel();
    OpenDialog dialog = OpenDialog.of(ROF);
    see("the values of the last OK are back", () -> dialog.value(LAMBDA).equals("0.77"));
    see("and are in sight", () -> dialog.shows(LAMBDA));
    see("a single plane has no option for slices", () -> !dialog.shows("Slices"));

    Desktop.macro("selectImage(" + image.getID() + "); run('" + ROF + "', 'tv=isotropic');").join();
    String lambda = WindowManager.getImage("first-denoised-1").getProp("sublabel.lambda");
    see("a macro does not get them", () -> !lambda.equals("0.77"));

    dialog.press("Defaults");
    see("the button brings the defaults", () -> dialog.value(LAMBDA).equals("auto"));
    dialog.ok("first-denoised-denoised");
  }

  static void refuseWhileOpen() throws Exception {
    OpenDialog empty = OpenDialog.of(FOCUS);
    see("with no image a folder is asked for", () -> !empty.canRun() && empty.shows("Folder"));
    empty.cancel();

    noise("plane", 32);
    OpenDialog rof = OpenDialog.of(ROF).press("Defaults").set(LAMBDA, "1;2");
    see("two lambdas are refused", () -> !rof.canRun() && rof.says().contains("2 values"));
    rof.set(LAMBDA, "1");
    see("one is not", () -> rof.canRun() && !rof.says().contains("2 values"));
    rof.cancel();

    OpenDialog focus = OpenDialog.of(FOCUS);
    see("one slice is refused", () -> !focus.canRun() && focus.says().matches(".*\\d slices.*"));
    focus.cancel();
  }

  static void changeAndCloseDuringPreview() throws Exception {
    ImagePlus image = noise("changing", 48);
    OpenDialog dialog = OpenDialog.of("Sublabel Robust Denoise").tick("Preview");
    await("a preview appears", () -> preview(image) != null && preview(image)[47] > 180);
    IJ.run(image, "Flip Horizontally", "");
    see("a flip makes it again", () -> preview(image) != null && preview(image)[47] < 80);

    Set<String> said = new HashSet<>();
    dialog.set("Labels", "8").set("Tolerance", "0").set("Iterations", "2000000000");
    await("it is at work", () -> said.add(dialog.says()) && dialog.says().contains("working"));
    see("it never stands at 0%", () -> said.stream().noneMatch(text -> text.contains(" 0%")));
    Desktop.close(image);
    see(
        "closing the image disables OK",
        () -> !dialog.canRun() && dialog.says().contains("closed"));
    dialog.cancel();
  }
}
