package sublabel.imagej;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.view.Views;
import sublabel.command.ImageOutput;
import sublabel.command.ImageOutput.Values;
import sublabel.command.Job;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.ImageShape;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;

/**
 * The part of an image that a job works on. The job sees the bounding box; its result is put back
 * into an image of the full size, so that it lies on top of the input.
 */
final class Selection {
  private final Hyperstack source;
  private final Region region;
  private final Rectangle bounds;

  Selection(ImagePlus image, Region region) {
    source = ImagePluses.wrap(image);
    this.region = region;
    bounds = region.bounds();
  }

  /** Returns the image's area selection, or all of it if it has none. */
  static Selection of(ImagePlus image) {
    return new Selection(image, Region.of(image));
  }

  /** Returns views of the selected part of each input. */
  Map<String, Hyperstack> crop(Job job, Map<String, ImagePlus> inputs) {
    Map<String, Hyperstack> parts = new LinkedHashMap<>();
    inputs.forEach(
        (key, image) -> {
          Hyperstack all = ImagePluses.wrap(image);
          parts.put(key, region.isWhole() ? all : crop(requireSameSize(key, all), box(job)));
        });
    return parts;
  }

  /** Returns a view of a rectangle of all planes. */
  static Hyperstack crop(Hyperstack image, Rectangle box) {
    return crop(crop(image, 'X', box.x, box.width), 'Y', box.y, box.height);
  }

  /** Returns a view of a stretch of one axis; of an axis that the image lacks, the image itself. */
  static Hyperstack crop(Hyperstack image, char axisName, int start, int length) {
    int axis = image.axes().indexOf(axisName);
    if (axis < 0) {
      return image;
    }
    RandomAccessibleInterval<?> pixels = image.image();
    long[] min = pixels.minAsLongArray();
    long[] max = pixels.maxAsLongArray();
    min[axis] += start;
    max[axis] = min[axis] + length - 1;
    return Hyperstack.of(Views.zeroMin(Views.interval(pixels, min, max)), image.axes())
        .withMetadataOf(image);
  }

  boolean isWhole() {
    return region.isWhole();
  }

  /**
   * Returns a run's results in the full size. Outside the selection, a filtered image has the
   * input's pixels; any other has NaN, or 0 where its type has no NaN.
   */
  Result expand(Job job, Result part, Destination destination) {
    Values values = job.outputs().get(0).values();
    Result whole =
        Result.of(expand(job, part.stack(), values, Destination.MAIN, destination), part.report());
    for (ImageOutput output : job.outputs()) {
      Hyperstack extra = part.extras().get(output.name());
      if (extra != null) {
        whole =
            whole.with(
                output.name(), expand(job, extra, output.values(), output.name(), destination));
      }
    }
    return whole;
  }

  private Canvas expand(
      Job job, Hyperstack part, Values values, String name, Destination destination) {
    boolean filtered =
        values == Values.INTENSITY
            && part.channels() == source.channels()
            && part.slices() == source.slices();
    int channels = part.channels() / (part.isRgb() ? 3 : 1);
    ImageShape shape =
        ImageShape.of(part.image().getType(), source, channels, part.slices(), part.frames());
    Canvas canvas = Canvas.open(destination, name, shape, part);
    float[] plane = new float[source.planeGrid().size()];
    for (int frame = 0; frame < part.frames(); frame++) {
      for (int slice = 0; slice < part.slices(); slice++) {
        for (int channel = 0; channel < part.channels(); channel++) {
          if (filtered) {
            source.read(channel, slice, frame, plane, 0);
          } else {
            Arrays.fill(plane, Float.NaN);
          }
          paste(part.plane(channel, slice, frame), box(job), plane);
          canvas.write(channel, slice, frame, plane, 0);
        }
      }
    }
    return canvas;
  }

  private void paste(float[] part, Rectangle box, float[] plane) {
    for (int y = bounds.y; y < bounds.y + bounds.height; y++) {
      for (int x = bounds.x; x < bounds.x + bounds.width; x++) {
        if (region.contains(x, y)) {
          plane[y * source.width() + x] = part[(y - box.y) * box.width + x - box.x];
        }
      }
    }
  }

  private Rectangle box(Job job) {
    return job.needsWholeRows()
        ? new Rectangle(0, bounds.y, source.width(), bounds.height)
        : bounds;
  }

  /** Cropping would hide from the job that the sizes differ. */
  private Hyperstack requireSameSize(String key, Hyperstack image) {
    if (image.width() != source.width() || image.height() != source.height()) {
      throw new InvalidInputException(
          String.format(
              "The images differ in size: %s is %s x %s, but the one with the selection is %s x %s.",
              key, image.width(), image.height(), source.width(), source.height()));
    }
    return image;
  }
}
