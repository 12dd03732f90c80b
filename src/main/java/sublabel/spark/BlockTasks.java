package sublabel.spark;

import static java.util.stream.Collectors.toList;

import ij.ImagePlus;
import java.net.URI;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sublabel.cli.Inputs;
import sublabel.cli.Request;
import sublabel.command.Job;
import sublabel.io.ResultFiles;
import sublabel.io.zarr.SharedWalk;
import sublabel.io.zarr.Tasks;
import sublabel.solver.Progress;

/** The blocks of a walk, with all that an executor needs to start their job as the driver did. */
final class BlockTasks implements Tasks {
  private static final long serialVersionUID = 1L;

  private final String jobName;
  private final LinkedHashMap<String, String> options;

  /** An executor has a working directory of its own. */
  private final LinkedHashMap<String, List<URI>> sources = new LinkedHashMap<>();

  private final @Nullable String axes;
  private final SharedWalk walk;

  BlockTasks(Request request, SharedWalk walk) {
    jobName = request.job.name();
    options = new LinkedHashMap<>(request.options);
    request.sources.forEach(
        (key, paths) -> sources.put(key, paths.stream().map(Path::toUri).collect(toList())));
    axes = request.axes().orElse(null);
    this.walk = walk;
  }

  @Override
  public long count() {
    return walk.count();
  }

  @Override
  public long pixels() {
    return walk.largestBlock();
  }

  @Override
  public void run(long start, long end, int threads) {
    walk.requireVisible();
    Job job = Job.named(jobName);
    Map<String, String> given = new LinkedHashMap<>(options);
    given.replace("threads", job.option("threads").defaultValue(), Integer.toString(threads));
    Map<String, List<Path>> paths = new LinkedHashMap<>();
    sources.forEach((key, uris) -> paths.put(key, uris.stream().map(Paths::get).collect(toList())));
    // The driver has met the same warnings.
    try (Inputs inputs = Inputs.open(job, paths, Optional.ofNullable(axes), warning -> {})) {
      ImagePlus source = inputs.main().metadata();
      SharedWalk.Share share = walk.share((int) start, (int) end);
      share.solve(
          new ResultFiles(job, given, source, share.places(source)),
          destination -> job.run(inputs.hyperstacks(), given, Progress.NONE, destination));
    }
  }
}
