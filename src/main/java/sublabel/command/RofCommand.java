package sublabel.command;

import java.util.Map;
import java.util.Optional;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import sublabel.command.Declare.Reword;
import sublabel.command.ImageOutput.Values;
import sublabel.denoise.DenoiseSettings;
import sublabel.denoise.Denoising;
import sublabel.internal.dialog.Show;
import sublabel.internal.solver.SolverKernels;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** Denoises by the model of Rudin, Osher and Fatemi. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Sublabel>Sublabel ROF Denoise",
    description = "Removes Gaussian or shot noise and keeps edges.",
    headless = true,
    attrs = @Attr(name = "no-legacy"))
@JobDefinition(
    name = "rof",
    result = "denoised",
    values = Values.INTENSITY,
    help =
        "Minimises the squared difference to the image plus lambda times the total variation. Start with the defaults; raise the strength if noise remains, and lower it if detail is lost. For hot pixels or salt and pepper, use the robust denoiser.",
    page = "docs/denoise.md",
    samples = "camera-noisy.png",
    preview = true)
@Reword(
    key = "labels",
    description =
        "Number of labels of a lifted solve; auto solves directly, which is faster and as good.")
@Show(key = "refine", when = "labels!=auto or relaxation=baseline")
public final class RofCommand extends DenoiseCommand {
  /** Creates the command with its defaults. */
  public RofCommand() {}

  @Override
  Map<String, Object> automaticValues(Images images, Options options, Progress progress) {
    return Denoising.rofOptions(images.required("input"), settings(options), progress);
  }

  @Override
  Optional<SolverKernels> kernels() {
    return Optional.of(SolverKernels.DIRECT);
  }

  @Override
  Result compute(Images images, DenoiseSettings settings, Progress progress) {
    return Denoising.rof(images.required("input"), settings, progress);
  }
}
