package sublabel.imagej;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import sublabel.command.Job;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Walk;
import sublabel.job.Result;
import sublabel.solver.Progress;

/**
 * A run that begins while the dialog is open, and that OK may take over. It works on copies, which
 * tell whether anything has changed since: ImageJ sends no event for a plane that is out of view.
 */
final class EarlyRun implements Progress {
  private final Job job;
  private final Map<String, Hyperstack> copies = new LinkedHashMap<>();
  private final Map<String, String> options;

  /** Is empty if the run failed or was cancelled. */
  private final CompletableFuture<Optional<Result>> result = new CompletableFuture<>();

  private volatile Progress owner;
  private volatile boolean abandoned;

  /** Copies the images. */
  EarlyRun(Job job, Map<String, Hyperstack> images, Map<String, String> options, Progress owner) {
    images.forEach((key, image) -> copies.put(key, copy(image, owner)));
    this.job = job;
    this.options = options;
    this.owner = owner;
  }

  void run() {
    try {
      result.complete(Optional.of(job.run(copies, options, this)));
    } finally {
      result.complete(Optional.empty());
    }
  }

  /** Lets it go on when its dialog closes. */
  void detach() {
    owner = Progress.NONE;
  }

  /** Waits for the result if it is that of just these images and options, and else ends the run. */
  Optional<Result> resultFor(
      Map<String, Hyperstack> images, Map<String, String> wanted, Progress progress) {
    owner = progress;
    abandoned = !options.equals(wanted) || !hasCopiesOf(images);
    return result.join().filter(made -> !abandoned);
  }

  @Override
  public void update(double fraction) {
    owner.update(fraction);
  }

  @Override
  public boolean isCancelled() {
    return abandoned || owner.isCancelled();
  }

  private boolean hasCopiesOf(Map<String, Hyperstack> images) {
    return copies.keySet().equals(images.keySet())
        && copies.entrySet().stream()
            .allMatch(
                copy -> isSame(copy.getValue(), Objects.requireNonNull(images.get(copy.getKey()))));
  }

  private static Hyperstack copy(Hyperstack image, Progress progress) {
    Canvas copy = Canvas.like(image);
    Walk.planes(image)
        .forEach(progress.unreported(), (plane, part) -> plane.write(plane.read(image), copy));
    return copy.stack();
  }

  private static boolean isSame(Hyperstack copy, Hyperstack image) {
    Walk planes = Walk.planes(copy);
    return metadata(copy).equals(metadata(image))
        && IntStream.range(0, planes.count())
            .mapToObj(planes::block)
            .allMatch(plane -> Arrays.equals(plane.read(copy), plane.read(image)));
  }

  private static List<Object> metadata(Hyperstack image) {
    return Arrays.asList(
        image.image().getType().getClass(),
        image.axes(),
        Arrays.toString(image.image().dimensionsAsLongArray()),
        Arrays.asList(image.spacing(0), image.spacing(1), image.spacing(2), image.unitOfX()),
        image.isZStepKnown(),
        image.noData());
  }
}
