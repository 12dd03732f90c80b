package sublabel.command;

import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import sublabel.command.Declare.Extra;
import sublabel.command.Declare.Input;
import sublabel.command.Declare.Reword;
import sublabel.command.Declare.Setting;
import sublabel.command.ImageOutput.Values;
import sublabel.command.Option.Kind;
import sublabel.internal.dialog.Show;
import sublabel.internal.solver.SolverKernels;
import sublabel.job.Result;
import sublabel.solver.Progress;
import sublabel.stereo.Stereo;
import sublabel.stereo.StereoSettings;

/** Finds the disparity of a rectified stereo pair. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Sublabel>Sublabel Stereo",
    description = "Finds the disparity of a rectified stereo pair.",
    headless = true,
    attrs = @Attr(name = "no-legacy"))
@JobDefinition(
    name = "stereo",
    result = "disparity",
    values = Values.PIXELS,
    help =
        "Gives each pixel of the left view its disparity, x in the left view minus x in the right. A point must lie on the same row in both views. Start with the defaults; give the least and greatest disparity if you know them, and raise the smoothing if surfaces are rough.",
    page = "docs/stereo.md",
    samples = {"stereo-left.png", "stereo-right.png"},
    wholeRows = true)
@Reword(
    key = "lambda",
    description =
        "The penalty of a step of one pixel in disparity, where matching costs run from 0 to 1. More gives a smoother result.")
@Reword(
    key = "min",
    label = "Least disparity",
    description = "The least disparity, which may be negative; auto finds it from the pair.",
    unit = "pixels",
    basic = true)
@Reword(
    key = "max",
    label = "Greatest disparity",
    description = "The greatest disparity; auto finds it from the pair.",
    unit = "pixels",
    basic = true)
public final class StereoCommand extends EnergyCommand<StereoSettings> {
  @Parameter(
      label = "Left view",
      description = "The view whose pixels get a disparity, in grey or colour.",
      persist = false)
  @Input
  @Nullable RandomAccessibleInterval<?> left;

  @Parameter(
      label = "Right view",
      description = "The other view, of the same size, with each point on the same row.",
      persist = false)
  @Input
  @Nullable RandomAccessibleInterval<?> right;

  @Parameter(
      label = "Validity mask",
      description = "Also make a mask of the pixels whose match both views confirm.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  String mask = "false";

  @Parameter(
      label = "Matching cost",
      description =
          "Census compares patterns, gradients and colours; gradient is the paper's truncated sum of gradient differences over a patch.",
      choices = {"census", "gradient"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  @Show(words = {"Census", "Gradient, as in the paper"})
  String cost = "census";

  @Parameter(
      label = "Left-right check",
      description =
          "Fill the pixels that the right view does not confirm, such as hidden ones, from the background.",
      required = false,
      persist = false)
  @Setting(Kind.SWITCH)
  String check = "true";

  @Parameter(
      label = "Follow image edges",
      description = "Make a step in disparity cheaper where the left view has an edge.",
      required = false,
      persist = false)
  @Setting(Kind.SWITCH)
  String edges = "true";

  @Parameter(
      label = "Blur before matching",
      description = "Sigma of a Gaussian blur of both views; auto chooses it from the noise.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, unit = "pixels")
  String smoothing = Option.AUTO;

  @Parameter(
      label = "Band",
      description =
          "Intervals between labels that are lifted around a first estimate; 0 lifts the whole range. Auto is 0 if labels, the baseline or refine=false is chosen.",
      required = false,
      persist = false)
  @Setting(value = Kind.INTEGER, unit = "intervals")
  String band = Option.AUTO;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Mask",
      description = "255 where both views confirm the match, and 0 where it was filled in.")
  @Extra(name = Stereo.MASK, values = Values.MASK, requestedBy = "mask")
  @Nullable Img<?> validity;

  /** Creates the command with its defaults. */
  public StereoCommand() {}

  @Override
  StereoSettings settings(Options options) {
    return options.applyTo(StereoSettings.builder()).build();
  }

  @Override
  Optional<SolverKernels> kernels() {
    return Optional.of(SolverKernels.SAMPLED);
  }

  @Override
  Result compute(Images images, StereoSettings settings, Progress progress) {
    return Stereo.disparity(images.required("left"), images.required("right"), settings, progress);
  }
}
