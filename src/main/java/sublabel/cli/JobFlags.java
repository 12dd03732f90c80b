package sublabel.cli;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import sublabel.command.ImageInput;
import sublabel.command.ImageOutput;
import sublabel.command.Job;
import sublabel.command.Option;
import sublabel.io.FileNames;

/** The subcommand of a job: declares its flags, and runs what the user gave for them. */
final class JobFlags implements Callable<Integer> {
  private final Job job;
  private final Terminal terminal;
  private final Launcher launcher;
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  JobFlags(Job job, Terminal terminal, Launcher launcher) {
    this.launcher = launcher;
    this.job = job;
    this.terminal = terminal;
  }

  /** Declares the flags. Their values stay text, which the job checks as in every other host. */
  CommandSpec spec() {
    spec.usageMessage()
        .customSynopsis(
            "java -jar sublabel-cli.jar " + job.name() + " " + inputLabels() + " -o FILE [OPTIONS]")
        .description(escape(job.summary()), "", escape(job.help()), "")
        .sortOptions(false)
        .footer("%nMore in " + job.page() + " and docs/command-line.md.");
    declareFiles();
    job.options().forEach(this::declare);
    add(
        OptionSpec.builder("--axes").paramLabel("AXES"),
        "What the planes of the input are, where the file does not say: XYT, or with lengths"
            + " XYZ40T, the fastest axis first.");
    if (Request.takesSeries(job)) {
      addSwitch(
          "Take each stack or folder inside the input folder as a run of its own.", "--batch");
    }
    addSwitch("Print nothing but warnings and errors.", "-q", "--quiet");
    return spec.addOption(help());
  }

  static OptionSpec help() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }

  @Override
  public Integer call() {
    Request request = request();
    launcher.check(request);
    return request.isBatch()
        ? new Batch(request, terminal, launcher).run()
        : Run.single(request, terminal, launcher);
  }

  private void declareFiles() {
    List<ImageInput> required = Request.requiredInputs(job);
    String inputs =
        required.stream()
            .map(input -> (required.size() > 1 ? label(input) + ": " : "") + input.description())
            .collect(joining(" "));
    String folders =
        Request.takesSeries(job)
            ? " Several files, or those of a folder, are the slices of one stack."
            : " A folder is a batch.";
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel(inputLabels())
            .hideParamSyntax(true)
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .description(escape(inputs + folders))
            .build());
    add(
        OptionSpec.builder("-o", "--out").paramLabel("FILE"),
        "Where the result goes: a .tif, .png, .jpg, .nii, .nii.gz or .zarr, or a batch's folder.");
    for (ImageInput input : job.inputs()) {
      if (!input.isRequired()) {
        add(OptionSpec.builder("--" + input.key()).paramLabel("FILE"), input.description());
      }
    }
    for (ImageOutput extra : Request.extras(job)) {
      add(
          OptionSpec.builder(flag(extra)).paramLabel("FILE"),
          extra.description() + " Default: the result's name with -" + extra.name() + ".tif.");
    }
    add(
        OptionSpec.builder("--report").paramLabel("FILE"),
        "Write the report as JSON; - is standard output.");
  }

  private void declare(Option option) {
    OptionSpec.Builder flag = OptionSpec.builder("--" + option.key()).paramLabel(label(option));
    if (option.kind() == Option.Kind.SWITCH) {
      flag.arity("0..1").preprocessor(JobFlags::completeSwitch);
    }
    add(flag, option.description() + unit(option) + " Default: " + option.defaultValue() + ".");
  }

  /** Beside a count or a choice a dialog shows a hint, which the description holds already. */
  private static String unit(Option option) {
    String unit = option.unit();
    boolean said = unit.matches("at most|.*:.*") || option.description().contains(unit);
    return said ? "" : " Unit: " + unit + ".";
  }

  /** A switch is bare, and so true, if what follows is another flag or the first input. */
  @SuppressWarnings("JdkObsolete") // The type is picocli's.
  private static boolean completeSwitch(
      Stack<String> rest, CommandSpec command, ArgSpec flag, Map<String, Object> parsing) {
    boolean attached = "=".equals(parsing.get("separator"));
    boolean beforeInputs = command.positionalParameters().get(0).stringValues().isEmpty();
    if (!attached
        && (rest.isEmpty()
            || rest.peek().startsWith("-")
            || (beforeInputs && isInput(rest.peek())))) {
      rest.push("true");
    }
    return false;
  }

  private static boolean isInput(String word) {
    return !word.matches("(?i)true|false|yes|no|on|off|[01]") && new File(word).exists();
  }

  private Request request() {
    List<String> words = spec.positionalParameters().get(0).getValue();
    List<Path> inputs =
        (words == null ? Collections.<String>emptyList() : words)
            .stream().map(FileNames::path).collect(toList());
    Map<String, String> options = new LinkedHashMap<>();
    for (Option option : job.options()) {
      text("--" + option.key()).ifPresent(text -> options.put(option.key(), unquoted(text)));
    }
    Map<ImageOutput, Path> outputs = new LinkedHashMap<>();
    for (ImageOutput extra : Request.extras(job)) {
      extra.requestedBy().ifPresent(key -> refuseFileName(key, extra));
      path(flag(extra)).ifPresent(file -> outputs.put(extra, file));
      if (outputs.containsKey(extra)) {
        extra.requestedBy().ifPresent(key -> options.putIfAbsent(key, "true"));
      }
    }
    Map<String, List<Path>> sources = sources(inputs);
    Path result =
        path("-o").orElseThrow(() -> misuse("Say where the result goes, as in -o result.tif"));
    outputs.put(job.outputs().get(0), result);
    if (Formats.picture(result).isPresent()) {
      keepInputType(options);
    }
    return new Request(
        job,
        job.check(options),
        sources,
        outputs,
        new Request.Handling(text("--axes"), text("--report"), isSet("--batch"), isSet("--quiet")));
  }

  /** A picture holds no floats, so an automatic pixel type becomes that of the input. */
  private void keepInputType(Map<String, String> options) {
    boolean offered =
        job.options().stream()
            .anyMatch(option -> option.key().equals("output") && option.choices().contains("same"));
    if (offered && options.getOrDefault("output", Option.AUTO).equalsIgnoreCase(Option.AUTO)) {
      options.put("output", "same");
    }
  }

  /** Other shells remove single quotes, but cmd.exe passes them on. */
  private static String unquoted(String value) {
    return value.replaceFirst("^'(.*)'$", "$1");
  }

  private void refuseFileName(String key, ImageOutput extra) {
    String value = text("--" + key).orElse("");
    if (value.matches(".*\\.\\p{Alpha}+")) {
      throw misuse("--" + key + " is a switch; to name its file, use " + flag(extra) + " " + value);
    }
  }

  private Map<String, List<Path>> sources(List<Path> inputs) {
    List<ImageInput> required = Request.requiredInputs(job);
    Map<String, List<Path>> sources = new LinkedHashMap<>();
    if (Request.takesSeries(job) && !inputs.isEmpty()) {
      sources.put(required.get(0).key(), inputs);
    } else if (inputs.size() == required.size()) {
      for (int i = 0; i < inputs.size(); i++) {
        sources.put(required.get(i).key(), inputs.subList(i, i + 1));
      }
    } else {
      String given = inputs.isEmpty() ? "no file" : inputs.toString();
      throw misuse(job.name() + " takes " + inputLabels() + ", but was given " + given);
    }
    for (ImageInput input : job.inputs()) {
      path("--" + input.key())
          .ifPresent(file -> sources.put(input.key(), Collections.singletonList(file)));
    }
    return sources;
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  private void add(OptionSpec.Builder flag, String description) {
    spec.addOption(flag.type(String.class).description(escape(description)).build());
  }

  private void addSwitch(String description, String... names) {
    spec.addOption(OptionSpec.builder(names).type(boolean.class).description(description).build());
  }

  private boolean isSet(String name) {
    return spec.commandLine().getParseResult().hasMatchedOption(name);
  }

  private Optional<String> text(String name) {
    return Optional.ofNullable(spec.findOption(name)).map(OptionSpec::getValue);
  }

  private Optional<Path> path(String name) {
    return text(name).map(FileNames::path);
  }

  private String inputLabels() {
    return Request.requiredInputs(job).stream().map(JobFlags::label).collect(joining(" "))
        + (Request.takesSeries(job) ? "..." : "");
  }

  private static String flag(ImageOutput extra) {
    return "--" + extra.name() + "-file";
  }

  private static String label(ImageInput input) {
    return input.key().toUpperCase(Locale.ROOT);
  }

  private static String label(Option option) {
    switch (option.kind()) {
      case CHOICE:
        return String.join("|", option.choices());
      case SWITCH:
        return "true|false";
      case INTEGER:
        return "N";
      case WORDS:
        return String.join("|", option.words()) + "[;...]";
      case NUMBERS:
        return "NUMBER[;...]";
      case NUMBER:
        return "NUMBER";
    }
    throw new AssertionError(option.kind());
  }

  /** Picocli takes help as a format string. */
  private static String escape(String text) {
    return text.replace("%", "%%");
  }
}
