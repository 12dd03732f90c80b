package sublabel.release;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.release.Workbench.STORED;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** ImageJ, with the built zip, runs the macro lines and stored options of the release. */
class RecordedMacrosIT {
  private static final String REPLAY =
      """
      openInputs('JOB');
      RECORDED
      print('JOB made ' + getTitle());
      save('./recorded-JOB.tif');
      open(getArgument() + 'imagej-JOB.tif');
      options = Property.get('sublabel.options');
      openInputs('JOB');
      run('LABEL', options + ' report');
      save('./repeated-JOB.tif');
      """;

  private static final String REST =
      """
      print(nResults + ' rows, the last of ' + getResultString('job', nResults - 1));
      run('Sublabel Open Sample', 'job=rof');
      run('Sublabel Devices');

      function openInputs(job) {
        close('*');
        open(getArgument() + job + '-0.tif');
        if (job == 'stereo') open(getArgument() + job + '-1.tif');
      }
      """;

  private static Workbench imageJ;
  private static String output;

  @BeforeAll
  static void replay(@TempDir Path folder) throws Exception {
    List<String> recorded = Files.readAllLines(STORED.resolve("recorded.ijm"));
    List<String> jobs = Files.readAllLines(STORED.resolve("jobs.csv"));
    StringBuilder macro = new StringBuilder();
    for (int i = 0; i < recorded.size(); i++) {
      String[] job = jobs.get(i + 1).split(", ", -1);
      macro.append(
          REPLAY
              .replace("JOB", job[0])
              .replace("LABEL", job[1])
              .replace("RECORDED", recorded.get(i)));
    }
    imageJ = new Workbench(folder).withImageJ();
    output = imageJ.macro(Workbench.JAVA, macro + REST);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "jobs.csv")
  void recordedLineGivesTheSameKindOfResult(
      String job, String label, String inputs, String outputs) {
    String title = job + "-0-" + outputs.split(" ", -1)[0];
    assertTrue(output.contains(job + " made " + title), output);
    ImagePlus released = Workbench.stored("imagej-" + job + ".tif");
    ImagePlus result = imageJ.image("recorded-" + job + ".tif");
    assertArrayEquals(released.getDimensions(), result.getDimensions());
    assertEquals(released.getBitDepth(), result.getBitDepth());
    for (String key : released.getImageProperties().stringPropertyNames()) {
      assertNotNull(result.getProp(key), key);
    }
  }

  /** The tolerances are those of runs.csv. The heights of {@code focus} may get better. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({"rof, 0.2", "robust, 1", "unwrap, 0.03", "stereo, 0.05", "volume, 0.03"})
  void optionsOfAStoredResultRepeatIt(String job, double tolerance) {
    ImagePlus released = Workbench.stored("imagej-" + job + ".tif");
    ImagePlus result = imageJ.image("repeated-" + job + ".tif");
    assertEquals(0, Workbench.meanDifference(released, result), tolerance);
    double energy = released.getNumericProp("sublabel.energy");
    assertEquals(energy, result.getNumericProp("sublabel.energy"), 0.01 * energy);
  }

  @Test
  void reportSwitchAddsARowToTheResultsTable() {
    assertTrue(output.contains("6 rows, the last of volume"), output);
  }
}
