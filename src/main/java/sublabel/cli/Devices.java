package sublabel.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import sublabel.internal.devices.DeviceSurvey;

/** The subcommand that lists the CPU and the GPUs. It fails only if a GPU fails its self-check. */
final class Devices implements Callable<Integer> {
  private final Terminal terminal;

  Devices(Terminal terminal) {
    this.terminal = terminal;
  }

  CommandSpec spec() {
    CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    spec.usageMessage()
        .customSynopsis("java -jar sublabel-cli.jar devices")
        .description("Lists what the solver can run on, and checks a GPU against the CPU.", "")
        .footer("%nMore in docs/cuda.md.");
    return spec.addOption(JobFlags.help());
  }

  @Override
  public Integer call() {
    return DeviceSurvey.write(terminal::say) ? Main.DONE : Main.REFUSED;
  }
}
