package sublabel.cli;

import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import sublabel.command.ImageInput;
import sublabel.command.ImageOutput;
import sublabel.command.Job;
import sublabel.io.FileNames;
import sublabel.model.InvalidInputException;

/** What a user asked of a job: its options, and the files to read and to write. Immutable. */
public final class Request {
  /** The flags that belong to the command line, not to a job. */
  static final class Handling {
    final Optional<String> axes;
    final boolean batch;
    final boolean quiet;
    final boolean printsReport;
    final Optional<Path> reportFile;

    Handling(Optional<String> axes, Optional<String> report, boolean batch, boolean quiet) {
      this.axes = axes.filter(text -> !text.equalsIgnoreCase("auto"));
      this.batch = batch;
      printsReport = report.filter(name -> name.matches("-|/dev/stdout")).isPresent();
      reportFile = printsReport ? Optional.empty() : report.map(FileNames::path);
      this.quiet = quiet || printsReport;
    }
  }

  /** The job that the subcommand names. */
  public final Job job;

  /** The standard text of every option. */
  public final Map<String, String> options;

  /** The files or the folder of each input that was given, by key; the main one first. */
  public final Map<String, List<Path>> sources;

  final Handling handling;

  private final Map<ImageOutput, Path> named;

  /** Takes the files of those outputs that the user named, the main one among them. */
  Request(
      Job job,
      Map<String, String> options,
      Map<String, List<Path>> sources,
      Map<ImageOutput, Path> named,
      Handling handling) {
    this.job = job;
    this.options = options;
    this.sources = sources;
    this.named = named;
    this.handling = handling;
  }

  static List<ImageInput> requiredInputs(Job job) {
    return job.inputs().stream().filter(ImageInput::isRequired).collect(toList());
  }

  static boolean takesSeries(Job job) {
    return job.inputs().get(0).isSeries();
  }

  static List<ImageOutput> extras(Job job) {
    return job.outputs().subList(1, job.outputs().size());
  }

  static boolean isSameFolder(Path first, Path second) {
    try {
      return Files.isDirectory(first) && Files.isSameFile(first, second);
    } catch (IOException missing) {
      return false;
    }
  }

  /** Refuses a folder where a run that is no batch needs one image. */
  void requireFiles() {
    for (ImageInput input : job.inputs()) {
      List<Path> files = sources.getOrDefault(input.key(), Collections.emptyList());
      for (Path file : files) {
        if (Formats.isFolder(file) && !(input.isSeries() && files.size() == 1)) {
          throw FileNames.refusal(
              file,
              input.isSeries()
                  ? "This is a folder; give either one folder or several files."
                  : "This is a folder, which needs a folder as the first input too.");
        }
      }
    }
  }

  /** Returns the first file or folder that the user named. */
  public Path mainSource() {
    return sources.values().iterator().next().get(0);
  }

  /** Returns what was given for {@code -o}. */
  public Path result() {
    return Objects.requireNonNull(named.get(job.outputs().get(0)));
  }

  /** Returns what was given for {@code --axes}. */
  public Optional<String> axes() {
    return handling.axes;
  }

  boolean namesExtras() {
    return named.size() > 1;
  }

  /** Returns whether it asks for a run for each entry of a folder. */
  public boolean isBatch() {
    return takesSeries(job) ? handling.batch : Formats.isFolder(mainSource());
  }

  /** Returns the file of each image that the run is to make, the main one first. */
  public Map<ImageOutput, Path> outputs() {
    Map<ImageOutput, Path> outputs = new LinkedHashMap<>();
    for (ImageOutput output : job.outputs()) {
      if (output.requestedBy().map(key -> "true".equals(options.get(key))).orElse(true)) {
        outputs.put(output, named.containsKey(output) ? named.get(output) : beside(output));
      } else if (named.containsKey(output)) {
        throw new InvalidInputException(
            named.get(output) + ": " + output.name() + " is given a file, but is switched off.");
      }
    }
    return outputs;
  }

  /** Returns the request of one run of a batch. */
  Request with(Map<String, List<Path>> runSources, Path result) {
    return new Request(
        job, options, runSources, Collections.singletonMap(job.outputs().get(0), result), handling);
  }

  private Path beside(ImageOutput extra) {
    String name = FileNames.stem(result()) + "-" + extra.name() + Formats.extensionLike(result());
    return result().resolveSibling(FileNames.path(name));
  }
}
