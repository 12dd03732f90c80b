package sublabel.imagej;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import sublabel.command.Job;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Walk;
import sublabel.job.Result;
import sublabel.solver.Progress;

/**
 * A run that was made while the dialog was open. It was made on copies, which tell whether anything
 * has changed since: ImageJ sends no event for a plane that is out of view.
 */
final class EarlyRun {
  private final Map<String, Hyperstack> copies = new LinkedHashMap<>();
  private final Map<String, String> options;
  private final Result result;

  /** Runs the job. */
  EarlyRun(
      Job job, Map<String, Hyperstack> images, Map<String, String> options, Progress progress) {
    images.forEach((key, image) -> copies.put(key, copy(image, progress)));
    this.options = options;
    result = job.run(copies, options, progress);
  }

  /** Returns the result, if it is that of just these images and options. */
  Optional<Result> resultFor(Map<String, Hyperstack> images, Map<String, String> wanted) {
    boolean same =
        options.equals(wanted)
            && copies.keySet().equals(images.keySet())
            && copies.entrySet().stream()
                .allMatch(
                    copy ->
                        isSame(copy.getValue(), Objects.requireNonNull(images.get(copy.getKey()))));
    return same ? Optional.of(result) : Optional.empty();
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
