package sublabel.command;

import net.imglib2.RandomAccessibleInterval;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import sublabel.command.Declare.Input;
import sublabel.command.Declare.Reword;
import sublabel.command.Declare.Setting;
import sublabel.command.Option.Kind;
import sublabel.denoise.DenoiseSettings;
import sublabel.internal.dialog.Show;

/** The input and the options that the two denoisers share. */
@Reword(
    key = "lambda",
    description =
        "Weight of the total variation, on intensities rescaled from [min, max] to [0, 1]. More gives a smoother result; auto chooses it from the noise.",
    perChannel = true)
@Reword(
    key = "min",
    description = "The least intensity of the result; auto takes it from the image.",
    unit = "intensity",
    perChannel = true)
@Reword(
    key = "max",
    description = "The greatest intensity of the result; auto takes it from the image.",
    unit = "intensity",
    perChannel = true)
@Show(key = "min", unit = Show.Unit.VALUE)
@Show(key = "max", unit = Show.Unit.VALUE)
abstract class DenoiseCommand extends EnergyCommand<DenoiseSettings> {
  @Parameter(
      label = "Image",
      description =
          "The noisy image: 8-bit, 16-bit, 32-bit or RGB, with any channels, slices and frames.",
      persist = false)
  @Input
  @Nullable RandomAccessibleInterval<?> input;

  @Parameter(
      label = "Strength",
      description =
          "A multiple of the automatic smoothing. Unlike lambda, it means the same on every image.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, basic = true)
  @Show(
      slider = {0, 3},
      when = "lambda=auto")
  String strength = "1";

  @Parameter(
      label = "Slices",
      description =
          "2 denoises each slice alone; 3 denoises a z-stack as one volume, with its voxel spacing.",
      choices = {"2", "3"},
      required = false,
      persist = false)
  @Setting(value = Kind.CHOICE, unit = "2: slices, 3: volume", basic = true)
  @Show(
      words = {"Each slice alone", "As one volume"},
      when = "slices")
  String dims = "2";

  @Parameter(
      label = "Output type",
      description = "The pixel type of the result: the same as the input, or 32-bit float.",
      choices = {"same", "float"},
      required = false,
      persist = false)
  @Setting(value = Kind.CHOICE, basic = true)
  @Show(words = {"As the input", "32-bit"})
  String output = "same";

  @Parameter(
      label = "Prove the result's quality",
      description =
          "Prove how near the least energy the result is, and improve it on the way. This takes many times as long.",
      required = false,
      persist = false)
  @Setting(Kind.SWITCH)
  String certify = "false";

  @Override
  final DenoiseSettings settings(Options options) {
    return options.applyTo(DenoiseSettings.builder()).build();
  }
}
