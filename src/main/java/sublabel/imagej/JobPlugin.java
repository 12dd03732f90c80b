package sublabel.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.plugin.PlugIn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import sublabel.command.Job;
import sublabel.internal.imageplus.Display;
import sublabel.job.Report;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/** The menu entry and macro command of every job. {@code plugins.config} names the job. */
public final class JobPlugin implements PlugIn {
  /** Creates the plugin; ImageJ calls this. */
  public JobPlugin() {}

  @Override
  public void run(String name) {
    Job job = Job.named(name);
    Host.guard(
        job.title(),
        () ->
            execute(
                Host.shouldAsk() ? JobDialog.ask(job) : MacroCalls.read(job, Macro.getOptions())));
  }

  private static void execute(Call call) {
    Job job = call.job();
    IJ.resetEscape();
    IJ.showStatus(job.title() + "... (Esc cancels)");
    Map<String, ImagePlus> inputs = call.openImages();
    ImagePlus source = inputs.values().iterator().next();
    Map<String, ImagePlus> results;
    Report report;
    List<ImagePlus> locked = new ArrayList<>();
    try {
      inputs.values().forEach(image -> lock(image, locked));
      Selection selection = Selection.of(source);
      Result result = job.run(selection.crop(job, inputs), call.optionsToRun(), new StatusBar());
      results = ImagePluses.results(job, result, source, selection);
      report = result.report();
    } finally {
      locked.forEach(ImagePlus::unlock);
      IJ.showProgress(1.0);
    }
    MacroCalls.record(call);
    show(new ArrayList<>(results.values()), source, report);
    Reports.announce(job, source, report, call.wantsTable());
  }

  /** A locked image can be neither edited nor robbed of its pixels by closing it. */
  private static void lock(ImagePlus image, List<ImagePlus> locked) {
    if (!image.lockSilently()) {
      throw new InvalidInputException(
          "The image \"" + image.getTitle() + "\" is in use by another command.");
    }
    locked.add(image);
  }

  /** The main result is shown last, so that it is the active image. */
  private static void show(List<ImagePlus> results, ImagePlus source, Report report) {
    for (int i = results.size() - 1; i >= 0; i--) {
      ImagePlus image = results.get(i);
      image.setTitle(OpenImages.unusedTitle(image.getTitle()));
      Reports.attach(report, image);
      Display.showSamePlane(source, image);
      image.show();
    }
  }

  /** Moves ImageJ's progress bar, and cancels on Esc. */
  private static final class StatusBar implements Progress {
    @Override
    public void update(double fraction) {
      IJ.showProgress(fraction);
    }

    @Override
    public boolean isCancelled() {
      return IJ.escapePressed();
    }
  }
}
