package sublabel.cli;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import sublabel.command.ImageOutput;
import sublabel.internal.blocks.Destination;
import sublabel.io.FileNames;
import sublabel.io.FileShape;
import sublabel.io.ImageFormat;
import sublabel.io.ImageSink;
import sublabel.io.OutputFiles;
import sublabel.io.ResultFiles;
import sublabel.job.Report;
import sublabel.job.Result;

/** One run of a job, from its files to its files. What can be refused before the solve is. */
final class Run {
  private final Request request;
  private final Terminal terminal;
  private final Launcher launcher;
  private final Map<ImageOutput, Path> outputs;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> summary = new ArrayList<>();

  Run(Request request, Terminal terminal, Launcher launcher) {
    this.launcher = launcher;
    this.request = request;
    this.terminal = terminal;
    outputs = request.outputs();
  }

  /** Runs a request that is no batch, and returns the exit code. */
  static int single(Request request, Terminal terminal, Launcher launcher) {
    request.requireFiles();
    Run run = new Run(request, terminal, launcher);
    String report;
    try (OutputFiles files = new OutputFiles(inputFiles(request))) {
      request.handling.reportFile.ifPresent(files::claim);
      report = Json.text(run.draft(files, request.job.name()));
      request.handling.reportFile.ifPresent(file -> files.write(file, report));
      files.commit();
    }
    run.announce("");
    if (request.handling.printsReport) {
      terminal.out().append(report).flush();
    }
    return Main.DONE;
  }

  /** Returns every file that a request reads. */
  static List<Path> inputFiles(Request request) {
    List<Path> files = new ArrayList<>();
    for (List<Path> sources : request.sources.values()) {
      for (Path source : sources) {
        if (Formats.isFolder(source)) {
          files.addAll(Formats.list(source, false));
        } else {
          files.add(source);
        }
      }
    }
    return files;
  }

  /** Solves from the inputs into the drafts of the images; returns the fields of the report. */
  Map<String, Object> draft(OutputFiles files, String label) {
    Formats formats = new Formats(request, files, launcher);
    outputs.forEach(
        (output, file) -> {
          formats.claim(output, file);
          requireOutsideSlices(file);
        });
    Runnable endWarmUp = request.job.warmUp(request.options);
    try (Inputs inputs = Inputs.open(request, warnings::add)) {
      ImagePlus source = inputs.main().metadata();
      outputs.forEach((output, file) -> requireFormat(output, file, source));
      ResultFiles drafts =
          new ResultFiles(request.job, request.options, source, places(formats, source));
      Result result = solve(inputs, formats.destination(drafts, source), label);
      List<Path> written = drafts.finish(result).stream().map(outputs::get).collect(toList());
      warnings.addAll(files.warnings());
      formats.tell(summary::add, warnings::add);
      Map<String, Object> fields = Json.fields(result.report(), warnings);
      warnings.addAll(result.report().warnings());
      summary.add(summarise(written, result.report()));
      return fields;
    } finally {
      endWarmUp.run();
    }
  }

  /** Tells of a run whose files are in place. A run that fails says nothing but its one line. */
  void announce(String warningPrefix) {
    for (String warning : warnings) {
      terminal.warn(warning.startsWith(warningPrefix) ? warning : warningPrefix + warning);
    }
    if (!request.handling.quiet) {
      summary.forEach(terminal::say);
    }
  }

  private ResultFiles.Places places(Formats formats, ImagePlus source) {
    return new ResultFiles.Places() {
      @Override
      public Optional<ImageSink> open(ImageOutput output, FileShape shape) {
        return file(output).map(file -> formats.sink(output, file, shape, source));
      }

      @Override
      public boolean keepsStoredValues(ImageOutput output) {
        return file(output)
            .flatMap(ImageFormat::find)
            .filter(format -> !format.isNifti())
            .isPresent();
      }
    };
  }

  private Optional<Path> file(ImageOutput output) {
    return Optional.ofNullable(outputs.get(output));
  }

  private void requireOutsideSlices(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && Request.isSameFolder(folder, request.mainSource())) {
      throw FileNames.refusal(
          file, "The next run would take this for a slice; name a file outside the input folder.");
    }
  }

  /** Refuses at once what a picture is sure not to hold; its sink refuses the rest. */
  private void requireFormat(ImageOutput output, Path file, ImagePlus source) {
    Formats.picture(file)
        .ifPresent(
            format -> {
              if (ResultFiles.keepsType(output, request.options)) {
                format.requireType(file, source);
              } else if (output.values() != ImageOutput.Values.MASK) {
                format.requireFloats(file);
              }
              int slices = Request.takesSeries(request.job) ? 1 : source.getNSlices();
              format.requirePlanes(file, slices * source.getNFrames());
            });
  }

  private Result solve(Inputs inputs, Destination destination, String label) {
    try (ProgressBar bar =
        request.handling.quiet ? new ProgressBar(null, label) : terminal.progress(label)) {
      return request.job.run(inputs.hyperstacks(), request.options, bar, destination);
    }
  }

  private static String summarise(List<Path> written, Report report) {
    String files = written.stream().map(FileNames::text).collect(joining(", "));
    Object findings = report.details().get("findings");
    if (findings != null) {
      return String.format(
          Locale.ROOT, "Wrote %s in %.2f s. %s", files, report.seconds(), findings);
    }
    Object lambda = report.options().get("lambda");
    return String.format(
        Locale.ROOT,
        "Wrote %s: %senergy %.6g, %d iterations, %.2f s on %s%s.",
        files,
        lambda instanceof Double
            ? String.format(Locale.ROOT, "lambda %.3g, ", (Double) lambda)
            : "",
        report.energy(),
        report.iterations(),
        report.seconds(),
        report.backend(),
        report.proof().map(proof -> "; " + proof).orElse(""));
  }
}
