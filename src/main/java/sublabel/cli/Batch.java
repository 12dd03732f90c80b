package sublabel.cli;

import static java.util.Collections.singletonList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import sublabel.io.FileNames;
import sublabel.io.OutputFiles;
import sublabel.model.InvalidInputException;

/** Runs a job on each image of a folder. One that fails is named, and the rest go on. */
final class Batch {
  private final Request request;
  private final Terminal terminal;
  private final Launcher launcher;

  /** The entries of each input that is a folder. An input that is a file serves every run. */
  private final Map<String, List<Path>> entries = new LinkedHashMap<>();

  private final List<Path> inputs = new ArrayList<>();
  private final Set<String> takenNames = new HashSet<>();

  Batch(Request request, Terminal terminal, Launcher launcher) {
    this.launcher = launcher;
    this.request = request;
    this.terminal = terminal;
  }

  /** Returns the exit code, which is 0 only if every run succeeded. */
  int run() {
    int count = listInputs();
    boolean created = prepareFolder();
    List<Map<String, Object>> reports = new ArrayList<>();
    try (OutputFiles files = new OutputFiles(inputs)) {
      request.handling.reportFile.ifPresent(files::claim);
      for (int index = 0; index < count; index++) {
        reports.add(runOne(index, count));
      }
      request.handling.reportFile.ifPresent(file -> files.write(file, Json.text(reports)));
      files.commit();
    } finally {
      if (created) {
        // This fails, as it should, once the folder holds a result.
        request.result().toFile().delete();
      }
    }
    if (request.handling.printsReport) {
      terminal.out().append(Json.text(reports)).flush();
    }
    long failed = reports.stream().filter(report -> report.containsKey("error")).count();
    if (!request.handling.quiet) {
      terminal.say((count - failed) + " of " + count + " done.");
    }
    return failed == 0 ? Main.DONE : Main.REFUSED;
  }

  /** Returns the number of runs. Folders are paired in natural order. */
  private int listInputs() {
    if (!Formats.isFolder(request.mainSource()) || mainSources().size() > 1) {
      throw new InvalidInputException("--batch takes one folder as input.");
    }
    if (request.namesExtras()) {
      throw new InvalidInputException(
          "A batch names further images after each input; ask for them by their switches.");
    }
    request.sources.forEach(
        (key, sources) -> {
          Path source = sources.get(0);
          if (Formats.isFolder(source)) {
            entries.put(key, Formats.list(source, Request.takesSeries(request.job)));
          }
          inputs.addAll(entries.getOrDefault(key, sources));
        });
    inputs.removeIf(Formats::isFolder);
    int count = entries.values().iterator().next().size();
    entries.forEach(
        (key, files) -> {
          if (files.size() != count) {
            throw new InvalidInputException(
                String.format(
                    "The folders do not pair up: %s holds %s images, but %s holds %s.",
                    request.mainSource(), count, files.get(0).getParent(), files.size()));
          }
        });
    return count;
  }

  private List<Path> mainSources() {
    return request.sources.values().iterator().next();
  }

  /** Returns whether the folder of the results had to be made. */
  private boolean prepareFolder() {
    Path folder = request.result();
    boolean exists = Files.isDirectory(folder);
    if (!exists && (Files.exists(folder) || Formats.namesImage(folder))) {
      throw FileNames.refusal(folder, "The input is a folder, so -o must name one too.");
    }
    for (List<Path> sources : request.sources.values()) {
      if (Request.isSameFolder(folder, sources.get(0))) {
        throw FileNames.refusal(
            folder, "This folder holds the inputs; name another for the results.");
      }
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InvalidInputException(FileNames.text(folder) + ": The folder cannot be made.", e);
    }
    return !exists;
  }

  private Map<String, Object> runOne(int index, int count) {
    Map<String, List<Path>> sources = new LinkedHashMap<>(request.sources);
    entries.forEach((key, files) -> sources.put(key, singletonList(files.get(index))));
    Path input = sources.values().iterator().next().get(0);
    String prefix = FileNames.text(input) + ": ";
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("input", FileNames.text(input));
    try {
      Request one = withFreeNames(sources, input);
      Run run = new Run(one, terminal, launcher);
      List<Path> kept = new ArrayList<>(inputs);
      kept.addAll(Run.inputFiles(one));
      try (OutputFiles files = new OutputFiles(kept)) {
        Map<String, Object> fields =
            run.draft(files, (index + 1) + "/" + count + " " + FileNames.name(input));
        files.commit();
        report.put("output", FileNames.text(one.result()));
        report.putAll(fields);
      }
      run.announce(prefix);
    } catch (RuntimeException | OutOfMemoryError e) {
      terminal.trace(e);
      String cause = Terminal.explain(e);
      terminal.error(cause.startsWith(prefix) ? cause : prefix + cause);
      report.put("error", cause);
    }
    return report;
  }

  /** Names the results after the input; a.png and a.tif give a.tif and a-2.tif. */
  private Request withFreeNames(Map<String, List<Path>> sources, Path input) {
    String stem = Formats.isFolder(input) ? FileNames.name(input) : FileNames.stem(input);
    for (int attempt = 1; ; attempt++) {
      String name = stem + (attempt == 1 ? "" : "-" + attempt) + Formats.extensionLike(input);
      Request one = request.with(sources, request.result().resolve(FileNames.path(name)));
      List<String> names = new ArrayList<>();
      one.outputs().values().forEach(f -> names.add(FileNames.name(f).toLowerCase(Locale.ROOT)));
      if (names.stream().noneMatch(takenNames::contains)) {
        takenNames.addAll(names);
        return one;
      }
    }
  }
}
