package sublabel.imagej;

import ij.IJ;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sublabel.command.ImageOutput;
import sublabel.command.ImageOutput.Values;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Destination;
import sublabel.internal.imageplus.Display;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/** One run of a call: from locking its images to showing its results. */
final class Execution {
  private final Call call;
  private final Job job;
  private final Optional<EarlyRun> early;
  private final Recording recording;
  private final List<String> warnings;
  private final List<ImagePlus> locked = new ArrayList<>();
  private final List<ImagePlus> results = new ArrayList<>();

  /** Takes a call, and a run whose result is used if it is still that of the call. */
  Execution(Call call, Optional<EarlyRun> early) {
    this.early = early;
    this.call = call;
    job = call.job();
    recording = new Recording(call);
    warnings = new ArrayList<>(call.warnings());
  }

  void run() {
    IJ.resetEscape();
    IJ.showStatus(job.title() + "... (Esc cancels)");
    Map<String, ImagePlus> inputs = call.openImages(warnings::add);
    ImagePlus source = inputs.values().iterator().next();
    Reports reports;
    try {
      inputs.values().forEach(this::lock);
      reports = compute(inputs, source);
    } finally {
      locked.forEach(ImagePlus::unlock);
      IJ.showProgress(1.0);
    }
    results.forEach(reports::attach);
    recording.finish(() -> ResultWindows.show(results, source));
    reports.announce(source, call.isOn(HostSwitch.REPORT));
  }

  private Reports compute(Map<String, ImagePlus> inputs, ImagePlus source) {
    PlaneInView view = call.isOn(HostSwitch.SLICE) ? new PlaneInView(source) : null;
    ImagePlus input = view == null ? source : view.allChannels();
    inputs.put(job.inputs().get(0).key(), input);
    Selection selection = Selection.of(input);
    try (ResultStore store = new ResultStore(call, input)) {
      store.claimGivenFile();
      Result result = solve(selection.crop(job, inputs), selection, store);
      store
          .finish(result, warnings::add)
          .forEach((output, image) -> results.add(finish(image, output, input, source, view)));
      store.file(job.outputs().get(0)).ifPresent(recording::addFile);
      return new Reports(job, result.report(), warnings);
    }
  }

  private Result solve(Map<String, Hyperstack> images, Selection selection, ResultStore store) {
    Destination destination = selection.isWhole() ? store : store.forSelection();
    Map<String, String> options = call.optionsToRun();
    Result result =
        early
            .flatMap(run -> run.resultFor(images, options, new StatusBar()))
            .orElseGet(() -> job.run(images, options, new StatusBar(), destination));
    return selection.isWhole() ? result : selection.expand(job, result, store);
  }

  private ImagePlus finish(
      ImagePlus made,
      ImageOutput output,
      ImagePlus input,
      ImagePlus source,
      @Nullable PlaneInView view) {
    ImagePlus image = view == null ? made : view.channelsInView(made);
    if (output.isMain() && call.isOn(HostSwitch.INPLACE)) {
      InPlace.apply(image, source, view == null ? 1 : view.firstIndex());
      return source;
    }
    Annotations.copy(input, image, output.values());
    if (output.values() == Values.HEIGHT && call.isOn(HostSwitch.BAR)) {
      HeightBar.add(image);
    }
    Display.showSamePlane(input, image);
    return image;
  }

  /** A locked image can be neither edited nor robbed of its pixels by closing it. */
  private void lock(ImagePlus image) {
    if (!image.lockSilently()) {
      throw new InvalidInputException(
          "The image \"" + image.getTitle() + "\" is in use by another command.");
    }
    locked.add(image);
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
