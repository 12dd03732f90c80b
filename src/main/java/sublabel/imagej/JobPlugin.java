package sublabel.imagej;

import ij.Macro;
import ij.plugin.PlugIn;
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
          Host.guard(job.title(), () -> new Execution(call(job)).run());
        });
  }

  private static Call call(Job job) {
    return Caller.shouldAsk() ? JobDialog.ask(job) : MacroCalls.read(job, Macro.getOptions());
  }
}
