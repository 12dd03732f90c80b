package sublabel.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import ij.ImagePlus;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.command.Job;
import sublabel.command.Option;
import sublabel.io.Fixtures;

/** Flags, reports and refusals of single runs. */
class MainTest {
  private Workspace work;

  @BeforeEach
  void addInput(@TempDir Path folder) throws IOException {
    work = new Workspace(folder);
    work.add("in.tif", "8-bit.tif");
  }

  @Test
  void helpNamesEveryJobAndOption() {
    String overview = work.run("--help").assertDone().out();
    assertTrue(overview.contains("-V, --version"), overview);
    for (Job job : Job.all()) {
      assertTrue(overview.contains(job.name()), overview);
      String help = work.run(job.name() + " --help").assertDone().out();
      for (Option option : job.options()) {
        assertTrue(help.contains("--" + option.key()), option.key());
      }
    }
    assertEquals(Main.BAD_USAGE, work.run("").code());
  }

  @Test
  void reportsTheFixedKeys() throws IOException {
    Outcome outcome = work.run("rof ./in.tif -o ./out.tif --report ./out.json").assertDone();
    JsonObject report = work.json("out.json").getAsJsonObject();
    assertEquals(
        "[energy, lowerBound, gap, iterations, converged, seconds, backend, options, details, warnings]",
        report.keySet().toString());
    assertEquals("", outcome.err());
    assertEquals(Set.of("in.tif", "out.tif", "out.json"), work.names(""));
  }

  @ParameterizedTest
  @CsvSource({"rof, 8-bit.tif", "robust, float-64.tif", "rof, hyperstack.ome.tif"})
  void theReportedOptionsRepeatTheRun(String job, String fixture) throws IOException {
    work.add("x.tif", fixture);
    work.assertRepeatable(job + " ./x.tif", "--output float");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ./in.tif --refine false          | refine | false
          --refine=false ./in.tif          | refine | false
          --refine No ./in.tif             | refine | false
          --refine ./in.tif                | refine | true
          ./in.tif --refine --labels 3     | refine | true
          ./in.tif --min -5                | min    | -5.0
          ./in.tif --min -1e-3             | min    | -0.001
          ./in.tif --min=-0,5              | min    | -0.5
          ./in.tif --lambda 0,5            | lambda | 0.5
          ./in.tif --tv Anisotropic        | tv     | anisotropic
          ./in.tif --Lambda 2              | lambda | 2.0
          """)
  void readsOptionsAsPeopleTypeThem(String words, String key, String value) {
    assertEquals(value, work.options("robust -o ./out.tif " + words).get(key).getAsString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          blur ./in.tif -o ./out.tif                          | "blur" is no command
          rof ./in.tif -o ./out.tif --lamda 1                 | try --lambda
          rof ./in.tif                                        | -o result.tif
          rof -o ./out.tif                                    | no file
          rof ./in.tif ./in.tif -o ./out.tif                  | rof takes INPUT
          rof ./in.tif -o ./out.tif --lambda                  | --lambda
          rof ./in.tif -o ./out.tif --lambda 1 --lambda 2     | only once
          rof ./in.tif -o ./out.tif --lambda -1               | lambda
          rof ./in.tif -o ./out.tif --lambda NaN              | lambda must be a number
          rof ./in.tif -o ./out.tif --labels 1                | labels
          rof ./in.tif -o ./out.tif --min 3 --max 3           | min
          rof ./in.tif -o ./out.tif --tv round                | isotropic or anisotropic
          rof ./in.tif -o ./out.tif --refine maybe            | true or false
          rof ./in.tif --output ./out.tif                     | -o
          rof ./in.tif -o ./out.tif --axes XYZ2               | do not fit
          rof ./missing.tif -o ./out.tif --report ./out.json  | no such file
          rof ./in.tif -o ./in.tif                            | never overwritten
          rof ./in.tif -o ./out.tif --report ./in.tif         | never overwritten
          rof ./in.tif -o ./out.tif --report ./out.tif        | two outputs
          rof ./in.tif -o ./out.tif --report ./no/out.json    | no folder
          rof ./in.tif -o ./out.txt                           | must end in
          rof ./in.tif -o ./out.png --output float            | PNG cannot hold 32-bit
          """)
  void refusesInOneLineAndWritesNothing(String words, String cause) throws IOException {
    work.run(words).assertRefused(cause);
    assertEquals(Set.of("in.tif"), work.names(""));
    assertEquals(-1, Files.mismatch(work.path("in.tif"), Fixtures.path("8-bit.tif")));
  }

  @Test
  void takesTheSingleQuotesThatCmdExePassesOn() {
    assertEquals(
        "[1.0,1.0,2.0]",
        work.options("rof ./in.tif -o ./out.tif --spacing '1;1;2'").get("spacing").toString());
  }

  @Test
  void warnsOnStandardErrorAndInTheReport() {
    Outcome outcome =
        work.run("rof ./in.tif -o ./out.tif --lambda 0.1 --iterations 1 --report -").assertDone();
    JsonObject report = Workspace.parse(outcome.out()).getAsJsonObject();
    assertEquals(false, report.get("converged").getAsBoolean());
    assertEquals("Warning: " + report.get("warnings").getAsString(), outcome.err().strip());
  }

  @ParameterizedTest
  @CsvSource({
    "16-bit.png, 257, 0",
    "tiled.tif, 257, 0",
    "12-in-16.tif, 16, 0",
    "signed-16.tif, 257, -20000",
    "float-64.tif, 0.5, -7",
    "float-tiny.tif, 1e-9, 0",
    "inverting.tif, 1, 0"
  })
  void onePictureGivesOneResult(String fixture, double scale, double offset) throws IOException {
    work.add(fixture, fixture);
    String options = " --lambda 0.3 --output float";
    work.run("rof ./in.tif -o ./expected.tif" + options).assertDone();
    work.run("rof ./" + fixture + " -o ./out.tif" + options).assertDone();
    float[] expected = work.values("expected.tif");
    float[] actual = work.values("out.tif");
    assertTrue(expected[0] > 5, "The darkest corner is smoothed away.");
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i], (actual[i] - offset) / scale, 0.05);
    }
    assertEquals(fixture.equals("inverting.tif"), work.image("out.tif").isInvertedLut());
  }

  @ParameterizedTest
  @ValueSource(strings = {"signed-16.tif", "rgb.png", "rgb-48.png", "16-bit.png", "green-lut.tif"})
  void withoutSmoothingTheInputComesBack(String fixture) throws IOException {
    work.add(fixture, fixture);
    work.run("rof ./" + fixture + " -o ./out-" + fixture + " --lambda 0").assertDone();
    assertEquals(work.image(fixture).getBitDepth(), work.image("out-" + fixture).getBitDepth());
    assertArrayEquals(work.values(fixture), work.values("out-" + fixture));
  }

  @Test
  void givesAxesAndSpacingToAFileThatLacksThem() throws IOException {
    work.add("pages.tif", "pages.tif");
    work.run("rof ./pages.tif -o ./out.tif --axes XYZ3T4C --spacing 0.5;0.5;2").assertDone();
    ImagePlus result = work.image("out.tif");
    assertArrayEquals(new int[] {5, 2, 2, 3, 4}, result.getDimensions());
    assertEquals(0.5, result.getCalibration().pixelWidth);
    assertEquals(2, result.getCalibration().pixelDepth);
  }

  @Test
  void jsonKeepsTextAsTextAndHasNoNaN() {
    String text = "a \"b\" \\ \n µ";
    JsonObject parsed =
        Workspace.parse(Json.text(Map.of(text, List.of(text), "gap", Double.NaN)))
            .getAsJsonObject();
    assertEquals(text, parsed.getAsJsonArray(text).get(0).getAsString());
    assertTrue(parsed.get("gap").isJsonNull());
  }

  @Test
  void progressNeverGoesBackAndIsWiped() {
    StringWriter screen = new StringWriter();
    try (ProgressBar bar = new ProgressBar(new PrintWriter(screen), "rof")) {
      bar.update(0.5);
      bar.update(0.4);
    }
    assertTrue(screen.toString().matches("\rrof \\[#{15} {15}] 50%\r {40}\r"), screen::toString);
  }
}
