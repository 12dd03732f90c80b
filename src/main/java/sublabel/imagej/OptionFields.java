package sublabel.imagej;

import static java.util.stream.Collectors.toList;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import sublabel.command.Job;
import sublabel.command.Option;
import sublabel.image.Hyperstack;
import sublabel.internal.imageplus.StackViews;

/** The fields of a job's options in a dialog. One that can have no effect is hidden. */
final class OptionFields {
  private static final int Z_STEP_DIGITS = 6;

  private final List<Presentation> options;
  private final Map<String, Row> rows = new LinkedHashMap<>();

  /** The text that was taken from the image, by key. While it stands, the option is automatic. */
  private final Map<String, String> filledIn = new HashMap<>();

  OptionFields(Job job, Form basic, Form advanced) {
    options =
        job.options().stream()
            .map(option -> Presentation.of(job, option))
            .sorted(
                Comparator.comparing((Presentation each) -> each.slider().length == 0)
                    .thenComparing(each -> each.option().kind() == Option.Kind.SWITCH))
            .collect(toList());
    for (Presentation each : options) {
      rows.put(each.option().key(), add(each, each.isBasic() ? basic : advanced));
    }
    reset();
  }

  /** Returns the fields whose values are worth keeping for another image. */
  Map<String, Row> rows() {
    Map<String, Row> kept = new LinkedHashMap<>(rows);
    options.stream()
        .filter(Presentation::startsOnZStep)
        .forEach(o -> kept.remove(o.option().key()));
    return kept;
  }

  void reset() {
    filledIn.clear();
    options.forEach(each -> row(each).set(each.start()));
  }

  /** Returns whether an advanced option is not at its start. */
  boolean hasAdvancedValues() {
    return options.stream().anyMatch(each -> !each.isBasic() && !text(each).equals(each.start()));
  }

  /**
   * Fits the fields to an image and to each other, and returns the text of those that are shown.
   *
   * @param image the main input; none for a folder
   * @param onePlane whether only the plane in view is done
   * @param fixed the keys of options that the host decides
   */
  Map<String, String> update(Optional<ImagePlus> image, boolean onePlane, Set<String> fixed) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Presentation each : options) {
      if (each.startsOnZStep()) {
        fillIn(each, image.flatMap(OptionFields::zStep).orElse(each.start()));
      }
      row(each).setUnit(image.flatMap(one -> unit(each, one)).orElse(each.option().unit()));
      values.put(each.option().key(), text(each));
    }
    Set<String> axes = axes(image, onePlane);
    Set<String> hidden = new HashSet<>(fixed);
    // A hidden option has its default, which may hide another.
    for (int before = -1; before < hidden.size(); ) {
      before = hidden.size();
      for (Presentation each : options) {
        if (hidden.contains(each.option().key()) || !each.hasEffect(values, axes)) {
          hidden.add(each.option().key());
          values.put(each.option().key(), each.option().defaultValue());
        }
      }
    }
    rows.forEach((key, row) -> row.setVisible(!hidden.contains(key)));
    values.keySet().removeAll(hidden);
    return values;
  }

  private static Row add(Presentation shown, Form form) {
    Option option = shown.option();
    if (option.kind() == Option.Kind.SWITCH) {
      return form.checkbox(option.label());
    }
    if (option.kind() == Option.Kind.CHOICE) {
      return form.choice(option.label(), option.choices(), shown.words());
    }
    double[] ends = shown.slider();
    return ends.length == 0
        ? form.text(option.label())
        : form.slider(option.label(), ends[0], ends[1]);
  }

  /** So a recorded macro takes each image's own calibration. */
  private String text(Presentation each) {
    String text = row(each).get();
    return text.equals(filledIn.get(each.option().key())) ? each.start() : text;
  }

  private void fillIn(Presentation each, String text) {
    String before = filledIn.getOrDefault(each.option().key(), each.start());
    if (!text.equals(before) && row(each).get().equals(before)) {
      row(each).set(text);
    }
    filledIn.put(each.option().key(), text);
  }

  private Row row(Presentation each) {
    return Objects.requireNonNull(rows.get(each.option().key()));
  }

  /** Returns the distance between the slices in the unit of x, if it is known. */
  private static Optional<String> zStep(ImagePlus image) {
    Hyperstack stack = ImagePluses.wrap(image);
    return stack.isZStepKnown() && image.getCalibration().scaled()
        ? Optional.of(Reports.rounded(stack.spacing(2) / stack.unitOfX(), Z_STEP_DIGITS))
        : Optional.empty();
  }

  private static Optional<String> unit(Presentation each, ImagePlus image) {
    Calibration calibration = image.getCalibration();
    switch (each.unit()) {
      case DECLARED:
        return Optional.empty();
      case X:
        return Optional.of(calibration.getUnits());
      case Z:
        return Optional.of(calibration.scaled() ? calibration.getZUnits() : "slices");
      case VALUE:
        return Optional.of(calibration.getValueUnit())
            .filter(unit -> !unit.equals(Calibration.DEFAULT_VALUE_UNIT));
    }
    throw new AssertionError(each.unit());
  }

  /** What a folder holds is not known yet, so it may have every axis. */
  private static Set<String> axes(Optional<ImagePlus> image, boolean onePlane) {
    Set<String> axes = new HashSet<>();
    if (image.map(one -> one.getNChannels() > 1 || StackViews.hasColours(one)).orElse(true)) {
      axes.add("channels");
    }
    if (!onePlane && image.map(one -> one.getNSlices() > 1).orElse(true)) {
      axes.add("slices");
    }
    if (!onePlane && image.map(one -> one.getNFrames() > 1).orElse(true)) {
      axes.add("frames");
    }
    return axes;
  }
}
