package sublabel.imagej;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sublabel.command.Job;

/** Dialogs, previews, results and the recorder in ImageJ's real windows, from one session. */
class DialogIT {
  private static final String REPLAYS = "the recorded line replays";

  private static String output;

  @BeforeAll
  static void play(@TempDir Path folder) throws Exception {
    List<String> jobs = new ArrayList<>();
    Job.all()
        .forEach(job -> jobs.addAll(List.of(job.name(), job.title(), job.outputs().get(0).name())));
    output = new Installation(folder).desktop(DesktopSession.class, jobs);
  }

  @Test
  void thePreviewShowsWhatOkMakes() {
    assertScene(
        "preview",
        "advanced options are hidden",
        "the switch shows them",
        "a preview appears",
        "a bad value disables OK",
        "a new value gives a new preview",
        "the result is what the preview showed",
        "the input is as it was",
        lineWithEveryOption(Job.named("rof")),
        REPLAYS);
  }

  @Test
  void theStrengthSliderMovesThePreview() {
    assertScene(
        "strength",
        "the slider starts at 1",
        "the noise is described",
        "the slider gives a new preview",
        "the result is what the preview showed");
  }

  @Test
  void theZStepComesFromTheCalibration() {
    assertScene("z step", "it is in the unit of x", "a macro takes each image's own");
  }

  @Test
  void dialogsRememberAndMacrosDoNot() {
    assertScene(
        "memory",
        "the values of the last OK are back",
        "and are in sight",
        "a single plane has no option for slices",
        "a macro does not get them",
        "the button brings the defaults");
  }

  @Test
  void errorsComeWhileTheDialogIsOpen() {
    assertScene(
        "errors",
        "with no image a folder is asked for",
        "two lambdas are refused",
        "one is not",
        "one slice is refused");
  }

  @Test
  void thePreviewFollowsItsImage() {
    assertScene(
        "changes",
        "a flip makes it again",
        "it never stands at 0%",
        "closing the image disables OK");
  }

  @Test
  void onePlaneIsChangedInPlaceAndUndone() {
    assertScene("in place", "the plane in view alone is changed", "Undo takes it back");
  }

  @Test
  void undoTakesBackACompositeImageAndLeavesAStack() {
    assertScene(
        "undo", "both channels change", "Undo takes them back", "a stack is not half taken back");
  }

  @Test
  void theBatchProcessorsTestShowsTheResult() {
    assertScene("batch test", "Test shows the denoised image");
  }

  @Test
  void aResultThatDoesNotFitGoesToAFile() {
    assertScene(
        "too large",
        "the file opens as a virtual stack",
        "ImageJ reads the result from it",
        "its name is recorded");
  }

  @Test
  void severalResultsOpenInOrder() {
    assertScene(
        "heights",
        "the heights are the active image",
        "one line is recorded",
        "the slider is at the frame in view",
        "they have a calibration bar");
  }

  @Test
  void awkwardTitlesAreRecorded() {
    assertScene("titles", lineWithEveryOption(Job.named("stereo")), REPLAYS);
  }

  @Test
  void everyJobRunsItsSampleAndReplays() {
    assertScene(
        "samples",
        Job.all().stream()
            .flatMap(
                job ->
                    Stream.of(
                        "the unfolded dialog fits a laptop", lineWithEveryOption(job), REPLAYS))
            .toArray(String[]::new));
  }

  @Test
  void cancelStopsNoOtherMacro() {
    String own = "Cancel ends its own macro";
    String other = "the other macro finishes";
    assertScene("two macros", own, other, own, other);
  }

  @Test
  void theMenuWorksDuringBatchMode() {
    assertScene(
        "batch mode",
        "a click gets its dialog and its window",
        "the macro keeps its image",
        "the result outlasts the macro");
  }

  @Test
  void aRefusalAndEscStopTheMacro() {
    assertScene("stops", "one message ends the macro", "Esc ends the run and the macro");
  }

  private static void assertScene(String name, String... facts) {
    assertLinesMatch(
        Stream.of(facts),
        output
            .lines()
            .dropWhile(line -> !line.equals("# " + name))
            .skip(1)
            .takeWhile(line -> !line.startsWith("# ")),
        output);
  }

  private static String lineWithEveryOption(Job job) {
    String options =
        job.options().stream().map(option -> option.key() + "=\\S+ ").collect(joining());
    return "run\\(\"" + job.title() + "\", \".*" + options + ".*report=false\"\\);";
  }
}
