package sublabel.imagej;

import static java.util.stream.Collectors.toList;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import sublabel.command.ImageOutput.Values;
import sublabel.command.Job;

/** A switch that a job has in ImageJ alone. Each is off by default. */
enum HostSwitch {
  SLICE(
      "Only the plane in view",
      "Does the slice and frame that the window shows, as if they were the whole image."),
  INPLACE(
      "Change the image itself",
      "Makes no new image, and keeps the image's type. Edit > Undo takes back one plane."),
  BAR("Calibration bar on the height map", "Adds an overlay that tells the height of each colour."),
  REPORT(
      "Add the report to the results table",
      "Adds a row with the energy, the time and the value of every option.");

  final String label;
  final String description;

  HostSwitch(String label, String description) {
    this.label = label;
    this.description = description;
  }

  /** Returns the switches of a job. */
  static List<HostSwitch> of(Job job) {
    return Arrays.stream(values()).filter(each -> each.suits(job)).collect(toList());
  }

  /** Returns the macro key. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  private boolean suits(Job job) {
    switch (this) {
      case SLICE:
      case INPLACE:
        // A result that can be drawn over its input can also take its place.
        return job.hasPreview();
      case BAR:
        return job.outputs().stream().anyMatch(output -> output.values() == Values.HEIGHT);
      case REPORT:
        return true;
    }
    throw new AssertionError(this);
  }
}
