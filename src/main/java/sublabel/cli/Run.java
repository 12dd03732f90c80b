package sublabel.cli;

import static java.util.stream.Collectors.joining;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import sublabel.command.ImageInput;
import sublabel.command.ImageOutput;
import sublabel.image.Hyperstack;
import sublabel.internal.imageplus.ResultImage;
import sublabel.internal.imageplus.StackViews;
import sublabel.io.FileNames;
import sublabel.io.FileProperties;
import sublabel.io.ImageFiles;
import sublabel.io.ImageFormat;
import sublabel.io.OutputFiles;
import sublabel.io.Stacks;
import sublabel.job.Report;
import sublabel.job.Result;

/** One run of a job, from its files to its files. What can be refused before the solve is. */
final class Run {
  private final Request request;
  private final Terminal terminal;
  private final Map<ImageOutput, Path> outputs;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> summary = new ArrayList<>();

  Run(Request request, Terminal terminal) {
    this.request = request;
    this.terminal = terminal;
    outputs = request.outputs();
  }

  /** Runs a request that is no batch, and returns the exit code. */
  static int single(Request request, Terminal terminal) {
    request.requireFiles();
    Run run = new Run(request, terminal);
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
        if (Files.isDirectory(source)) {
          files.addAll(ImageFiles.list(source));
        } else {
          files.add(source);
        }
      }
    }
    return files;
  }

  /** Reads, solves and writes the drafts of the images; returns the fields of the report. */
  Map<String, Object> draft(OutputFiles files, String label) {
    for (Path file : outputs.values()) {
      files.claim(file);
      ImageFormat.of(file);
      requireOutsideSlices(file);
    }
    Map<String, ImagePlus> images = read();
    ImagePlus source = images.values().iterator().next();
    outputs.forEach((output, file) -> requireFormat(output, file, source));
    Result result = solve(images, label);
    Map<String, ImagePlus> results = ResultImage.allOf(request.job, result, source);
    List<Path> written = new ArrayList<>();
    outputs.forEach(
        (output, file) -> {
          ImagePlus image = results.get(output.name());
          if (image != null) {
            FileProperties.carry(source, image);
            files.write(file, image);
            written.add(file);
          }
        });
    Map<String, Object> fields = Json.fields(result.report(), warnings);
    warnings.addAll(result.report().warnings());
    summary.add(summarise(written, result.report()));
    return fields;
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

  private void requireOutsideSlices(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && Request.isSameFolder(folder, request.mainSource())) {
      throw FileNames.refusal(
          file, "The next run would take this for a slice; name a file outside the input folder.");
    }
  }

  private Map<String, ImagePlus> read() {
    Map<String, ImagePlus> images = new LinkedHashMap<>();
    int planes = 0;
    for (ImageInput input : request.job.inputs()) {
      List<Path> sources = request.sources.get(input.key());
      if (sources != null) {
        ImagePlus image =
            input.isSeries()
                ? ImageFiles.readStack(sources, warnings::add)
                : ImageFiles.read(sources.get(0), warnings::add);
        planes = images.isEmpty() ? image.getStackSize() : planes;
        // A mask of one plane may serve a whole stack, and then has no axes to name.
        boolean named = request.handling.axes.isPresent() && image.getStackSize() == planes;
        images.put(
            input.key(), named ? Stacks.withAxes(image, request.handling.axes.get()) : image);
      }
    }
    return images;
  }

  private void requireFormat(ImageOutput output, Path file, ImagePlus source) {
    ImageFormat format = ImageFormat.of(file);
    boolean intensity = output.values() == ImageOutput.Values.INTENSITY;
    if (intensity && !"float".equals(request.options.get("output"))) {
      format.requireType(file, source);
    } else if (output.values() != ImageOutput.Values.MASK) {
      format.requireFloats(file);
    }
    int slices = Request.takesSeries(request.job) ? 1 : source.getNSlices();
    format.requirePlanes(file, slices * source.getNFrames());
  }

  private Result solve(Map<String, ImagePlus> images, String label) {
    Map<String, Hyperstack> stacks = new LinkedHashMap<>();
    images.forEach((key, image) -> stacks.put(key, StackViews.wrap(image)));
    try (ProgressBar bar =
        request.handling.quiet ? new ProgressBar(null, label) : terminal.progress(label)) {
      return request.job.run(stacks, request.options, bar);
    }
  }

  private static String summarise(List<Path> written, Report report) {
    Object lambda = report.options().get("lambda");
    return String.format(
        Locale.ROOT,
        "Wrote %s: %senergy %.6g, %d iterations, %.2f s on %s.",
        written.stream().map(FileNames::text).collect(joining(", ")),
        lambda instanceof Double
            ? String.format(Locale.ROOT, "lambda %.3g, ", (Double) lambda)
            : "",
        report.energy(),
        report.iterations(),
        report.seconds(),
        report.backend());
  }
}
