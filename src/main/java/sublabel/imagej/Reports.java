package sublabel.imagej;

import static java.util.stream.Collectors.joining;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import sublabel.command.Job;
import sublabel.command.Option;
import sublabel.job.Report;

/** Hands a run's report to people and macros: as image properties, in the results table and log. */
final class Reports {
  static final String PREFIX = "sublabel.";

  private static final int STATUS_DIGITS = 3;
  private static final int INFO_DIGITS = 6;
  private static final int PLAIN_PLACES = 12;

  private final Job job;
  private final Report report;
  private final List<String> warnings;

  /** Takes a run's report, and the host's own warnings. */
  Reports(Job job, Report report, List<String> ofHost) {
    this.job = job;
    this.report = report;
    warnings = new ArrayList<>(ofHost);
    warnings.addAll(report.warnings());
  }

  /**
   * Sets the properties that a macro reads with {@code Property.get("sublabel.energy")}, in place
   * of those of an earlier run, and the Info text.
   */
  void attach(ImagePlus image) {
    String[] earlier = image.getPropertiesAsArray();
    for (int i = 0; earlier != null && i < earlier.length; i += 2) {
      if (earlier[i].startsWith(PREFIX)) {
        image.setProp(earlier[i], null);
      }
    }
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("job", job.name());
    entries()
        .forEach(
            (key, value) -> {
              image.setProp(PREFIX + key, text(value));
              if (!text(value).isEmpty() && !value.equals(Double.NaN)) {
                lines.put(key, rounded(value, INFO_DIGITS));
              }
            });
    lines.put("options", options(value -> rounded(value, INFO_DIGITS)));
    InfoText.write(image, lines);
  }

  static boolean isResult(ImagePlus image) {
    return image.getProp(PREFIX + "energy") != null;
  }

  void announce(ImagePlus source, boolean table) {
    warnings.forEach(warning -> IJ.log(job.title() + ": " + warning));
    report.proof().ifPresent(proof -> IJ.log(job.title() + ": The result is " + proof + "."));
    if (table) {
      addRow(source);
    }
    IJ.showStatus(String.format(Locale.ROOT, "%s, %.2f s", summary(job, report), report.seconds()));
  }

  /** Returns what {@code auto} came to for lambda and the basic options: "lambda=0.12". */
  static String summary(Job job, Report report) {
    return job.options().stream()
        .filter(
            option -> option.allowsAuto() && (option.isBasic() || option.key().equals("lambda")))
        .map(Option::key)
        .filter(report.options()::containsKey)
        .map(
            key ->
                key + "=" + rounded(report.options().getOrDefault(key, Option.AUTO), STATUS_DIGITS))
        .collect(joining(" "));
  }

  private void addRow(ImagePlus source) {
    ResultsTable table = ResultsTable.getResultsTable();
    table.incrementCounter();
    table.addLabel(inert(source.getTitle()));
    table.addValue("job", job.name());
    entries()
        .forEach(
            (key, value) -> {
              if (value instanceof Number) {
                table.addValue(key, ((Number) value).doubleValue());
              } else if (value instanceof Boolean) {
                table.addValue(key, value.equals(true) ? 1 : 0);
              } else {
                table.addValue(key, text(value));
              }
            });
    table.show("Results");
  }

  /** Keeps a title in its cell, and a spreadsheet from taking it for a formula. */
  private static String inert(String title) {
    return title.replaceAll("\\p{Cntrl}", " ").replaceFirst("^[=+@-]", "'$0");
  }

  /** A figure hides the option of its name, as "iterations" does; "options" holds them all. */
  private Map<String, Object> entries() {
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("energy", report.energy());
    entries.put("lowerBound", report.lowerBound().orElse(Double.NaN));
    entries.put("gap", report.gap());
    entries.put("iterations", report.iterations());
    entries.put("converged", report.converged());
    entries.put("seconds", report.seconds());
    entries.put("backend", report.backend());
    report.options().forEach(entries::putIfAbsent);
    report.details().forEach(entries::putIfAbsent);
    entries.put("options", options(Reports::text));
    entries.put("warnings", String.join(" ", warnings));
    return entries;
  }

  private String options(Function<Object, String> format) {
    return report.options().entrySet().stream()
        .map(option -> option.getKey() + "=" + format.apply(option.getValue()))
        .collect(joining(" "));
  }

  private static String text(Object value) {
    return value instanceof List
        ? ((List<?>) value).stream().map(String::valueOf).collect(joining(";"))
        : value.toString();
  }

  /** Returns a value, or each of a list, with at most so many significant digits. */
  static String rounded(Object value, int digits) {
    if (value instanceof List) {
      return ((List<?>) value).stream().map(each -> rounded(each, digits)).collect(joining(";"));
    }
    boolean real = value instanceof Double || value instanceof Float;
    if (!real || !Double.isFinite(((Number) value).doubleValue())) {
      return value.toString();
    }
    BigDecimal number =
        BigDecimal.valueOf(((Number) value).doubleValue())
            .round(new MathContext(digits))
            .stripTrailingZeros();
    return Math.abs(number.scale()) < PLAIN_PLACES ? number.toPlainString() : number.toString();
  }
}
