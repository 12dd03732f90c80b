package sublabel.command;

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
import sublabel.job.Result;
import sublabel.solver.Progress;
import sublabel.unwrap.UnwrapSettings;
import sublabel.unwrap.Unwrapping;
import sublabel.unwrap.WrappedPhase;

/** Unwraps noisy phase of any number of cycles. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Sublabel>Sublabel Unwrap Phase",
    description = "Unwraps noisy phase of any number of cycles, in 2-D or 3-D.",
    headless = true,
    attrs = @Attr(name = "no-legacy"))
@JobDefinition(
    name = "unwrap",
    result = "unwrapped",
    values = Values.INPUT_UNIT,
    help =
        "Finds the whole cycles that best follow the local slope, and ties slices and frames to their neighbours. Start with the defaults, and set the period if the report calls it ambiguous. The congruent output differs from the input by whole periods only: take it to measure with. Give the magnitude or the coherence as weights if you have it.",
    page = "docs/unwrap.md",
    samples = "terrain-wrapped.tif")
@Reword(
    key = "lambda",
    description =
        "Weight of the total variation, on the phase in radians. Auto smooths as the denoise job does instead, which keeps small objects.",
    perChannel = true)
@Reword(
    key = "min",
    description = "The least unwrapped phase; auto takes it from the estimate.",
    unit = "input's unit")
@Reword(
    key = "max",
    description = "The greatest unwrapped phase; auto takes it from the estimate.",
    unit = "input's unit")
@Reword(
    key = "labels",
    description =
        "Number of labels from min to max; auto is two or three to a cycle. Only those in the band take time and memory.")
@Show(key = "tolerance", when = UnwrapCommand.LIFTS)
@Show(key = "iterations", when = UnwrapCommand.LIFTS)
public final class UnwrapCommand extends EnergyCommand<UnwrapSettings> {
  /** The options that ask for a lifted solve. */
  static final String LIFTS =
      "lambda!=auto or labels!=auto or band!=auto or detrend=true or tv!=isotropic or refine=false or relaxation!=sublabel";

  @Parameter(
      label = "Wrapped phase",
      description = "The phase, in radians, degrees or a scanner's integers. NaN has weight 0.",
      persist = false)
  @Input
  @Nullable RandomAccessibleInterval<?> input;

  @Parameter(
      label = "Mask",
      description = "Pixels at which this image is 0 have weight 0, and come back as NaN.",
      required = false,
      persist = false)
  @Input
  @Nullable RandomAccessibleInterval<?> mask;

  @Parameter(
      label = "Weights",
      description = "The weight of each pixel, such as the magnitude or the coherence.",
      required = false,
      persist = false)
  @Input
  @Nullable RandomAccessibleInterval<?> weights;

  @Parameter(
      label = "Period",
      description =
          "The length of one cycle, such as 6.2831853, 360 or 4096; auto detects it, and warns if it is ambiguous.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, unit = "input's unit", basic = true)
  @Show(unit = Show.Unit.VALUE)
  String period = Option.AUTO;

  @Parameter(
      label = "Result",
      description =
          "The regularized phase has its noise smoothed away; the congruent one is the input plus whole periods.",
      choices = {"regularized", "congruent"},
      required = false,
      persist = false)
  @Setting(value = Kind.CHOICE, basic = true)
  @Show(
      start = "congruent",
      words = {"Smooth the noise away", "Keep the measured values"})
  String output = "regularized";

  @Parameter(
      label = "Unwrap a z-stack",
      description =
          "2 unwraps slice by slice, and ties each to its neighbour; 3 unwraps a z-stack as one volume, with its voxel spacing.",
      choices = {"2", "3"},
      required = false,
      persist = false)
  @Setting(value = Kind.CHOICE, unit = "2: slices, 3: volume", basic = true)
  @Show(
      when = "slices",
      words = {"Slice by slice", "As one volume"})
  String dims = "2";

  @Parameter(
      label = "Echo times",
      description =
          "The echo time of each frame, such as 4;8;12, so that the shorter echoes guide the longer ones. With auto, the frames are a time series.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBERS, unit = "one for each frame", basic = true)
  @Show(when = "frames")
  String echoes = Option.AUTO;

  @Parameter(
      label = "Level the background",
      description =
          "What is fitted to the background and subtracted. Cells and other objects do not pull the fit.",
      choices = {"none", "offset", "plane"},
      required = false,
      persist = false)
  @Setting(value = Kind.CHOICE, basic = true)
  @Show(words = {"No", "Subtract its offset", "Subtract its offset and tilt"})
  String level = "none";

  @Parameter(
      label = "Reliability map",
      description = "Also make an image of how far each pixel's cycle can be trusted.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  String quality = "false";

  @Parameter(
      label = "Region labels",
      description = "Also make an image with a number for each connected region.",
      required = false,
      persist = false)
  @Setting(Kind.SWITCH)
  String regions = "false";

  @Parameter(
      label = "Fringe filter",
      description =
          "Width of the windows in which the estimate is smoothed: 16, 32 or 64, or 0 for none. Wider ones stand more noise, narrower ones follow rougher phase.",
      required = false,
      persist = false)
  @Setting(value = Kind.INTEGER, unit = "pixels")
  String smoothing = Option.AUTO;

  @Parameter(
      label = "Detrend",
      description =
          "Take the total variation of the difference to the smooth estimate. True asks for the total variation even if lambda is auto.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  String detrend = Option.AUTO;

  @Parameter(
      label = "Band",
      description = "How far the labels are lifted on each side of the estimate.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, unit = "cycles")
  String band = Option.AUTO;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Quality",
      description = "How far each pixel's cycle can be trusted, from 0 to 1.")
  @Extra(name = Unwrapping.QUALITY, values = Values.NUMBER, requestedBy = "quality")
  @Nullable Img<?> qualityImage;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Regions",
      description =
          "The connected regions of each plane or volume, from 1; 0 where there is no data.")
  @Extra(name = Unwrapping.REGIONS, values = Values.NUMBER, requestedBy = "regions")
  @Nullable Img<?> regionsImage;

  /** Creates the command with its defaults. */
  public UnwrapCommand() {}

  @Override
  UnwrapSettings settings(Options options) {
    return options.applyTo(UnwrapSettings.builder()).build();
  }

  @Override
  Result compute(Images images, UnwrapSettings settings, Progress progress) {
    WrappedPhase plain = WrappedPhase.of(images.required("input"));
    WrappedPhase masked = images.optional("mask").map(plain::withMask).orElse(plain);
    WrappedPhase weighted = images.optional("weights").map(masked::withWeights).orElse(masked);
    return Unwrapping.run(weighted, settings, progress);
  }
}
