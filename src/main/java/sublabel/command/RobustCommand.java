package sublabel.command;

import java.util.Map;
import java.util.Optional;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import sublabel.command.Declare.Setting;
import sublabel.command.ImageOutput.Values;
import sublabel.command.Option.Kind;
import sublabel.denoise.DenoiseSettings;
import sublabel.denoise.Denoising;
import sublabel.internal.dialog.Show;
import sublabel.internal.solver.SolverKernels;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** Denoises with the truncated quadratic cost, which ignores outliers. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Sublabel>Sublabel Robust Denoise",
    description = "Removes noise with outliers, such as hot pixels or salt and pepper.",
    headless = true,
    attrs = @Attr(name = "no-legacy"))
@JobDefinition(
    name = "robust",
    result = "denoised",
    values = Values.INTENSITY,
    help =
        "Minimises alpha/2 * min((u - f)^2, nu) plus lambda times the total variation, so a pixel far from its neighbours has weight 0. Start with the defaults; lower nu if outliers remain, and raise the strength if noise remains.",
    page = "docs/denoise.md",
    samples = "camera-salt-pepper.png",
    preview = true)
public final class RobustCommand extends DenoiseCommand {
  @Parameter(
      label = "Data weight (alpha)",
      description =
          "Weight of the cost alpha/2 * min((u - f)^2, nu), on intensities rescaled to [0, 1].",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBERS, basic = true)
  @Show(advanced = true)
  String alpha = Option.AUTO;

  @Parameter(
      label = "Outlier threshold (nu)",
      description =
          "The squared difference, on intensities rescaled to [0, 1], past which a pixel counts as an outlier.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBERS, unit = "(part of the range)\u00b2", basic = true)
  @Show(advanced = true)
  String nu = Option.AUTO;

  @Parameter(
      label = "Band",
      description =
          "Lift only this many intervals between labels at each pixel, around a median filter; 0 lifts all. Auto takes a band only where the labels are automatic and many.",
      required = false,
      persist = false)
  @Setting(value = Kind.INTEGER, unit = "intervals")
  String band = Option.AUTO;

  @Parameter(
      label = "Pixels to lift",
      description =
          "Lifting only the doubtful pixels, those far from the result, is several times as fast where outliers are rare. Auto lifts all where the labels are given, nothing is refined, or that proves a lower bound.",
      choices = {"auto", "all", "doubtful"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  String lift = Option.AUTO;

  /** Creates the command with its defaults. */
  public RobustCommand() {}

  @Override
  Map<String, Object> automaticValues(Images images, Options options, Progress progress) {
    return Denoising.robustOptions(images.required("input"), settings(options), progress);
  }

  @Override
  Optional<SolverKernels> kernels() {
    return Optional.of(SolverKernels.QUADRATIC);
  }

  @Override
  Result compute(Images images, DenoiseSettings settings, Progress progress) {
    return Denoising.robust(images.required("input"), settings, progress);
  }
}
