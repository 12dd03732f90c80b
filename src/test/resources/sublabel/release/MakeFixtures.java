import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sublabel.command.Job;
import sublabel.command.Option;
import sublabel.imagej.JobPlugin;

/** Has the release write the files of this folder. README.md gives the command. */
class MakeFixtures {
  public static void main(String[] arguments) throws Exception {
    new ImageJ(ImageJ.EMBEDDED);
    Recorder recorder = new Recorder();
    List<String> jobs = new ArrayList<>(List.of("# job, label, inputs, outputs, flags"));
    List<String> options = new ArrayList<>(List.of("# job, key, values that it takes"));
    List<String> recorded = new ArrayList<>();
    for (Job job : Job.all()) {
      jobs.add(describe(job));
      job.options().forEach(option -> options.add(describe(job, option)));
      openCrops(job, Path.of(arguments[0]));
      pressOk(job);
      IJ.saveAsTiff(IJ.getImage(), "imagej-" + job.name() + ".tif");
      recorder.getText().lines().filter(line -> line.contains(job.title())).forEach(recorded::add);
      IJ.runMacro("close('*');");
    }
    Files.write(Path.of("jobs.csv"), jobs);
    Files.write(Path.of("options.csv"), options);
    Files.write(Path.of("recorded.ijm"), recorded);
    IJ.runMacro(
        """
        newImage("mask", "8-bit white", 64, 32, 1); setColor(0); fillRect(20, 10, 9, 7);
        save("./mask.tif");
        newImage("weights", "8-bit ramp", 64, 32, 1); run("Add...", "value=60");
        save("./weights.tif");
        """);
    for (String line : Files.readAllLines(Path.of("runs.csv"))) {
      if (!line.startsWith("#")) {
        String[] row = line.split(", ");
        commandLine(row[2] + " -o cli-" + row[0] + ".tif --report cli-" + row[0] + ".json");
      }
    }
    Runtime.getRuntime().halt(0);
  }

  private static String describe(Job job) throws Exception {
    Stream<String> flags =
        Pattern.compile("(?m)^ {2,6}(-\\w, )?--[a-z-]+")
            .matcher(commandLine(job.name() + " --help"))
            .results()
            .map(flag -> flag.group().trim().replace(",", ""));
    return String.join(
        ", ",
        job.name(),
        job.title(),
        words(job.inputs().stream().map(input -> input.key())),
        words(job.outputs().stream().map(output -> output.name())),
        words(flags));
  }

  private static String describe(Job job, Option option) {
    Stream<String> values =
        Stream.concat(
            option.choices().stream(), Stream.of("auto", "true", "off", "2", "0.5", "1;2;3"));
    return String.join(
        ", ", job.name(), option.key(), words(values.distinct().filter(v -> takes(option, v))));
  }

  private static boolean takes(Option option, String value) {
    try {
      option.normalize(value);
      return true;
    } catch (RuntimeException refused) {
      return false;
    }
  }

  private static void openCrops(Job job, Path samples) {
    for (int i = 0; i < job.samples().size(); i++) {
      ImagePlus image = IJ.openImage(samples.resolve(job.samples().get(i)).toString());
      int x = (image.getWidth() - 64) / 2;
      int y = (image.getHeight() - 32) / 3;
      image.setStack(image.getStack().crop(x, y, 0, 64, 32, image.getStackSize()));
      IJ.saveAsTiff(image, job.name() + "-" + i + ".tif");
      image.show();
    }
    IJ.wait(500);
  }

  private static void pressOk(Job job) throws Exception {
    Thread run = new Thread(() -> new JobPlugin().run(job.name()));
    run.start();
    while (run.isAlive()) {
      run.join(1500);
      for (Window window : Window.getWindows()) {
        if (window instanceof GenericDialog dialog && dialog.isShowing()) {
          EventQueue.invokeAndWait(
              () -> dialog.actionPerformed(new ActionEvent(dialog.getButtons()[0], 0, "OK")));
        }
      }
    }
    String main = "-" + job.outputs().get(0).name();
    for (String title : WindowManager.getImageTitles()) {
      if (title.endsWith(main)) {
        IJ.selectWindow(title);
      }
    }
  }

  private static String commandLine(String line) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("java", "-jar", System.getProperty("java.class.path")));
    command.addAll(List.of(line.split(" ")));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes());
    if (process.waitFor() != 0) {
      throw new IllegalStateException(output);
    }
    return output;
  }

  private static String words(Stream<String> words) {
    return words.collect(Collectors.joining(" "));
  }
}
