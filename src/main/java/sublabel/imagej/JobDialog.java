package sublabel.imagej;

import ij.ImagePlus;
import java.awt.Color;
import java.awt.EventQueue;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import sublabel.command.ImageOutput.Values;
import sublabel.command.Job;
import sublabel.model.InvalidInputException;

/**
 * A job's dialog: its images and basic options, and the others behind a switch. It is not modal, so
 * the image can be zoomed, scrolled and selected while it is open.
 */
final class JobDialog {
  /** Looking this often catches every kind of change, and lets a burst of typing pass. */
  private static final int POLL_MILLISECONDS = 100;

  private static final Color REFUSAL = new Color(0xb00020);
  private static final String ADVANCED = "advanced";

  /** The text of each job's fields at its last OK. Nothing but a dialog reads it. */
  private static final Map<String, Map<String, String>> LAST_VALUES = new ConcurrentHashMap<>();

  private final Job job;
  private final DialogWindow dialog;
  private final ImageFields images;
  private final OptionFields options;
  private final Map<HostSwitch, Row> switches = new EnumMap<>(HostSwitch.class);
  private final @Nullable Row previews;
  private final Row showsAdvanced;
  private final Form advanced;
  private final TextBlock findings = new TextBlock("");
  private final TextBlock notice = new TextBlock(" ");
  private final Background background = new Background();

  private JobDialog(Job job) {
    this.job = job;
    dialog = new DialogWindow(job.title());
    Form basic = new Form(dialog);
    advanced = new Form(dialog);
    basic.wide(new TextBlock(job.summary()));
    images = new ImageFields(job, basic);
    basic.wide(findings);
    basic.gap();
    options = new OptionFields(job, basic, advanced);
    for (HostSwitch each : HostSwitch.of(job)) {
      switches.put(each, (each == HostSwitch.REPORT ? advanced : basic).checkbox(each.label));
    }
    basic.gap();
    previews = job.hasPreview() ? basic.checkbox("Preview") : null;
    showsAdvanced = basic.checkbox("Show advanced options");
    basic.wide(notice);
    dialog.addColumns(basic.panel(), advanced.panel());
    dialog.addDefaultsButton(this::reset);
    dialog.addHelp(HelpPage.of(job));
  }

  /** Shows the dialog and returns the run that OK asks for, or throws a cancellation. */
  static Execution ask(Job job) {
    if (!Call.takesFolder(job)) {
      OpenImages.requireEnough(job);
    }
    return new JobDialog(job).show();
  }

  private Execution show() {
    Map<String, Row> rows = rememberedRows();
    Map<String, String> last = LAST_VALUES.getOrDefault(job.name(), Collections.emptyMap());
    rows.forEach((key, row) -> row.set(last.getOrDefault(key, row.get())));
    // A value that was kept must not act out of sight.
    showsAdvanced.set(String.valueOf(showsAdvanced.isOn() || options.hasAdvancedValues()));
    Map<String, String> start = updateFields();
    EventQueue.invokeLater(() -> followEarly(start));
    dialog.addDialogListener((source, event) -> event == null || refresh());
    dialog.placeBesideImage();
    Timer timer = new Timer(POLL_MILLISECONDS, event -> refresh());
    timer.start();
    Optional<EarlyRun> early;
    try {
      dialog.showDialog();
    } finally {
      timer.stop();
      early = background.close(dialog.wasOKed());
    }
    if (!dialog.wasOKed()) {
      throw new CancellationException();
    }
    Map<String, String> values = new HashMap<>();
    rows.forEach((key, row) -> values.put(key, row.get()));
    LAST_VALUES.put(job.name(), values);
    return new Execution(call(updateFields()), early);
  }

  /** Lets the work begin while ImageJ still builds the window. */
  private void followEarly(Map<String, String> given) {
    try {
      background.follow(call(given), false);
    } catch (InvalidInputException e) {
      // The first refresh shows it.
    }
  }

  private Map<String, Row> rememberedRows() {
    Map<String, Row> rows = new LinkedHashMap<>(options.rows());
    rows.putAll(images.rows());
    switches.forEach((each, row) -> rows.put(each.key(), row));
    rows.put(ADVANCED, showsAdvanced);
    return rows;
  }

  private void reset() {
    options.reset();
    switches.values().forEach(row -> row.set("false"));
    refresh();
  }

  /** Follows the fields and the images. Returns whether they can be run, which enables OK. */
  private boolean refresh() {
    if (!dialog.isShowing()) {
      return true;
    }
    Optional<String> refusal;
    try {
      background.follow(call(updateFields()), previews != null && previews.isOn());
      refusal = background.refusal();
    } catch (InvalidInputException e) {
      background.pause();
      refusal = Optional.of(String.valueOf(e.getMessage()));
    }
    findings.tell(background.findings());
    notice.setForeground(refusal.isPresent() ? REFUSAL : dialog.getForeground());
    notice.tell(refusal.orElseGet(this::status));
    dialog.getButtons()[0].setEnabled(!refusal.isPresent());
    dialog.refit();
    return !refusal.isPresent();
  }

  private String status() {
    return background.status() + (showsAdvanced.isOn() ? " " + background.chosenValues() : "");
  }

  /** Shows the fields that can have an effect, and returns the text of those that are options. */
  private Map<String, String> updateFields() {
    images.update();
    Optional<ImagePlus> image = images.main();
    Row slice = switches.get(HostSwitch.SLICE);
    if (slice != null) {
      slice.setVisible(image.filter(PlaneInView::isPart).isPresent());
    }
    advanced.panel().setVisible(showsAdvanced.isOn());
    Set<HostSwitch> on = switchesOn();
    Map<String, String> given =
        options.update(
            image,
            on.contains(HostSwitch.SLICE),
            on.contains(HostSwitch.INPLACE)
                ? Collections.singleton(InPlace.TYPE)
                : Collections.emptySet());
    Row bar = switches.get(HostSwitch.BAR);
    if (bar != null) {
      bar.setVisible(makesHeights(given));
    }
    return given;
  }

  private boolean makesHeights(Map<String, String> given) {
    return job.outputs().stream()
        .filter(output -> output.values() == Values.HEIGHT)
        .anyMatch(
            output -> output.requestedBy().map(key -> "true".equals(given.get(key))).orElse(true));
  }

  private Set<HostSwitch> switchesOn() {
    Set<HostSwitch> on = EnumSet.noneOf(HostSwitch.class);
    switches.forEach(
        (each, row) -> {
          if (row.isVisible() && row.isOn()) {
            on.add(each);
          }
        });
    return on;
  }

  private Call call(Map<String, String> given) {
    return new Call(
        job, images.images(), images.folder(), "", given, switchesOn(), Collections.emptyList());
  }
}
