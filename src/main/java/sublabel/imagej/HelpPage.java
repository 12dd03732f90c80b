package sublabel.imagej;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sublabel.command.ImageInput;
import sublabel.command.ImageOutput;
import sublabel.command.Job;
import sublabel.command.Option;

/** Writes what a dialog's Help button shows, from the job's command. */
final class HelpPage {
  /** Where the install zip puts the manual. */
  private static final String MANUAL = "plugins/Sublabel-manual/";

  private final StringBuilder html = new StringBuilder("<html>");

  private HelpPage() {}

  static String of(Job job) {
    HelpPage page = new HelpPage();
    page.element("h1", job.title());
    page.element("p", job.summary() + " " + job.help());
    page.element("h2", "Images");
    for (ImageInput input : job.inputs()) {
      page.entry(
          input.label(),
          input.key() + (input.isRequired() ? "" : ", optional"),
          input.description());
    }
    if (Call.takesFolder(job)) {
      page.entry(
          ImageFields.FOLDER_LABEL,
          MacroCalls.FOLDER,
          "Takes a folder's files as the slices, in natural order: 2 comes before 10.");
    }
    for (ImageOutput output : job.outputs()) {
      if (!output.isMain()) {
        page.entry("Further result", output.name(), output.description());
      }
    }
    page.element("p", "A selection limits the work. Esc cancels a run.");
    page.element("h2", "Options");
    page.options(job, true);
    for (HostSwitch each : HostSwitch.of(job)) {
      page.entry(each.label, each.key() + "=false", each.description);
    }
    page.element("h2", "Advanced options");
    page.options(job, false);
    page.element("h2", "In a macro");
    Option first = job.options().get(0);
    page.element(
        "pre",
        String.format(
            "run(\"%s\", \"%s=%s\");%nprint(Property.get(\"sublabel.options\"));",
            job.title(), first.key(), first.defaultValue()));
    page.entry(
        "Results as files",
        MacroCalls.SAVE + "=[path]",
        "Writes the results to this file and beside it, and opens them as virtual stacks.");
    page.element("p", "The manual has more: " + MANUAL + job.page() + " in ImageJ's folder.");
    return page.html.toString();
  }

  private void options(Job job, boolean basic) {
    for (Option option : job.options()) {
      Presentation shown = Presentation.of(job, option);
      if (shown.isBasic() == basic) {
        entry(
            option.label(),
            option.key() + "=" + option.defaultValue(),
            option.description() + " Takes " + values(shown) + ".");
      }
    }
  }

  /** Tells a macro's author which value stands behind each of a choice's words. */
  private static String values(Presentation shown) {
    List<String> values = shown.option().choices();
    if (shown.words().equals(values)) {
      return shown.option().expected();
    }
    return IntStream.range(0, values.size())
        .mapToObj(i -> values.get(i) + " (" + shown.words().get(i) + ")")
        .collect(Collectors.joining(", "));
  }

  private void element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append('>');
  }

  private void entry(String label, String code, String description) {
    html.append("<p style='margin-top:6px'>");
    element("b", label);
    html.append(' ');
    element("code", "(" + code + ")");
    html.append("<br>").append(escape(description)).append("</p>");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
