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
import sublabel.focus.DepthFromFocus;
import sublabel.focus.FocusSettings;
import sublabel.internal.dialog.Show;
import sublabel.internal.solver.SolverKernels;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** Finds the height of a surface from a focus stack, and fuses the stack into one sharp image. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Sublabel>Sublabel Depth from Focus",
    description = "Makes a height map and an all-in-focus image from a focus stack.",
    headless = true,
    attrs = @Attr(name = "no-legacy"))
@JobDefinition(
    name = "focus",
    result = "height",
    values = Values.HEIGHT,
    help =
        "Finds the height at which each pixel is sharpest, and fills bare areas from their surroundings. The first slice is at 0, and one slice is the z spacing. Raise lambda if the height map is speckled, and lower it if small parts are lost.",
    page = "docs/focus.md",
    samples = "focus-stack.tif")
@Reword(
    key = "lambda",
    description =
        "What a step of one slice between neighbours costs, where being out of focus costs about 1 a pixel; auto chooses it from the size of the stack.")
@Reword(
    key = "min",
    label = "Lowest height",
    description = "The least height; auto is 0, the first slice.",
    unit = "z unit")
@Reword(
    key = "max",
    label = "Greatest height",
    description = "The greatest height; auto is the last slice.",
    unit = "z unit")
@Show(key = "min", unit = Show.Unit.Z)
@Show(key = "max", unit = Show.Unit.Z)
public final class FocusCommand extends EnergyCommand<FocusSettings> {
  @Parameter(
      label = "Focus stack",
      description = "Slices of one scene at evenly spaced focus settings, in order.",
      persist = false)
  @Input(series = true)
  @Nullable RandomAccessibleInterval<?> input;

  @Parameter(
      label = "Align slices",
      description =
          "If the slices shift, turn or change magnification, move them onto the middle slice first.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  String align = "true";

  @Parameter(
      label = "All-in-focus image",
      description = "Also make an image that is sharp everywhere, in the input's type.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  String fused = "true";

  @Parameter(
      label = "When fusing",
      description =
          "Detail keeps hairs, spots and parts that cross. Slices takes each pixel from the slices at its height, for measuring intensities.",
      choices = {"detail", "slices"},
      required = false,
      persist = false)
  @Setting(value = Kind.CHOICE, basic = true)
  @Show(
      words = {"Keep fine detail", "Keep the intensities"},
      when = "fused=true")
  String fusion = "detail";

  @Parameter(
      label = "Z step",
      description = "The z step, in the unit of x; auto takes it from the image's calibration.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, unit = "unit of x", basic = true)
  @Show(start = Show.Z_STEP, unit = Show.Unit.X)
  String zstep = Option.AUTO;

  @Parameter(
      label = "Even out exposure",
      description =
          "Bring the slices to one brightness. Auto does so where it flickers or fades, and not where brightness is the signal, as in a confocal stack.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  @Show(words = {"Where it flickers or fades", "Always", "Never"})
  String exposure = Option.AUTO;

  @Parameter(
      label = "Confidence map",
      description = "Also make a map of how well the stack supports each height, from 0 to 1.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  String confidence = "false";

  @Parameter(
      label = "Aligned slices",
      description =
          "Also make the stack as it is fused: aligned, and with its exposure evened out.",
      required = false,
      persist = false)
  @Setting(Kind.SWITCH)
  String aligned = "false";

  @Parameter(
      label = "Focus measure",
      description = "The modified Laplacian, the local variance, or Tenengrad's squared gradient.",
      choices = {"laplacian", "variance", "tenengrad"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  @Show(words = {"Laplacian", "Variance", "Tenengrad"})
  String measure = "laplacian";

  @Parameter(
      label = "Blur before measuring",
      description =
          "Standard deviation of a blur that keeps noise from passing for detail; auto chooses it from the stack.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, unit = "pixels")
  String blur = Option.AUTO;

  @Parameter(
      label = "Window",
      description = "Standard deviation of the window that the measure is averaged over.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, unit = "pixels")
  String window = Option.AUTO;

  @Parameter(
      label = "Normalize by local contrast",
      description =
          "Give faint and strong texture a similar weight. Without it, the cost is that of the paper: the measure alone.",
      required = false,
      persist = false)
  @Setting(Kind.SWITCH)
  String normalize = "true";

  @Parameter(
      label = "Smooth texture less",
      description =
          "Smooth the height less where there is texture, which keeps small parts. Auto does so unless lambda or labels is set.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  @Show(words = {"Automatic", "Yes", "No"})
  String adaptive = Option.AUTO;

  @Parameter(
      label = "Cell size",
      description =
          "Side of the squares that get one height each before interpolation. Auto grows with the image, but is 1 if labels is set.",
      required = false,
      persist = false)
  @Setting(value = Kind.INTEGER, unit = "pixels")
  String cell = Option.AUTO;

  @Parameter(
      label = "Place steps to the pixel",
      description =
          "Where cells are larger than a pixel, sharpen the steps of the height map. Takes 2 bytes a pixel and slice.",
      required = false,
      persist = false)
  @Setting(Kind.SWITCH)
  @Show(when = "cell!=1")
  String edges = "true";

  @Parameter(
      label = "Channel to measure",
      description = "Counted from 1, with red, green and blue as three; 0 is the sum of all.",
      required = false,
      persist = false)
  @Setting(value = Kind.INTEGER, unit = "0: all")
  @Show(when = "channels")
  String channel = "0";

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "All in focus",
      description = "The image that is sharp everywhere, in the input's type.")
  @Extra(name = "fused", values = Values.INTENSITY, requestedBy = "fused")
  @Nullable Img<?> fusedImage;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Confidence",
      description = "How well the stack supports each height, from 0 to 1.")
  @Extra(name = "confidence", values = Values.NUMBER, requestedBy = "confidence")
  @Nullable Img<?> confidenceImage;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Aligned",
      description = "The slices, moved onto the middle one, in the input's type.")
  @Extra(name = "aligned", values = Values.INTENSITY, requestedBy = "aligned")
  @Nullable Img<?> alignedImage;

  /** Creates the command with its defaults. */
  public FocusCommand() {}

  @Override
  FocusSettings settings(Options options) {
    return options.applyTo(FocusSettings.builder()).build();
  }

  @Override
  Optional<SolverKernels> kernels() {
    return Optional.of(SolverKernels.SAMPLED);
  }

  @Override
  Result compute(Images images, FocusSettings settings, Progress progress) {
    return DepthFromFocus.run(images.required("input"), settings, progress);
  }
}
