package sublabel.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import sublabel.command.ImageInput;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.io.FileShape;
import sublabel.io.ImageSource;

/** The opened inputs of a request. */
public final class Inputs implements AutoCloseable {
  private final Map<String, ImageSource> images = new LinkedHashMap<>();

  private Inputs() {}

  /** Opens the inputs of a request that is no batch, with the axes that it names. */
  static Inputs open(Request request, Consumer<String> warnings) {
    return open(request.job, request.sources, request.axes(), warnings);
  }

  /** Does the same from the parts of a request, for a process that takes part in its run. */
  public static Inputs open(
      Job job, Map<String, List<Path>> sources, Optional<String> axes, Consumer<String> warnings) {
    Inputs inputs = new Inputs();
    try {
      for (ImageInput input : job.inputs()) {
        List<Path> paths = sources.get(input.key());
        if (paths != null) {
          inputs.images.put(input.key(), Formats.open(paths, input.isSeries(), warnings));
        }
      }
      inputs.orient(job, warnings);
      inputs.nameAxes(axes);
      return inputs;
    } catch (RuntimeException | OutOfMemoryError e) {
      inputs.close();
      throw e;
    }
  }

  /** Returns the main input, whose metadata the results get. */
  public ImageSource main() {
    return images.values().iterator().next();
  }

  /** Returns the images for the job, by key. */
  public Map<String, Hyperstack> hyperstacks() {
    Map<String, Hyperstack> stacks = new LinkedHashMap<>();
    images.forEach((key, image) -> stacks.put(key, image.hyperstack()));
    return stacks;
  }

  @Override
  public void close() {
    images.values().forEach(ImageSource::close);
  }

  /**
   * Pixels stay as they are stored, and the results get the main input's tag. They are turned where
   * a job depends on which way the rows run, or where the inputs fit together in no other way.
   */
  private void orient(Job job, Consumer<String> warnings) {
    FileShape shape = main().shape();
    if (job.needsWholeRows()
        || images.values().stream().anyMatch(image -> image.shape().width != shape.width)) {
      images.replaceAll((key, image) -> image.upright());
    }
    for (ImageSource image : images.values()) {
      if (!image.isOrientedLike(main())) {
        warnings.accept(
            String.format(
                "%s and %s differ in their orientation; their pixels are matched as they are stored.",
                main().metadata().getTitle(), image.metadata().getTitle()));
      }
    }
  }

  /** A mask of one plane may serve a whole stack, and then has no axes to name. */
  private void nameAxes(Optional<String> axes) {
    int planes = main().shape().planes();
    axes.ifPresent(
        names ->
            images.replaceAll(
                (key, image) -> image.shape().planes() == planes ? image.withAxes(names) : image));
  }
}
