package sublabel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import sublabel.Programs;
import sublabel.internal.blocks.Region;
import sublabel.io.zarr.Stores;

/** What only processes can show of OME-Zarr: another reader, a small heap, a kill, a full disk. */
class ZarrIT {
  private static final String JAR = System.getProperty("sublabel.cliJar");
  private static final String ROF = "rof in.zarr -o out.zarr --lambda 0.05";

  @TempDir Path logs;
  private Workspace work;

  @BeforeEach
  void start(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @Test
  void theOmeZarrPackageReadsEveryLevelOfAResult() throws Exception {
    Path python = Programs.find("zarr", "python");
    Stores.scene(work.path("in.zarr"), 601, 30, 2, 2);
    run(java("-Xmx256m", ROF)).assertDone();
    Path script = Path.of(Stores.class.getResource("describe.py").toURI());
    Outcome read = run(List.of(python.toString(), script.toString(), "out.zarr")).assertDone();
    assertEquals(
        List.of(
            "t: z:micrometer y:micrometer x:micrometer",
            "uint16 (2, 2, 30, 601) [1.0, 2.0, 0.5, 0.5] " + checksum("out.zarr/0"),
            "uint16 (2, 2, 15, 301) [1.0, 2.0, 1.0, 1.0] " + checksum("out.zarr/1"),
            "uint16 (2, 2, 8, 151) [1.0, 2.0, 2.0, 2.0] " + checksum("out.zarr/2")),
        read.out().lines().toList());
  }

  @Test
  void aPlaneMayExceedTheHeap() throws Exception {
    Stores.write(work.path("in.zarr"), 300, 300, 1, 1, (x, y, z, t) -> 1000);
    Stores.edit(work.path("in.zarr/0/.zarray"), "300, 300", "6000, 6000");
    // In large regions the collector loses more between large arrays, so the caches must give way.
    run(java("-Xmx64m -XX:+UseG1GC -XX:G1HeapRegionSize=4m", ROF + " --iterations 3")).assertDone();
    float[] row = new float[6000];
    Stores.open(work.path("out.zarr"))
        .hyperstack()
        .read(new Region(0, 0, 0, 0, 100, 6000, 1), row, 0);
    assertArrayEquals(new float[] {1000, 0, 0}, new float[] {row[100], row[400], row[5999]}, 2);
  }

  @Test
  void aChunkThatExceedsTheHeapIsRefused() throws Exception {
    Stores.write(work.path("in.zarr"), 8, 8, 1, 1, (x, y, z, t) -> x);
    Stores.edit(work.path("in.zarr/0/.zarray"), "8, 8(.*)8, 8", "9000, 9000$19000, 9000");
    run(java("-Xmx64m", ROF)).assertRefused("in.zarr/0: Decoding a chunk needs");
    assertEquals(Set.of("in.zarr"), work.names(""));
  }

  @Test
  @Timeout(180)
  void aRunGoesOnAfterASignalAndAKill() throws Exception {
    Stores.scene(work.path("in.zarr"), 128, 128, 1, 200);
    for (boolean killed : List.of(false, true)) {
      long before = finishedBlocks();
      Process process =
          new ProcessBuilder(java("-Xmx256m", ROF)).directory(work.folder().toFile()).start();
      try {
        while (finishedBlocks() == before && process.isAlive()) {
          Thread.sleep(5);
        }
        if (!killed) {
          process.toHandle().destroy();
          assertFalse(
              new String(process.getErrorStream().readAllBytes(), UTF_8).contains("Exception"));
        }
      } finally {
        process.destroyForcibly().waitFor();
      }
      assertEquals(Set.of("in.zarr", ".out.zarr.part"), work.names(""));
    }
    assertResumed(java("-Xmx256m", ROF));
  }

  /** Under these limits the library of Blosc cannot be unpacked either, so zlib stands in. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aRunGoesOnAfterAFullDisk() throws Exception {
    Random random = new Random(1);
    Stores.write(
        work.path("in.zarr"), 256, 256, 1, 3, (x, y, z, t) -> t < 2 ? x : random.nextInt(60000));
    run(withFilesUpTo(64)).assertRefused("out.zarr: The file cannot be written");
    assertEquals(Set.of("in.zarr", ".out.zarr.part"), work.names(""));
    assertResumed(withFilesUpTo(512));
  }

  private void assertResumed(List<String> command) throws Exception {
    long finished = finishedBlocks();
    String out = run(command).assertDone().out();
    assertTrue(finished >= 2 && out.contains("had finished " + finished + " of"), out);
    assertEquals(Set.of("in.zarr", "out.zarr"), work.names(""));
    work.run("rof ./in.zarr -o ./whole.tif --lambda 0.05").assertDone();
    assertArrayEquals(Stores.values(work.path("whole.tif")), Stores.values(work.path("out.zarr")));
  }

  private long finishedBlocks() throws IOException {
    if (!Files.exists(work.path(".out.zarr.part"))) {
      return 0;
    }
    try (Stream<Path> runs = Files.list(work.path(".out.zarr.part"))) {
      return runs.map(run -> run.resolve("blocks/0/0").toFile().list())
          .mapToLong(names -> names == null ? 0 : names.length)
          .sum();
    }
  }

  private long checksum(String level) {
    float[] values = Stores.values(work.path(level));
    return IntStream.range(0, values.length)
        .mapToLong(i -> Math.round(values[i]) * (i % 1009L))
        .sum();
  }

  private static List<String> withFilesUpTo(int kilobytes) {
    List<String> command =
        new ArrayList<>(List.of("bash", "-c", "ulimit -f " + kilobytes + "; exec \"$@\"", "-"));
    // On one thread the blocks are written in order, so the small ones precede the failure.
    command.addAll(java("-Xmx256m", ROF + " --threads 1"));
    return command;
  }

  private static List<String> java(String heap, String words) {
    List<String> command = new ArrayList<>(List.of(Outcome.JAVA));
    command.addAll(List.of(heap.split(" ")));
    command.addAll(List.of("-jar", JAR));
    command.addAll(List.of(words.split(" ")));
    return command;
  }

  private Outcome run(List<String> command) throws Exception {
    return Outcome.of(new ProcessBuilder(command).directory(work.folder().toFile()), logs);
  }
}
