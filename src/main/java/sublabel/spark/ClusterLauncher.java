package sublabel.spark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sublabel.cli.Launcher;
import sublabel.cli.Request;
import sublabel.io.FileNames;
import sublabel.io.zarr.Cluster;
import sublabel.io.zarr.SharedWalk;
import sublabel.io.zarr.Tasks;
import sublabel.io.zarr.ZarrReader;
import sublabel.model.InvalidInputException;

/** Has the blocks and the pyramids of a run made by executors. */
final class ClusterLauncher implements Launcher {
  /** The jobs whose blocks depend on nothing but the input and the surveys. */
  private static final List<String> JOBS =
      Arrays.asList("denoise", "rof", "robust", "focus", "surface");

  private final Consumer<Tasks> executors;

  ClusterLauncher(Consumer<Tasks> executors) {
    this.executors = executors;
  }

  /** Returns the refusal behind a failure of Spark, or else its first line as one. */
  static InvalidInputException refusal(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException) {
        return (InvalidInputException) cause;
      }
    }
    String first = String.valueOf(failure.getMessage()).split("\\R", 2)[0];
    return new InvalidInputException("Spark failed: " + first.replaceFirst("[.:]?$", "."), failure);
  }

  @Override
  public void check(Request request) {
    if (!JOBS.contains(request.job.name())) {
      throw new InvalidInputException(
          String.format(
              "%s does not run on Spark, which runs %s; use sublabel-cli.jar.",
              request.job.name(), String.join(", ", JOBS)));
    }
    request
        .sources
        .values()
        .forEach(paths -> paths.forEach(path -> require(ZarrReader.isStore(path), path)));
    request.outputs().values().forEach(path -> require(ZarrReader.hasZarrName(path), path));
    if (request.isBatch()) {
      throw new InvalidInputException("Spark runs one image at a time; leave out --batch.");
    }
  }

  @Override
  public Optional<Cluster> cluster(Request request) {
    return Optional.of(
        new Cluster() {
          @Override
          public void solve(SharedWalk walk) {
            run(new BlockTasks(request, walk));
          }

          @Override
          public void run(Tasks tasks) {
            executors.accept(tasks);
          }
        });
  }

  private static void require(boolean zarr, Path path) {
    if (FileNames.text(path).matches("(?s)[a-z][a-z0-9]+:/.*")) {
      throw FileNames.refusal(
          path, "This is a URL; give a path on a file system that all nodes share.");
    }
    if (!zarr) {
      throw FileNames.refusal(
          path, "Spark reads and writes only OME-Zarr, such as image.ome.zarr.");
    }
  }
}
