package sublabel.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.google.gson.JsonObject;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.ByteBuffer;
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
import sublabel.io.Fixtures;
import sublabel.io.zarr.Stores;

/** OME-Zarr on the command line gives what TIFF gives, and replaces only its own results. */
class ZarrTest {
  private Workspace work;

  @BeforeEach
  void start(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "ome-zarr-0.4, rof --lambda 0.2",
    "ome-zarr-0.5, robust",
    "v3-shards, rof --dims 3 --lambda 0.2 --output float",
    "v2-zstd, focus",
    "v2-raw, unwrap --period 101",
    "v2-raw, rof --axes XYT --lambda 0.2"
  })
  void aStoreGivesTheResultOfTheSameTiff(String name, String job) throws IOException {
    Path store = Stores.unpack(name, work.folder());
    ImagePlus same = Stores.open(store).metadata().duplicate();
    assertArrayEquals(
        Stores.values(store), Stores.values(Fixtures.write(same, work.path("in.tif"))));
    JsonObject options = work.options(job + " ./in.tif -o ./out.tif");
    assertEquals(options, work.options(job + " ./" + name + ".zarr -o ./out.ome.zarr"));
    assertArrayEquals(
        Stores.values(work.path("out.tif")), Stores.values(work.path("out.ome.zarr")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"8-bit.tif", "hyperstack-imagej.tif", "portrait.png", "no-data-double.tif"})
  void anyTypeOfResultIsWritten(String fixture) throws IOException {
    work.add(fixture, fixture);
    work.run("rof ./" + fixture + " -o ./out.tif --lambda 0.1").assertDone();
    work.run("rof ./" + fixture + " -o ./out.zarr --lambda 0.1").assertDone();
    assertArrayEquals(Stores.values(work.path("out.tif")), Stores.values(work.path("out.zarr")));
  }

  @Test
  void theResultKeepsScaleUnitsAndChannels() throws IOException {
    Stores.unpack("v3-shards", work.folder());
    work.run("rof ./v3-shards.zarr -o ./out.zarr --lambda 0.1").assertDone();
    Calibration scale = Stores.open(work.path("out.zarr")).metadata().getCalibration();
    assertEquals(
        List.of(0.5, "\u00B5m", 2000.0, "nm", 30.0, "sec", 5.0),
        List.of(
            scale.pixelWidth,
            scale.getUnit(),
            scale.pixelDepth,
            scale.getZUnit(),
            scale.frameInterval,
            scale.getTimeUnit(),
            scale.getX(0)));
    JsonObject omero = work.json("out.zarr/.zattrs").getAsJsonObject().getAsJsonObject("omero");
    JsonObject second = omero.getAsJsonArray("channels").get(1).getAsJsonObject();
    assertEquals(
        "GFP 00FF00", second.get("label").getAsString() + " " + second.get("color").getAsString());
  }

  @Test
  void eachLevelOfThePyramidIsTheMeanOfTheOneBefore() throws IOException {
    Stores.scene(work.path("in.zarr"), 1031, 7, 1, 2);
    work.run("rof ./in.zarr -o ./out.zarr --lambda 0.01 --output float").assertDone();
    assertEquals(Set.of(".zattrs", ".zgroup", "0", "1", "2", "3"), work.names("out.zarr"));
    float[] fine = Stores.values(work.path("out.zarr"));
    float[] coarse = Stores.values(work.path("out.zarr/1"));
    assertEquals(2 * 516 * 4, coarse.length);
    for (int i = 0; i < coarse.length; i++) {
      double sum = 0;
      for (int corner = 0; corner < 4; corner++) {
        int x = Math.min(1030, 2 * (i % 516) + corner % 2);
        int y = Math.min(6, 2 * (i / 516 % 4) + corner / 2);
        sum += fine[(i / (516 * 4) * 7 + y) * 1031 + x];
      }
      assertEquals(sum / 4, coarse[i], 1e-3);
    }
    Calibration scale = Stores.open(work.path("out.zarr/1")).metadata().getCalibration();
    assertEquals(
        List.of(1.0, 0.25, 2.0), List.of(scale.pixelWidth, scale.getX(0), scale.pixelDepth));
  }

  @Test
  void aBatchTakesStoresBesideFiles() throws IOException {
    work.add("in/a.tif", "8-bit.tif");
    Stores.scene(work.path("in/b.ome.zarr"), 9, 8, 1, 1);
    work.run("rof ./in -o ./out").assertDone();
    assertEquals(Set.of("a.tif", "b.ome.zarr"), work.names("out"));
  }

  @Test
  void anOlderResultIsReplacedUnlessSomethingWasAddedToIt() throws IOException {
    Stores.scene(work.path("in.zarr"), 9, 8, 1, 1);
    work.run("rof ./in.zarr -o ./out.zarr --lambda 0.01").assertDone();
    Map<String, ByteBuffer> older = Stores.content(work.path("out.zarr"));
    work.run("rof ./in.zarr -o ./out.zarr --lambda 1").assertDone();
    assertNotEquals(older, Stores.content(work.path("out.zarr")));
    Files.createDirectory(work.path("out.zarr/labels"));
    work.run("rof ./in.zarr -o ./out.zarr").assertRefused("\"labels\" was added");
    assertEquals(Set.of("in.zarr", "out.zarr"), work.names(""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rof ./result.zarr -o ./result.zarr                      | an input
          rof ./result.zarr/0 -o ./result.zarr                    | an input
          rof ./result.zarr -o ./link.zarr                        | an input
          rof ./in.zarr -o ./in.zarr/inner.zarr                   | inside an input
          rof ./in.zarr -o ./a.tif --report ./in.zarr/.zattrs     | inside an input
          rof ./in.zarr -o ./result.zarr --report ./result.zarr/r | inside another
          rof ./result.zarr -o ./in.zarr                          | not a Zarr result
          rof ./in.zarr -o ./notes.zarr                           | not a Zarr result
          rof ./in.zarr -o ./file.zarr                            | not a Zarr result
          rof ./in.zarr -o ./absent/out.zarr                      | no folder
          rof ./absent.zarr -o ./result.zarr                      | no such folder
          rof ./notes.zarr -o ./result.zarr                       | no OME-Zarr image
          rof ./damaged.zarr -o ./result.zarr --lambda 1          | 2.0.0.0: The chunk is damaged
          focus ./in.zarr ./result.zarr -o ./out.zarr             | give it alone
          """)
  void aRefusalChangesNothing(String words, String cause) throws IOException {
    Stores.scene(work.path("in.zarr"), 9, 8, 1, 1);
    Files.writeString(
        Stores.scene(work.path("damaged.zarr"), 9, 8, 1, 3).resolve("0/2.0.0.0"), "x");
    work.run("rof ./in.zarr -o ./result.zarr --lambda 0.1").assertDone();
    Files.createSymbolicLink(work.path("link.zarr"), work.path("result.zarr"));
    work.add("notes.zarr/a.tif", "8-bit.tif");
    work.add("file.zarr", "8-bit.tif");
    Map<String, ByteBuffer> before = Stores.content(work.folder());
    Set<String> names = work.names("");
    work.run(words).assertRefused(cause);
    assertEquals(before, Stores.content(work.folder()));
    assertEquals(names, work.names(""));
  }
}
