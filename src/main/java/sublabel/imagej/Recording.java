package sublabel.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import sublabel.command.ImageInput;
import sublabel.command.Job;
import sublabel.io.FileNames;

/**
 * Writes a call to the macro recorder, with every option. Like ImageJ's own commands, it does not
 * name the active image. While a command is pending, the recorder leaves out the changes of the
 * active window, so the call is pending whenever it closes or opens one.
 */
final class Recording {
  private final String command;
  private final boolean active;
  private final Map<String, String> values = new LinkedHashMap<>();

  /** Begins while the images still have the titles and the order that the call found. */
  Recording(Call call) {
    Job job = call.job();
    command = job.title();
    active = Recorder.record && (!Caller.isProgram() || Recorder.recordInMacros);
    if (!active) {
      return;
    }
    Recorder.setCommand(command);
    for (ImageInput input : job.inputs()) {
      Optional<ImagePlus> image = call.image(input);
      if (!isImplied(job, input, image)) {
        values.put(input.key(), name(image.map(OpenImages::nameOf).orElse(MacroCalls.NONE)));
      }
    }
    if (!call.folder().isEmpty()) {
      values.put(MacroCalls.FOLDER, name(call.folder()));
    }
    values.putAll(call.options());
    HostSwitch.of(job).forEach(each -> values.put(each.key(), String.valueOf(call.isOn(each))));
  }

  /** Adds the file that the main result went to. */
  void addFile(Path file) {
    values.put(MacroCalls.SAVE, name(FileNames.text(file)));
  }

  /** Shows the results, and then writes the line. */
  void finish(Runnable show) {
    if (active) {
      // Other commands may have been recorded during the run.
      Recorder.setCommand(command);
      values.forEach(Recorder::recordOption);
    }
    show.run();
    if (active) {
      Recorder.saveCommand();
    }
  }

  /** A lone required input needs no name if it is the active image, or a folder stands in. */
  private static boolean isImplied(Job job, ImageInput input, Optional<ImagePlus> image) {
    return input.isRequired()
        && job.inputs().stream().filter(ImageInput::isRequired).count() == 1
        && image.map(each -> each.equals(WindowManager.getCurrentImage())).orElse(true);
  }

  /** The recorder puts brackets around a value only if it has a space. */
  private static String name(String name) {
    String value = MacroText.escape(name);
    boolean asItIs = MacroText.isPlain(value) || value.contains(" ");
    return Recorder.fixString(asItIs ? value : "[" + value + "]");
  }
}
