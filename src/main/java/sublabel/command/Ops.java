package sublabel.command;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import sublabel.solver.Progress;

/**
 * The jobs as SciJava ops, which the build lists in the jar's {@code ops.yaml}. Each takes the
 * options of its command by key, or no map for the defaults, and returns the main result. The
 * option {@code axes} names the axes. Without it they are a dataset's own, and else XY, XYZ, XYZT
 * or XYCZT, by their number.
 */
public final class Ops {
  private Ops() {}

  /**
   * Removes noise and outliers by a model that comes from the image.
   *
   * @param input the noisy image
   * @param options the options of the command, by key
   * @return the denoised image
   * @implNote op names='sublabel.denoise'
   */
  public static Img<?> denoise(RandomAccessibleInterval<?> input, Map<String, ?> options) {
    return run("denoise", options, input);
  }

  /**
   * Removes noise and outliers by a model that comes from the image, with the defaults.
   *
   * @param input the noisy image
   * @return the denoised image
   * @implNote op names='sublabel.denoise'
   */
  public static Img<?> denoise(RandomAccessibleInterval<?> input) {
    return denoise(input, Collections.emptyMap());
  }

  /**
   * Removes Gaussian or shot noise and keeps edges.
   *
   * @param input the noisy image
   * @param options the options of the command, by key
   * @return the denoised image
   * @implNote op names='sublabel.rof'
   */
  public static Img<?> rof(RandomAccessibleInterval<?> input, Map<String, ?> options) {
    return run("rof", options, input);
  }

  /**
   * Removes Gaussian or shot noise and keeps edges, with the defaults.
   *
   * @param input the noisy image
   * @return the denoised image
   * @implNote op names='sublabel.rof'
   */
  public static Img<?> rof(RandomAccessibleInterval<?> input) {
    return rof(input, Collections.emptyMap());
  }

  /**
   * Removes noise with outliers.
   *
   * @param input the noisy image
   * @param options the options of the command, by key
   * @return the denoised image
   * @implNote op names='sublabel.robust'
   */
  public static Img<?> robust(RandomAccessibleInterval<?> input, Map<String, ?> options) {
    return run("robust", options, input);
  }

  /**
   * Removes noise with outliers, with the defaults.
   *
   * @param input the noisy image
   * @return the denoised image
   * @implNote op names='sublabel.robust'
   */
  public static Img<?> robust(RandomAccessibleInterval<?> input) {
    return robust(input, Collections.emptyMap());
  }

  /**
   * Unwraps phase.
   *
   * @param input the wrapped phase
   * @param options the options of the command, by key
   * @return the unwrapped phase, in the unit of the input
   * @implNote op names='sublabel.unwrap'
   */
  public static Img<?> unwrap(RandomAccessibleInterval<?> input, Map<String, ?> options) {
    return run("unwrap", options, input);
  }

  /**
   * Unwraps phase, with the defaults.
   *
   * @param input the wrapped phase
   * @return the unwrapped phase, in the unit of the input
   * @implNote op names='sublabel.unwrap'
   */
  public static Img<?> unwrap(RandomAccessibleInterval<?> input) {
    return unwrap(input, Collections.emptyMap());
  }

  /**
   * Finds the height of a surface from a focus stack.
   *
   * @param input the focus stack
   * @param options the options of the command, by key
   * @return the height, with the first slice at 0
   * @implNote op names='sublabel.focus'
   */
  public static Img<?> focus(RandomAccessibleInterval<?> input, Map<String, ?> options) {
    return run("focus", options, input);
  }

  /**
   * Finds the height of a surface from a focus stack, with the defaults.
   *
   * @param input the focus stack
   * @return the height, with the first slice at 0
   * @implNote op names='sublabel.focus'
   */
  public static Img<?> focus(RandomAccessibleInterval<?> input) {
    return focus(input, Collections.emptyMap());
  }

  /**
   * Projects a curved sheet out of a fluorescence z-stack.
   *
   * @param input the z-stack
   * @param options the options of the command, by key
   * @return the projection
   * @implNote op names='sublabel.surface'
   */
  public static Img<?> surface(RandomAccessibleInterval<?> input, Map<String, ?> options) {
    return run("surface", options, input);
  }

  /**
   * Projects a curved sheet out of a fluorescence z-stack, with the defaults.
   *
   * @param input the z-stack
   * @return the projection
   * @implNote op names='sublabel.surface'
   */
  public static Img<?> surface(RandomAccessibleInterval<?> input) {
    return surface(input, Collections.emptyMap());
  }

  /**
   * Matches a rectified stereo pair.
   *
   * @param left the left view
   * @param right the right view
   * @param options the options of the command, by key
   * @return the disparity of the left view
   * @implNote op names='sublabel.stereo'
   */
  public static Img<?> stereo(
      RandomAccessibleInterval<?> left, RandomAccessibleInterval<?> right, Map<String, ?> options) {
    return run("stereo", options, left, right);
  }

  /**
   * Matches a rectified stereo pair, with the defaults.
   *
   * @param left the left view
   * @param right the right view
   * @return the disparity of the left view
   * @implNote op names='sublabel.stereo'
   */
  public static Img<?> stereo(RandomAccessibleInterval<?> left, RandomAccessibleInterval<?> right) {
    return stereo(left, right, Collections.emptyMap());
  }

  /**
   * Minimises a stack of costs plus total variation.
   *
   * @param input the stack whose slice i is the cost of label i
   * @param options the options of the command, by key
   * @return the label map, counted from 0
   * @implNote op names='sublabel.volume'
   */
  public static Img<?> volume(RandomAccessibleInterval<?> input, Map<String, ?> options) {
    return run("volume", options, input);
  }

  /**
   * Minimises a stack of costs plus total variation, with the defaults.
   *
   * @param input the stack whose slice i is the cost of label i
   * @return the label map, counted from 0
   * @implNote op names='sublabel.volume'
   */
  public static Img<?> volume(RandomAccessibleInterval<?> input) {
    return volume(input, Collections.emptyMap());
  }

  private static Img<?> run(
      String name, Map<String, ?> options, RandomAccessibleInterval<?>... inputs) {
    Job job = Job.named(name);
    Map<String, RandomAccessibleInterval<?>> byKey = new LinkedHashMap<>();
    for (int i = 0; i < inputs.length; i++) {
      byKey.put(job.inputs().get(i).key(), inputs[i]);
    }
    Map<String, String> given = new LinkedHashMap<>();
    options.forEach((key, value) -> given.put(key, String.valueOf(value)));
    HostImages images = new HostImages(job, byKey, given.remove("axes"));
    return images.main(job.run(images.stacks(), given, Progress.NONE));
  }
}
