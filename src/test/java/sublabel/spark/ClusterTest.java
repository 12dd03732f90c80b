package sublabel.spark;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.cli.Launcher;
import sublabel.cli.Outcome;
import sublabel.cli.Workspace;
import sublabel.io.zarr.Stores;
import sublabel.io.zarr.Tasks;
import sublabel.model.InvalidInputException;

/** Runs that are dealt out or interrupted, with executors that are copies of the tasks. */
class ClusterTest {
  private static final String ROF = "rof ./in.zarr --lambda 0.05 -o ./there/out.zarr";

  private Workspace work;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    work = new Workspace(folder);
    Files.createDirectory(work.path("here"));
    Files.createDirectory(work.path("there"));
  }

  @ParameterizedTest
  @CsvSource({
    "rof, 300, 1",
    "denoise --residual --outliers, 64, 1",
    "denoise --time, 24, 1",
    "rof --dims 3 --output float --lambda 0.05, 48, 3",
    "robust --axes XYZ --lambda 1 --nu 0.02, 48, 1",
    "focus --fused --confidence --aligned, 100, 4",
    "surface --height --flattened, 100, 6"
  })
  void executorsGiveTheLocalResultAndReport(String job, int width, int slices) throws IOException {
    Stores.scene(work.path("in.zarr"), width, 40, slices, 3);
    String words = job + " --threads 1 ./in.zarr --report - -o ./";
    String local = work.run(words + "here/out.zarr").assertDone().out();
    List<Path> chunks = new ArrayList<>();
    Consumer<Tasks> executors =
        tasks -> {
          runBackwards(tasks);
          if (tasks instanceof BlockTasks) {
            // The last run of the blocks must leave the driver nothing to write.
            chunks.clear();
            chunks.addAll(chunks());
            chunks.forEach(chunk -> chunk.toFile().setLastModified(0));
          }
        };
    String dealt =
        work.run(new ClusterLauncher(executors), words + "there/out.zarr").assertDone().out();
    assertEquals(timeless(local), timeless(dealt));
    assertEquals(Stores.content(work.path("here")), Stores.content(work.path("there")));
    assertFalse(chunks.isEmpty());
    assertEquals(
        chunks.size(),
        chunks().stream().filter(chunk -> chunk.toFile().lastModified() == 0).count());
  }

  @Test
  void anInterruptedRunKeepsTheOlderResultAndGoesOnFromItsFinishedBlocks() throws IOException {
    Stores.scene(work.path("in.zarr"), 48, 40, 1, 5);
    String whole = work.run(ROF.replace("there", "here") + " --report -").assertDone().out();
    work.run(ROF.replace("0.05", "1")).assertDone();
    Map<String, ByteBuffer> older = Stores.content(work.path("there/out.zarr"));
    interrupt(ROF, 3);
    assertEquals(older, Stores.content(work.path("there/out.zarr")));
    assertTrue(
        Stores.files(work.path("there/.out.zarr.part")).stream()
            .noneMatch(file -> file.endsWith(".zattrs")));
    chunks().forEach(chunk -> chunk.toFile().setLastModified(0));

    Outcome again = work.run(ROF + " --threads 1 --report ./report.json").assertDone();
    assertTrue(again.out().contains("had finished 3 of the blocks"), again.out());
    assertEquals(3, chunks().stream().filter(chunk -> chunk.toFile().lastModified() == 0).count());
    assertEquals(Stores.content(work.path("here")), Stores.content(work.path("there")));
    assertEquals(timeless(whole), timeless(Files.readString(work.path("report.json"))));
  }

  @ParameterizedTest
  @CsvSource({"option, 0", "input, 0", "lost chunk, 2", "empty chunk, 2", "damaged record, 2"})
  void noStaleBlockGetsIntoTheResult(String change, int kept) throws IOException {
    Stores.scene(work.path("in.zarr"), 48, 40, 1, 5);
    interrupt(change.equals("option") ? ROF.replace("0.05", "1") : ROF, 3);
    switch (change) {
      case "input" -> Files.write(work.path("in.zarr/0/1.0.0.0"), new byte[2 * 48 * 40]);
      case "lost chunk" -> Files.delete(chunks().get(1));
      case "empty chunk" -> Files.write(chunks().get(1), new byte[0]);
      case "damaged record" -> Files.writeString(draftFile("blocks/0/0/1"), "x");
      default -> {}
    }
    String out = work.run(ROF).assertDone().out();
    assertTrue(kept == 0 ? !out.contains("Resumed") : out.contains("finished " + kept), out);
    work.run(ROF.replace("there", "here")).assertDone();
    assertEquals(Stores.content(work.path("here")), Stores.content(work.path("there")));
  }

  @Test
  void aResultThatAKillLeftAsideComesBack() throws IOException {
    Stores.scene(work.path("in.zarr"), 48, 40, 1, 2);
    work.run(ROF).assertDone();
    Map<String, ByteBuffer> older = Stores.content(work.path("there/out.zarr"));
    interrupt(ROF, 1);
    Files.move(work.path("there/out.zarr"), work.path("there/.out.zarr.part/older"));
    work.run(ROF.replace("in.zarr", "absent.zarr")).assertRefused("no such folder");
    assertEquals(older, Stores.content(work.path("there/out.zarr")));
    assertTrue(work.run(ROF).assertDone().out().contains("Resumed"));
  }

  @Test
  void aSecondRunAndAChangingInputAreNoticed() throws IOException {
    Stores.scene(work.path("in.zarr"), 48, 40, 1, 2);
    Consumer<Tasks> executors =
        tasks -> {
          work.run(ROF).assertRefused("Another run is writing");
          work.path("in.zarr/0/1.0.0.0").toFile().setLastModified(0);
          runBackwards(tasks);
        };
    String warnings = work.run(new ClusterLauncher(executors), ROF).assertDone().err();
    assertTrue(warnings.contains("The input changed during the run"), warnings);
  }

  @Test
  void aChunkThatAnExecutorFindsDamagedLeavesNoDraft() throws IOException {
    Stores.scene(work.path("in.zarr"), 48, 40, 1, 3);
    Consumer<Tasks> executors =
        tasks -> {
          tasks.run(0, 2, 1);
          if (!chunks().isEmpty()) {
            assertDoesNotThrow(() -> Files.writeString(work.path("in.zarr/0/2.0.0.0"), "x"));
          }
          tasks.run(2, 3, 1);
        };
    work.run(new ClusterLauncher(executors), ROF).assertRefused("2.0.0.0: The chunk is damaged");
    assertEquals(Set.of(), work.names("there"));
  }

  @ParameterizedTest
  @CsvSource({
    "unwrap ./in.zarr -o ./out.zarr, unwrap does not run on Spark",
    "rof ./in.tif -o ./out.zarr, in.tif: Spark reads and writes only OME-Zarr",
    "rof ./in.zarr -o ./out.tif, out.tif: Spark reads and writes only OME-Zarr",
    "rof s3://bucket/in.zarr -o ./out.zarr, This is a URL"
  })
  void refusesWhatDoesNotRunOnSpark(String words, String cause) throws IOException {
    Stores.scene(work.path("in.zarr"), 8, 8, 1, 1);
    work.run(new ClusterLauncher(ClusterTest::runBackwards), words).assertRefused(cause);
    assertEquals(Set.of("in.zarr", "here", "there"), work.names(""));
  }

  @Test
  void aFailureOfSparkBecomesOneLine() {
    InvalidInputException cause = new InvalidInputException("The chunk is damaged.");
    assertSame(cause, ClusterLauncher.refusal(new Exception("Job aborted", cause)));
    assertEquals(
        "Spark failed: Executor lost.",
        ClusterLauncher.refusal(new Exception("Executor lost\n\tat somewhere")).getMessage());
  }

  /** Runs a job until so many of its blocks are finished. */
  private void interrupt(String words, int blocks) {
    Launcher stopping =
        new ClusterLauncher(
            tasks -> {
              tasks.run(0, blocks, 1);
              if (chunks().stream().anyMatch(chunk -> chunk.toString().contains(".part"))) {
                throw new InvalidInputException("Interrupted.");
              }
            });
    work.run(stopping, words).assertRefused("Interrupted.");
  }

  /** Runs each partition twice, as a retry would, and none in the object that the driver holds. */
  private static void runBackwards(Tasks tasks) {
    List<long[]> ranges = Partitions.of(tasks, 1);
    Collections.reverse(ranges);
    for (long[] range : ranges) {
      copy(tasks).run(range[0], range[1], 1);
      copy(tasks).run(range[0], range[1], 1);
    }
  }

  private static Tasks copy(Tasks tasks) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(tasks);
      out.flush();
      return (Tasks)
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns the chunks of the full resolution in results and drafts. */
  private List<Path> chunks() {
    try {
      return Stores.files(work.path("there")).stream()
          .filter(file -> file.toString().matches(".*(\\.zarr|/image)/0(/\\d+)+"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path draftFile(String name) throws IOException {
    return Stores.files(work.path("there")).stream()
        .filter(file -> file.endsWith(name))
        .findFirst()
        .orElseThrow();
  }

  private static String timeless(String report) {
    return report.replaceAll("\"(seconds|threads)\": .*", "");
  }
}
