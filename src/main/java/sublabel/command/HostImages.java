package sublabel.command;

import java.util.LinkedHashMap;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import sublabel.image.Hyperstack;
import sublabel.internal.scijava.HostImage;
import sublabel.internal.scijava.Libraries;
import sublabel.job.Result;

/** The images that a command or op was given. Its results get the metadata of the first. */
final class HostImages {
  private final Job job;
  private final Map<String, HostImage> byKey = new LinkedHashMap<>();

  /** Takes the images by key, and the text of the option {@code axes}. */
  HostImages(Job job, Map<String, RandomAccessibleInterval<?>> images, @Nullable String axes) {
    Libraries.require();
    this.job = job;
    String names = axes == null || axes.trim().equalsIgnoreCase(Option.AUTO) ? "" : axes.trim();
    for (ImageInput input : job.inputs()) {
      RandomAccessibleInterval<?> image = images.get(input.key());
      if (image != null) {
        byKey.put(
            input.key(),
            new HostImage(image, input.isRequired() ? names : ofOptional(image, names)));
      }
    }
  }

  /** Returns views of the images by key. */
  Map<String, Hyperstack> stacks() {
    Map<String, Hyperstack> stacks = new LinkedHashMap<>();
    byKey.forEach((key, image) -> stacks.put(key, image.stack()));
    return stacks;
  }

  Img<?> main(Result result) {
    return result(result.stack(), job.outputs().get(0).name());
  }

  Img<?> result(Hyperstack result, String name) {
    return byKey.values().iterator().next().result(result, name);
  }

  /** An optional image, such as one mask for all frames, may lack the last axes. */
  private static String ofOptional(RandomAccessibleInterval<?> image, String names) {
    return names.substring(0, Math.min(names.length(), image.numDimensions()));
  }
}
