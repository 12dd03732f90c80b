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
import sublabel.surface.SurfaceProjection;
import sublabel.surface.SurfaceSettings;

/** Finds a curved sheet in a fluorescence z-stack, and projects every channel along it. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Sublabel>Sublabel Project Surface",
    description = "Projects one curved sheet, such as an epithelium, out of a fluorescence stack.",
    headless = true,
    attrs = @Attr(name = "no-legacy"))
@JobDefinition(
    name = "surface",
    result = "projection",
    values = Values.INTENSITY,
    help =
        "Finds the thin layer that covers most of the image, and leaves out debris over it and nuclei under it. Offset, thickness and method take one value, or one for each channel, such as 0;-3. If it takes the wrong layer, enclose the right one with min and max.",
    page = "docs/surface.md",
    samples = "epithelium.tif")
@Reword(
    key = "lambda",
    label = "Layer stiffness (lambda)",
    description =
        "What a step of one slice toward another layer costs, where missing the sheet costs up to 1 a pixel. Raise it if patches jump to debris, and lower it for a torn sheet.")
@Reword(
    key = "min",
    label = "Lowest height",
    description = "The least height of the sheet; auto is 0, the first slice.",
    unit = "z unit")
@Reword(
    key = "max",
    label = "Greatest height",
    description = "The greatest height of the sheet; auto is the last slice.",
    unit = "z unit")
@Show(key = "min", unit = Show.Unit.Z)
@Show(key = "max", unit = Show.Unit.Z)
public final class SurfaceCommand extends EnergyCommand<SurfaceSettings> {
  @Parameter(
      label = "Z-stack",
      description = "Evenly spaced optical sections through a bright sheet, in order.",
      persist = false)
  @Input(series = true)
  @Nullable RandomAccessibleInterval<?> input;

  @Parameter(
      label = "Channel with the sheet",
      description =
          "Counted from 1, with red, green and blue as three; auto takes the one that is most like a thin sheet.",
      required = false,
      persist = false)
  @Setting(value = Kind.INTEGER, basic = true)
  @Show(when = "channels")
  String channel = Option.AUTO;

  @Parameter(
      label = "Offset from the sheet",
      description =
          "Where the projected layer lies, toward the last slice. One value, or one for each channel.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBERS, unit = "z unit", basic = true)
  @Show(unit = Show.Unit.Z)
  String offset = "0";

  @Parameter(
      label = "Thickness",
      description =
          "How thick the projected layer is; at least one slice is taken, and auto is the sheet's own thickness. One value, or one for each channel.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBERS, unit = "z unit", basic = true)
  @Show(unit = Show.Unit.Z)
  String thickness = Option.AUTO;

  @Parameter(
      label = "Project by",
      description = "Project the layer by its mean or its max. One word, or one for each channel.",
      required = false,
      persist = false)
  @Setting(
      value = Kind.WORDS,
      words = {"mean", "max"},
      unit = "mean or max",
      basic = true)
  String method = "mean";

  @Parameter(
      label = "Z step",
      description = "The z step, in the unit of x; auto takes it from the image's calibration.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, unit = "unit of x", basic = true)
  @Show(start = Show.Z_STEP, unit = Show.Unit.X)
  String zstep = Option.AUTO;

  @Parameter(
      label = "Height map",
      description = "Also make a map of the sheet's height.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  String height = "false";

  @Parameter(
      label = "Flattened stack",
      description = "Also make the stack with the sheet moved into one slice.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  String flattened = "false";

  @Parameter(
      label = "Smoothing of the height",
      description =
          "Standard deviation of the window that each height is fitted over; auto grows with the noise.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, unit = "pixels")
  String window = Option.AUTO;

  @Parameter(
      label = "Pixel type",
      description = "Auto is 32-bit, since rounding a mean loses dim signal; RGB stays RGB.",
      choices = {"auto", "same", "float"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  @Show(words = {"Automatic", "As the input", "32-bit"})
  String output = Option.AUTO;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Height",
      description = "The height of the sheet, with the first slice at 0.")
  @Extra(name = "height", values = Values.HEIGHT, requestedBy = "height")
  @Nullable Img<?> heightImage;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Flattened",
      description = "The stack with the sheet moved into one slice.")
  @Extra(name = "flattened", values = Values.INTENSITY, requestedBy = "flattened")
  @Nullable Img<?> flattenedImage;

  /** Creates the command with its defaults. */
  public SurfaceCommand() {}

  @Override
  SurfaceSettings settings(Options options) {
    return options.applyTo(SurfaceSettings.builder()).build();
  }

  @Override
  Optional<SolverKernels> kernels() {
    return Optional.of(SolverKernels.SAMPLED);
  }

  @Override
  Result compute(Images images, SurfaceSettings settings, Progress progress) {
    return SurfaceProjection.run(images.required("input"), settings, progress);
  }
}
