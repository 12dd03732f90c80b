package sublabel.command;

import net.imglib2.RandomAccessibleInterval;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import sublabel.command.Declare.Input;
import sublabel.command.Declare.Reword;
import sublabel.command.Declare.Setting;
import sublabel.command.ImageOutput.Values;
import sublabel.command.Option.Kind;
import sublabel.internal.dialog.Show;
import sublabel.job.Result;
import sublabel.solver.Progress;
import sublabel.volume.CostVolume;
import sublabel.volume.VolumeSettings;

/** Minimises a stack of costs that the user made. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Sublabel>Sublabel Minimize Cost Volume",
    description = "Turns a stack of costs, one slice a label, into a regularised label map.",
    headless = true,
    attrs = @Attr(name = "no-legacy"))
@JobDefinition(
    name = "volume",
    result = "labels",
    values = Values.NUMBER,
    help =
        "Slice i holds each pixel's cost of label i, counted from 0; NaN or an infinity forbids that label. The result minimises these costs plus the smoothing, lambda, times its total variation. Raise the smoothing if it is speckled, and lower it if small regions vanish.",
    page = "docs/volume.md",
    samples = "volume-costs.tif")
@Reword(
    key = "lambda",
    label = "Smoothing",
    description =
        "What a step of one label between neighbours costs, in the unit of the stack; auto chooses it from the costs.",
    unit = "cost per label")
@Reword(key = "min", description = "The least label; auto is 0, the first slice.", unit = "label")
@Reword(key = "max", description = "The greatest label; auto is the last slice.", unit = "label")
@Reword(
    key = "labels",
    description =
        "Number of labels that are lifted; auto takes one for each slice, up to 33. Fewer are faster, and the result still falls between them.")
@Show(key = "lambda")
public final class VolumeCommand extends EnergyCommand<VolumeSettings> {
  @Parameter(
      label = "Costs",
      description = "A stack whose slice i is the cost of label i.",
      persist = false)
  @Input(series = true)
  @Nullable RandomAccessibleInterval<?> input;

  @Parameter(
      label = "Higher values are better",
      description = "The stack holds scores, where higher is better, in place of costs.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  String maximize = "false";

  @Parameter(
      label = "Cost between slices",
      description =
          "The cost between two slices. Cubic finds the bottom of a smooth valley between them.",
      choices = {"linear", "cubic"},
      required = false,
      persist = false)
  @Setting(value = Kind.CHOICE, basic = true)
  @Show(words = {"Straight", "Smooth (cubic)"})
  String interpolation = "linear";

  @Parameter(
      label = "Prove the result's quality",
      description =
          "Prove how near the least energy the result is, and improve it on the way. This takes many times as long.",
      required = false,
      persist = false)
  @Setting(Kind.SWITCH)
  String certify = "false";

  /** Creates the command with its defaults. */
  public VolumeCommand() {}

  @Override
  VolumeSettings settings(Options options) {
    return options.applyTo(VolumeSettings.builder()).build();
  }

  @Override
  Result compute(Images images, VolumeSettings settings, Progress progress) {
    return CostVolume.run(images.required("input"), settings, progress);
  }
}
