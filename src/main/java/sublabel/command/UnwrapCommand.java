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
        "Minimises the squared distance on the circle plus lambda times the total variation, around a global estimate of the cycles. Start with the defaults, and set the period if the report calls it ambiguous. Mask a background of pure noise, or give the magnitude as weights. The congruent output differs from the input by whole periods only.",
    page = "docs/unwrap.md",
    samples = "terrain-wrapped.tif")
@Reword(
    key = "lambda",
    description =
        "Weight of the total variation, on the phase in radians. More gives a smoother result; auto chooses it from the noise.",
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
public final class UnwrapCommand extends EnergyCommand<UnwrapSettings> {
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
  String period = Option.AUTO;

  @Parameter(
      label = "Output",
      description =
          "The regularized phase has its noise smoothed away; the congruent one is the input plus whole periods.",
      choices = {"regularized", "congruent"},
      required = false,
      persist = false)
  @Setting(value = Kind.CHOICE, basic = true)
  String output = "regularized";

  @Parameter(
      label = "Dimensions",
      description =
          "2 unwraps each slice alone; 3 unwraps a z-stack as one volume, with its voxel spacing.",
      choices = {"2", "3"},
      required = false,
      persist = false)
  @Setting(value = Kind.CHOICE, unit = "2: slices, 3: volume", basic = true)
  String dims = "2";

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
          "Take the total variation of the difference to the smooth estimate. Auto does so if lambda is auto and would flatten steep, noisy phase.",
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
