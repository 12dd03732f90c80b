package sublabel.imagej;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import ij.process.LUT;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import sublabel.command.Job;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.imageplus.Display;
import sublabel.internal.imageplus.ResultImage;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** One run of a preview: the job on what the window shows of the image at this moment. */
final class PreviewRun {
  /** Of a plane with more pixels, only the part in view is done. */
  private static final long WHOLE_PLANE_PIXELS = 1 << 20;

  /** The slices on either side of the one in view that a volume's preview takes in. */
  private static final int NEIGHBOUR_SLICES = 3;

  private final Job job;
  private final Map<String, String> options;
  private final ImagePlus image;
  private final Selection selection;
  private final Rectangle box;
  private final int slice;
  private final int frame;

  PreviewRun(Call call, ImagePlus image) {
    this.image = image;
    job = call.job();
    options = call.optionsToRun();
    selection = Selection.of(image);
    box = inView(selection.bounds(), image);
    slice = image.getZ() - 1;
    frame = image.getT() - 1;
  }

  /** Returns all that the picture depends on, to tell whether it is still the one wanted. */
  List<Object> state() {
    List<Object> state =
        new ArrayList<>(Arrays.asList(options, selection.shape(), box, slice, frame, image.getC()));
    for (LUT lut : image.getLuts()) {
      state.addAll(Arrays.asList(lut.min, lut.max, lut.getRGB(lut.getMapSize() / 2)));
    }
    if (image.isComposite()) {
      state.add(image.getCompositeMode());
      state.add(Arrays.toString(((CompositeImage) image).getActiveChannels()));
    }
    return state;
  }

  /** Returns all that the automatic values depend on. */
  List<Object> basis() {
    return Arrays.asList(options, selection.bounds());
  }

  /** Returns the options as a run on all planes would resolve them. */
  Map<String, String> resolve(Progress progress) {
    return job.resolve(
        input(Selection.crop(ImagePluses.wrap(image), selection.bounds())), options, progress);
  }

  Picture compute(Map<String, String> resolved, Progress progress) {
    Hyperstack whole = Selection.crop(ImagePluses.wrap(image), box);
    int reach = "3".equals(options.get("dims")) ? NEIGHBOUR_SLICES : 0;
    int first = Math.max(0, slice - reach);
    int last = Math.min(whole.slices() - 1, slice + reach);
    Hyperstack part =
        Selection.crop(Selection.crop(whole, 'T', frame, 1), 'Z', first, last - first + 1);
    Result result = job.run(input(part), resolved, progress);
    Canvas shown = Canvas.like(whole, 1, 1);
    for (int channel = 0; channel < whole.channels(); channel++) {
      shown.write(channel, 0, 0, result.stack().plane(channel, slice - first, 0), 0);
    }
    return new Picture(
        new ImageRoi(
            box.x,
            box.y,
            render(ResultImage.of(shown.stack(), job.outputs().get(0), image, result.report()))),
        Reports.summary(job, result.report()));
  }

  private Map<String, Hyperstack> input(Hyperstack part) {
    return Collections.singletonMap(job.inputs().get(0).key(), part);
  }

  /** Returns the result as the window would show it, transparent outside the selection. */
  private BufferedImage render(ImagePlus result) {
    Display.showSamePlane(image, result);
    ColorProcessor colours = new ColorProcessor(result.getImage());
    BufferedImage picture = new BufferedImage(box.width, box.height, BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < box.height; y++) {
      for (int x = 0; x < box.width; x++) {
        if (selection.contains(box.x + x, box.y + y)) {
          picture.setRGB(x, y, colours.get(x, y) | 0xff000000);
        }
      }
    }
    return picture;
  }

  private static Rectangle inView(Rectangle bounds, ImagePlus image) {
    if ((long) bounds.width * bounds.height <= WHOLE_PLANE_PIXELS || image.getCanvas() == null) {
      return bounds;
    }
    Rectangle visible = bounds.intersection(image.getCanvas().getSrcRect());
    return visible.isEmpty() ? bounds : visible;
  }

  /** What a run yields. */
  static final class Picture {
    final Roi roi;
    final String summary;

    Picture(Roi roi, String summary) {
      this.roi = roi;
      this.summary = summary;
    }
  }
}
