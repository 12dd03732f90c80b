package sublabel.io;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sublabel.command.ImageOutput;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Sink;
import sublabel.internal.imageplus.CalibrationFunction;
import sublabel.internal.imageplus.ResultImage;
import sublabel.job.Result;

/** Sends the images of one run to their drafts as they are made, and then adds their metadata. */
public final class ResultFiles implements Destination {
  /** A host's choice of where each image goes. */
  public interface Places {
    /** Starts the draft of an image, or leaves it on the heap. It is asked once for each. */
    Optional<ImageSink> open(ImageOutput output, FileShape shape);

    /** Returns whether a result of a calibrated image gets stored values, or else shown floats. */
    default boolean keepsStoredValues(ImageOutput output) {
      return true;
    }
  }

  private final Job job;
  private final Map<String, String> options;
  private final ImagePlus source;
  private final Places places;
  private final Map<ImageOutput, Optional<ImageSink>> drafts = new HashMap<>();
  private final Map<ImageOutput, PixelType> types = new HashMap<>();

  /**
   * Creates the destination of a run.
   *
   * @param options what {@link Job#check} returned
   * @param source the main input, or its {@link ImageSource#metadata}
   */
  public ResultFiles(Job job, Map<String, String> options, ImagePlus source, Places places) {
    this.job = job;
    this.options = options;
    this.source = source;
    this.places = places;
  }

  /** Returns whether an output is asked to have the pixel type of the main input. */
  public static boolean keepsType(ImageOutput output, Map<String, String> options) {
    return output.values() == ImageOutput.Values.INTENSITY
        && options.getOrDefault("output", "same").equals("same");
  }

  @Override
  public Optional<Sink> open(String name, ImageShape shape) {
    return job.outputs().stream()
        .filter(output -> output.isMain() ? name.equals(MAIN) : name.equals(output.name()))
        .findFirst()
        .flatMap(output -> open(output, shape));
  }

  /** Completes the drafts, and returns their outputs in the job's order. */
  public List<ImageOutput> finish(Result result) {
    List<ImageOutput> written = new ArrayList<>();
    for (ImageOutput output : job.outputs()) {
      Hyperstack image = output.in(result).orElse(null);
      if (image == null) {
        continue;
      }
      if (!drafts.containsKey(output)) {
        open(output, image.shape()).ifPresent(sink -> Sources.copy(image, sink));
      }
      drafts
          .getOrDefault(output, Optional.empty())
          .ifPresent(
              draft -> {
                draft.finish(metadata(output, image, draft));
                written.add(output);
              });
    }
    return written;
  }

  /** A job sees a calibrated image as floats, so its result has to get the source's type back. */
  private Optional<Sink> open(ImageOutput output, ImageShape shape) {
    Optional<CalibrationFunction> function =
        keepsType(output, options) && places.keepsStoredValues(output)
            ? CalibrationFunction.of(source)
            : Optional.empty();
    PixelType type = function.isPresent() ? PixelType.of(source) : PixelType.holding(shape.type());
    Optional<ImageSink> draft = places.open(output, FileShape.of(shape, type));
    drafts.put(output, draft);
    types.put(output, type);
    return draft.map(sink -> function.isPresent() ? function.get().storingIn(sink) : sink);
  }

  private ImagePlus metadata(ImageOutput output, Hyperstack image, ImageSink draft) {
    LazyStack planes = LazyStack.corner(draft, types.getOrDefault(output, PixelType.FLOAT32));
    ImagePlus metadata = ResultImage.of(planes, image, output, source);
    FileProperties.carry(source, metadata);
    return metadata;
  }
}
