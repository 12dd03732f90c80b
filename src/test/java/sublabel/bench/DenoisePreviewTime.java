package sublabel.bench;

import ij.IJ;
import sublabel.denoise.KeptSurvey;
import sublabel.denoise.Restoration;
import sublabel.denoise.RestorationSettings;
import sublabel.image.Hyperstack;
import sublabel.imagej.ImagePluses;
import sublabel.solver.Progress;

/** Prints the seconds of so many runs of {@code denoise} on a file that reuse one survey. */
public final class DenoisePreviewTime {
  private DenoisePreviewTime() {}

  /** Takes the file and the number of runs. Each run has another strength, as from a slider. */
  public static void main(String[] args) {
    Hyperstack image = ImagePluses.wrap(IJ.openImage(args[0]));
    RestorationSettings.Builder settings =
        RestorationSettings.builder().destination(new KeptSurvey());
    Restoration.run(image, settings.build(), Progress.NONE);
    for (int run = 1; run <= Integer.parseInt(args[1]); run++) {
      settings.strength(1 + 0.1 * run);
      System.out.println(
          Restoration.run(image, settings.build(), Progress.NONE).report().seconds());
    }
  }
}
