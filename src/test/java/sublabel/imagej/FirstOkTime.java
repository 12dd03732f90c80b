package sublabel.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;

/**
 * For the benchmark: opens a job's dialog in a fresh ImageJ, waits, presses OK, and repeats that
 * without the wait. It prints the seconds of each run's report.
 */
public final class FirstOkTime {
  private static final int OPEN_MILLISECONDS = 3000;

  private FirstOkTime() {}

  /** Takes the menu entry, the number of runs and the input files. */
  public static void main(String[] args) {
    int status = 1;
    try {
      Desktop.start();
      for (int run = 0; run < Integer.parseInt(args[1]); run++) {
        String first = null;
        for (int i = 2; i < args.length; i++) {
          ImagePlus input = Desktop.show(IJ.openImage(args[i]));
          first = first == null ? input.getTitle() : first;
        }
        OpenDialog dialog = OpenDialog.of(args[0]);
        Thread.sleep(run == 0 ? OPEN_MILLISECONDS : 0);
        dialog.ok(first);
        System.out.println(WindowManager.getCurrentImage().getProp("sublabel.seconds"));
        Desktop.closeAll();
      }
      status = 0;
    } catch (Exception e) {
      System.err.println(e);
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }
}
