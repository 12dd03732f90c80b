package sublabel.imagej;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sublabel.command.Job;
import sublabel.image.Hyperstack;

/** A call on open images at one moment, with what tells it from that of another moment. */
final class Snapshot {
  private final Call call;
  private final Map<String, ImagePlus> inputs;
  private final ImagePlus image;
  private final Region region;
  private final int slice;
  private final int frame;
  private final List<Object> contents = new ArrayList<>();

  Snapshot(Call call, PixelWatch pixels) {
    this.call = call;
    inputs = call.openImages(warning -> {});
    image = inputs.values().iterator().next();
    region = Region.of(image);
    slice = image.getZ() - 1;
    frame = image.getT() - 1;
    for (ImagePlus each : inputs.values()) {
      Calibration calibration = each.getCalibration();
      contents.addAll(
          Arrays.asList(
              each.getID(),
              each.getType(),
              Arrays.toString(each.getDimensions()),
              calibration.toString(),
              Arrays.toString(calibration.getCoefficients()),
              pixels.revision(each)));
    }
  }

  Job job() {
    return call.job();
  }

  Map<String, String> options() {
    return call.optionsToRun();
  }

  /** Returns the options of a run that makes the main result alone. */
  Map<String, String> optionsForMainResult() {
    Map<String, String> options = options();
    job().outputs().forEach(each -> each.requestedBy().ifPresent(key -> options.put(key, "false")));
    return options;
  }

  /** Returns the main input. */
  ImagePlus image() {
    return image;
  }

  Region region() {
    return region;
  }

  /** Returns the slice in view, counted from 0. */
  int slice() {
    return slice;
  }

  /** Returns the frame in view, counted from 0. */
  int frame() {
    return frame;
  }

  boolean isOnePlane() {
    return call.isOn(HostSwitch.SLICE);
  }

  /** Returns views of what a run would get. */
  Map<String, Hyperstack> images() {
    Map<String, Hyperstack> images = new Selection(image, region).crop(job(), inputs);
    if (isOnePlane()) {
      images.replaceAll(
          (key, all) -> Selection.crop(Selection.crop(all, 'T', frame, 1), 'Z', slice, 1));
    }
    return images;
  }

  /** Returns all that a run depends on. */
  List<Object> state() {
    return Arrays.asList(basis(), options(), region.shape());
  }

  /** Returns all that a {@link sublabel.internal.dialog.PreviewSurvey} depends on. */
  List<Object> basis() {
    Map<String, String> options = new LinkedHashMap<>(options());
    options.remove(InPlace.TYPE);
    job().outputs().forEach(output -> output.requestedBy().ifPresent(options::remove));
    options.keySet().removeIf(key -> Presentation.of(job(), job().option(key)).slider().length > 0);
    return Arrays.asList(
        contents, options, region.bounds(), isOnePlane() ? Arrays.asList(slice, frame) : null);
  }

  /** Returns whether a preview of one may stay on the screen until that of the other is done. */
  boolean showsSamePixels(Snapshot other) {
    return contents.equals(other.contents) && slice == other.slice && frame == other.frame;
  }
}
