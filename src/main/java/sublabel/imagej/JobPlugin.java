package sublabel.imagej;

import ij.Macro;
import ij.plugin.PlugIn;
import java.util.Optional;
import sublabel.command.Job;
import sublabel.internal.scijava.Libraries;

/** The menu entry and macro command of every job. {@code plugins.config} names the job. */
public final class JobPlugin implements PlugIn {
  /** Creates the plugin; ImageJ calls this. */
  public JobPlugin() {}

  @Override
  public void run(String name) {
    Host.guard(
        "Sublabel",
        () -> {
          Libraries.require();
          Job job = Job.named(name);
          Host.guard(job.title(), () -> execution(job).run());
        });
  }

  private static Execution execution(Job job) {
    return Caller.shouldAsk()
        ? JobDialog.ask(job)
        : new Execution(MacroCalls.read(job, Macro.getOptions()), Optional.empty());
  }
}
