package sublabel.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.Programs;
import sublabel.command.Job;

/** What is built gives the same results on the Java versions that Fiji's users have. */
class JavaVersionsIT {
  private static final String RUN_ON_SAMPLE =
      """
      run('Sublabel Open Sample', 'job=JOB');
      first = getImageID();
      for (i = 1; i <= nImages; i++) {
        selectImage(i);
        makeRectangle(0, 0, minOf(128, getWidth()), minOf(96, getHeight()));
        run('Crop');
        run('Select None');
      }
      selectImage(first);
      run('LABEL');
      if (Property.get('sublabel.seconds') != '') save('./JOB.tif');
      close('*');
      """;

  private static Workbench reference;

  @BeforeAll
  static void runOnTheJavaOfTheBuild(@TempDir Path folder) throws Exception {
    reference = new Workbench(folder).withImageJ();
    reference.macro(Workbench.JAVA, everyJob());
    denoiseByCommandLine(reference, Workbench.JAVA);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"java8, 1.8", "java21, 21"})
  void everyJobOfTheZipAndTheCommandLineRun(
      String environment, String version, @TempDir Path folder) throws Exception {
    Path java = Programs.find(environment, "java");
    Workbench bench = new Workbench(folder).withImageJ();

    String output = bench.macro(java, everyJob());
    denoiseByCommandLine(bench, java);

    assertTrue(output.contains("Java " + version + ";"), output);
    for (Job job : Job.all()) {
      assertSameResult(bench, job.name() + ".tif");
    }
    assertSameResult(bench, "command-line.tif");
  }

  private static String everyJob() {
    StringBuilder macro =
        new StringBuilder("print('Java ' + getInfo('java.specification.version') + ';');\n");
    for (Job job : Job.all()) {
      macro.append(RUN_ON_SAMPLE.replace("JOB", job.name()).replace("LABEL", job.title()));
    }
    return macro.toString();
  }

  /** The input is one that only the bundled TIFF library can decode. */
  private static void denoiseByCommandLine(Workbench bench, Path java) throws Exception {
    Path input = Workbench.STORED.resolveSibling("io/tiled.tif");
    String jar = System.getProperty("sublabel.cliJar");
    bench.run(java, "-jar", jar, "rof", input, "--lambda", "0.1", "-o", "command-line.tif");
  }

  /** The last bit of functions such as {@code Math.exp} may differ between versions. */
  private static void assertSameResult(Workbench bench, String name) {
    ImagePlus expected = reference.image(name);
    double spread = expected.getRawStatistics().stdDev;
    assertTrue(spread > 0, name + " is flat.");
    assertEquals(0, Workbench.meanDifference(expected, bench.image(name)), 1e-3 * spread, name);
  }
}
