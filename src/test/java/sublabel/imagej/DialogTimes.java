package sublabel.imagej;

import ij.IJ;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;

/**
 * For the benchmark: works a job's dialog in a fresh ImageJ, and prints the seconds of each wait.
 */
public final class DialogTimes {
  private static final int OPEN_MILLISECONDS = 3000;

  private DialogTimes() {}

  /** Takes "ok" or "slider", the menu entry, the number of times and the input files. */
  public static void main(String[] args) {
    int status = 1;
    try {
      Desktop.start();
      List<String> files = Arrays.asList(args).subList(3, args.length);
      if (args[0].equals("ok")) {
        pressOk(args[1], Integer.parseInt(args[2]), files);
      } else {
        moveSlider(args[1], Integer.parseInt(args[2]), files.get(0));
      }
      status = 0;
    } catch (Exception e) {
      System.err.println(e);
    } finally {
      Runtime.getRuntime().halt(status);
    }
  }

  /** Times each run from OK until its windows are open. Only the first dialog stays for a while. */
  private static void pressOk(String entry, int times, List<String> files) throws Exception {
    for (int run = 0; run < times; run++) {
      for (String file : files) {
        Desktop.show(IJ.openImage(file));
      }
      OpenDialog dialog = OpenDialog.of(entry);
      Thread.sleep(run == 0 ? OPEN_MILLISECONDS : OPEN_MILLISECONDS / 10);
      long start = System.nanoTime();
      dialog.press("OK").awaitEnd();
      printSecondsSince(start);
      Desktop.closeAll();
    }
  }

  /** Times each preview from the slider's move until it is drawn. */
  private static void moveSlider(String entry, int times, String file) throws Exception {
    ImagePlus image = Desktop.show(IJ.openImage(file));
    OpenDialog dialog = OpenDialog.of(entry).tick("Preview");
    Desktop.await("a preview appears", () -> Desktop.preview(image) != null);
    int middle = dialog.slider().getValue();
    for (int move = 0; move < times; move++) {
      Object shown = image.getCanvas().getShowAllList();
      long start = System.nanoTime();
      dialog.slide(middle + (move % 2 == 0 ? 4 : -4));
      while (shown.equals(image.getCanvas().getShowAllList())) {
        Thread.sleep(1);
      }
      printSecondsSince(start);
    }
  }

  private static void printSecondsSince(long start) {
    System.out.println((System.nanoTime() - start) / 1e9);
  }
}
