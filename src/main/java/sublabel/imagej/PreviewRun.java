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

  /** The slices or frames on either side of the one in view that it may depend on. */
  private static final int NEIGHBOURS = 4;

  private final Snapshot input;
  private final Job job;
  private final ImagePlus image;
  private final Rectangle box;
  private final List<Object> display = new ArrayList<>();

  PreviewRun(Snapshot input) {
    this.input = input;
    job = input.job();
    image = input.image();
    box = inView(input.region().bounds(), image);
    display.add(image.getC());
    for (LUT lut : image.getLuts()) {
      display.addAll(Arrays.asList(lut.min, lut.max, lut.getRGB(lut.getMapSize() / 2)));
    }
    if (image.isComposite()) {
      display.add(image.getCompositeMode());
      display.add(Arrays.toString(((CompositeImage) image).getActiveChannels()));
    }
  }

  /** Returns all that the result depends on. */
  List<Object> problem() {
    return Arrays.asList(
        input.basis(), input.optionsForMainResult(), box, input.slice(), input.frame());
  }

  /** Returns all that the picture depends on. */
  List<Object> state() {
    return Arrays.asList(problem(), display);
  }

  /** Runs the job on the plane in view, and on the neighbours that it depends on. */
  Result solve(Measurements whole, Progress progress) {
    Hyperstack part = ImagePluses.wrap(image);
    part = around(part, 'Z', input.slice(), sliceReach(), part.slices());
    part = around(part, 'T', input.frame(), frameReach(), part.frames());
    return job.run(input(Selection.crop(part, box)), whole.options(), progress, whole);
  }

  Picture render(Result result) {
    Hyperstack solved = result.stack();
    int slice = Math.min(input.slice(), sliceReach());
    int frame = Math.min(input.frame(), frameReach());
    Canvas shown = Canvas.like(Selection.crop(ImagePluses.wrap(image), box), 1, 1);
    for (int channel = 0; channel < solved.channels(); channel++) {
      shown.write(channel, 0, 0, solved.plane(channel, slice, frame), 0);
    }
    ImagePlus plane = ResultImage.of(shown.stack(), job.outputs().get(0), image, result.report());
    return new Picture(
        new ImageRoi(box.x, box.y, render(plane)), Reports.summary(job, result.report()));
  }

  private int sliceReach() {
    return "3".equals(input.options().get("dims")) ? NEIGHBOURS : 0;
  }

  private int frameReach() {
    return "true".equals(input.options().get("time")) ? NEIGHBOURS : 0;
  }

  private static Hyperstack around(Hyperstack all, char axis, int centre, int reach, int length) {
    int first = Math.max(0, centre - reach);
    return Selection.crop(all, axis, first, Math.min(length - 1, centre + reach) - first + 1);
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
        if (input.region().contains(box.x + x, box.y + y)) {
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
