package sublabel.imagej;

import ij.ImagePlus;
import java.util.Map;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.internal.imageplus.ResultImage;
import sublabel.internal.imageplus.StackViews;
import sublabel.job.Result;

/** Converts between ImageJ 1's images and those of the jobs. It needs no display. */
public final class ImagePluses {
  private ImagePluses() {}

  /** Returns a view of an image with its axes and spacing: see {@link StackViews#wrap}. */
  public static Hyperstack wrap(ImagePlus image) {
    return StackViews.wrap(image);
  }

  /** Returns the images of a result by their names: see {@link ResultImage#allOf}. */
  public static Map<String, ImagePlus> results(Job job, Result result, ImagePlus source) {
    return ResultImage.allOf(job, result, source);
  }
}
