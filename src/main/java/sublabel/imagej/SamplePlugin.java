package sublabel.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.gui.GenericDialog;
import ij.io.FileInfo;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import sublabel.command.Job;
import sublabel.internal.scijava.Libraries;
import sublabel.model.InvalidInputException;

/**
 * Opens the sample images of a job, which ship in the plugin's jar. A macro gives {@code job=rof}.
 */
public final class SamplePlugin implements PlugIn {
  private static final String TITLE = "Sublabel Open Sample";
  private static final String KEY = "job";

  /** Creates the plugin; ImageJ calls this. */
  public SamplePlugin() {}

  @Override
  public void run(String argument) {
    Host.guard(
        TITLE,
        () -> {
          Libraries.require();
          open(Caller.shouldAsk() ? ask() : fromMacro());
        });
  }

  private static Job ask() {
    List<Job> jobs = Job.all();
    GenericDialog dialog = new GenericDialog(TITLE);
    Form form = new Form(dialog);
    Row choice =
        form.choice(
            "Sample for",
            jobs.stream().map(Job::name).collect(Collectors.toList()),
            jobs.stream().map(Job::title).collect(Collectors.toList()));
    dialog.addPanel(form.panel());
    dialog.showDialog();
    if (!dialog.wasOKed()) {
      throw new CancellationException();
    }
    Job job = Job.named(choice.get());
    if (Recorder.record) {
      Recorder.recordOption(KEY, job.name());
    }
    return job;
  }

  private static Job fromMacro() {
    String text = Macro.getOptions();
    Optional<String> name =
        MacroText.parse(text == null ? "" : text).getOrDefault(KEY, Optional.empty());
    return Job.named(name.orElse("").toLowerCase(Locale.ROOT));
  }

  private static void open(Job job) {
    List<ImagePlus> images = new ArrayList<>();
    for (String name : job.samples()) {
      ImagePlus image = read(name);
      image.setTitle(name);
      ResultWindows.open(image);
      images.add(image);
    }
    // A job heeds the selection of its first image.
    ResultWindows.bringForward(images.get(0));
    IJ.showStatus("Now try Plugins > Sublabel > " + job.title());
  }

  /** ImageJ reads all of an image's metadata only from a file. */
  private static ImagePlus read(String name) {
    try (InputStream bytes = SamplePlugin.class.getResourceAsStream("/sublabel/samples/" + name)) {
      if (bytes == null) {
        throw new InvalidInputException("The plugin's jar lacks the sample " + name + ".");
      }
      Path file = Files.createTempFile("sublabel", name);
      try {
        Files.copy(bytes, file, StandardCopyOption.REPLACE_EXISTING);
        ImagePlus image = IJ.openImage(file.toString());
        // Else File > Save would write to the temporary file.
        image.setFileInfo((FileInfo) null);
        return image;
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "The sample " + name + " cannot be unpacked: " + e.getMessage(), e);
    }
  }
}
