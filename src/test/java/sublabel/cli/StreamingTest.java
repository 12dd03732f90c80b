package sublabel.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.Opener;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.internal.imageplus.StackViews;
import sublabel.io.Fixtures;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/** Pixels go from file to file, and a result appears whole or not at all. */
class StreamingTest {
  @TempDir Path logs;
  private Workspace work;

  @BeforeEach
  void makeWorkspace(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hyperstack.ome.tif", "truncated-imagej.tif", "signed-16.tif", "rgb.tif"})
  void givesThePixelsOfARunInMemory(String fixture) throws IOException {
    work.add("in.tif", fixture);
    work.run("rof ./in.tif -o ./out.tif --lambda 0.3").assertDone();
    Map<String, Hyperstack> input = Map.of("input", StackViews.wrap(work.image("in.tif")));
    Hyperstack expected =
        Job.named("rof").run(input, Map.of("lambda", "0.3"), Progress.NONE).stack();
    Hyperstack written = StackViews.wrap(new Opener().openImage(work.path("out.tif").toString()));
    assertEquals(expected.axes(), written.axes());
    for (int channel = 0; channel < expected.channels(); channel++) {
      for (int frame = 0; frame < expected.frames(); frame++) {
        assertArrayEquals(expected.volume(channel, frame), written.volume(channel, frame));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.nii"})
  void aCalibratedImageKeepsTheValuesThatImageJShows(String result) {
    ImagePlus scan = noise(24, 3);
    scan.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {-1024, 0.5}, "HU");
    IJ.saveAsTiff(scan, work.path("in.tif").toString());
    work.run("rof ./in.tif --lambda 0 -o ./" + result).assertDone();
    assertArrayEquals(Fixtures.values(scan), work.values(result), 0.01f);
    assertEquals(result.endsWith("tif") ? 16 : 32, work.image(result).getBitDepth());
  }

  @Test
  void theNoDataTagComesBackOrItsLossIsTold() throws IOException {
    work.add("in.tif", "no-data-9999.tif");
    assertEquals("", work.run("rof ./in.tif -o ./out.tif --lambda 0.1").assertDone().err());
    assertEquals(-9999, StackViews.wrap(work.image("out.tif")).noData().orElseThrow());
    assertEquals(-9999, work.values("out.tif")[0]);
    String warning = work.run("rof ./in.tif -o ./out.nii --lambda 0.1").assertDone().err();
    assertTrue(warning.contains("-9999 stands for no data"), warning);
  }

  /** Each input takes 18 MB, and its result 36. */
  @ParameterizedTest
  @ValueSource(ints = {256, 3072})
  void anImageMayBeLargerThanTheHeap(int side) throws Exception {
    ImagePlus image = noise(side, (3072 / side) * (3072 / side));
    IJ.saveAsTiff(image, work.path("in.tif").toString());
    Outcome.of(sublabel("-Xmx48m rof in.tif -o out.tif --lambda 0 --output float"), logs)
        .assertDone();
    int last = image.getStackSize() - 1;
    assertArrayEquals(
        StackViews.wrap(image).plane(0, last, 0),
        StackViews.wrap(work.image("out.tif")).plane(0, last, 0),
        0.01f);
  }

  @Test
  @Timeout(120)
  void aKillLeavesTheOlderResultAndTheNextRunClearsUp() throws Exception {
    IJ.saveAsTiff(noise(256, 8), work.path("in.tif").toString());
    Files.writeString(work.path("out.tif"), "older");
    Process run =
        sublabel("rof in.tif -o out.tif --lambda 9 --tolerance 0 --iterations 100000000").start();
    try {
      while (drafts().noneMatch(draft -> draft.toFile().length() > 0)) {
        assertTrue(run.isAlive());
        Thread.sleep(20);
      }
    } finally {
      run.destroyForcibly().waitFor();
    }
    assertEquals("older", Files.readString(work.path("out.tif")));
    Path draft = drafts().findFirst().orElseThrow();
    assertThrows(InvalidInputException.class, () -> Fixtures.read(draft));

    work.run("rof ./in.tif -o ./out.tif --lambda 0").assertDone();
    assertEquals(Set.of("in.tif", "out.tif"), work.names(""));
  }

  /** The pixels take 64 blocks of 512 bytes, so the limits strike before and after them. */
  @ParameterizedTest
  @ValueSource(ints = {10, 65})
  @EnabledOnOs(value = OS.LINUX, disabledReason = "The shell's limit stands in for a full disk.")
  void aFullDiskLeavesTheOlderResult(int blocks) throws Exception {
    IJ.saveAsTiff(noise(32, 16), work.path("in.tif").toString());
    Files.writeString(work.path("out.tif"), "older");
    ProcessBuilder limited = sublabel("-XX:-UsePerfData rof in.tif -o out.tif --lambda 0");
    limited.command().addAll(0, List.of("sh", "-c", "ulimit -f " + blocks + "; exec \"$@\"", "sh"));
    Outcome.of(limited, logs).assertRefused("out.tif: The file cannot be written");
    assertEquals("older", Files.readString(work.path("out.tif")));
    assertEquals(Set.of("in.tif", "out.tif"), work.names(""));
  }

  private Stream<Path> drafts() throws IOException {
    return work.names("").stream().filter(name -> name.endsWith(".part")).map(work::path);
  }

  private ProcessBuilder sublabel(String words) {
    return Fixtures.java(Main.class, words.split(" ")).directory(work.folder().toFile());
  }

  private static ImagePlus noise(int side, int planes) {
    Random random = new Random(side);
    ImageStack stack = new ImageStack(side, side);
    for (int plane = 0; plane < planes; plane++) {
      short[] pixels = new short[side * side];
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] = (short) random.nextInt(4096);
      }
      stack.addSlice(null, pixels);
    }
    return new ImagePlus("noise", stack);
  }
}
