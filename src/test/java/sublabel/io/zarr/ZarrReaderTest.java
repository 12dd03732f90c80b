package sublabel.io.zarr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Walk;
import sublabel.io.ImageSource;

/** What the real packages wrote is read with its pixels, axes and scale. */
class ZarrReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "v2-raw, 1, 3, 1", "v2-big-endian, 1, 3, 1", "v2-gzip, 1, 3, 1", "v2-zstd, 1, 3, 1",
    "v2-fortran, 2, 3, 1", "v2-five-axes, 2, 3, 2", "v2-xyt, 1, 1, 2", "v2-blosc-lz4, 1, 3, 1",
    "v2-blosc-blosclz, 1, 3, 1", "v2-blosc-zstd, 1, 3, 1", "v2-blosc-zlib, 1, 3, 1",
        "v2-i1, 1, 1, 1",
    "v2-u4, 1, 1, 1", "v2-i4, 1, 1, 1", "v2-u8, 1, 1, 1", "v2-i8, 1, 1, 1",
    "v3-raw, 1, 3, 1", "v3-gzip, 1, 3, 1", "v3-checksum, 1, 3, 1", "v3-blosc, 1, 3, 1",
    "v3-transposed, 1, 3, 1", "v3-shards, 2, 3, 2", "v3-index-first, 1, 3, 1",
        "ome-zarr-0.4, 2, 3, 1",
    "ome-zarr-0.5, 2, 3, 1"
  })
  void readsAnyRectangleWithAnyCache(String name, int channels, int slices, int frames)
      throws IOException {
    Path store = Stores.unpack(name, folder);
    Random random = new Random(1);
    for (long cacheBytes : new long[] {0, 3000, 1 << 20}) {
      ZarrReader reader = new ZarrReader(store, Assertions::fail, cacheBytes);
      assertEquals(
          List.of(19, 18, channels, slices, frames),
          Stream.of(Axis.values()).map(reader::length).toList());
      for (int trial = 0; trial < 40; trial++) {
        Rectangle area = new Rectangle(random.nextInt(19), random.nextInt(18), 0, 0);
        area.setSize(1 + random.nextInt(19 - area.x), 1 + random.nextInt(18 - area.y));
        int c = random.nextInt(channels);
        int z = random.nextInt(slices);
        int t = random.nextInt(frames);
        float[] values = new float[1 + area.width * area.height];
        reader.read(new Region(c, z, t, area.x, area.y, area.width, area.height), values, 1);
        for (int i = 0; i < area.width * area.height; i++) {
          assertEquals(
              Stores.pixel(area.x + i % area.width, area.y + i / area.width, c, z, t),
              values[1 + i]);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"v2-absent", "v3-absent"})
  void absentChunksHaveTheFillValue(String name) throws IOException {
    float[] values = Stores.values(Stores.unpack(name, folder));
    for (int i = 0; i < values.length; i++) {
      int y = i / 19 % 18;
      assertEquals(y < 8 ? Stores.pixel(i % 19, y, 0, i / 19 / 18, 0) : 7.5f, values[i]);
    }
  }

  @ParameterizedTest
  @CsvSource({"\"NaN\", NaN", "\"-Infinity\", -Infinity", "\"0x40490fdb\", 3.1415927", "null, 0"})
  void readsFillValuesThatAreNoJsonNumbers(String fill, float expected) throws IOException {
    Path store = Stores.unpack("v3-absent", folder);
    Stores.edit(store.resolve("0/zarr.json"), "7\\.5", fill);
    assertEquals(expected, Stores.values(store)[19 * 17]);
  }

  @Test
  void findsNestedChunksThatTheMetadataDoesNotAnnounce() throws IOException {
    Path store = Stores.unpack("v2-five-axes", folder);
    float[] expected = Stores.values(store);
    Stores.edit(store.resolve("0/.zarray"), "dimension_separator", "unused");
    assertArrayEquals(expected, Stores.values(store));
  }

  @Test
  void keepsTheNextPlanesOfAChunkThatTheCacheCannotHold() throws IOException {
    Path store = Stores.unpack("series", folder).resolve("0");
    ZarrReader reader = new ZarrReader(store, Assertions::fail, 2400);
    Walk planes = Walk.planes(reader);
    planes.block(0).read(reader);
    Files.delete(store.resolve("0/0/0/0"));
    assertEquals(Stores.pixel(0, 0, 0, 1, 0), planes.block(1).read(reader)[0]);
    assertEquals(0, planes.block(2).read(reader)[0]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v2-five-axes", "v3-shards"})
  void readsScaleUnitsOriginAndColours(String name) throws IOException {
    CompositeImage image =
        (CompositeImage) ZarrReader.open(Stores.unpack(name, folder), Assertions::fail).metadata();
    Calibration scale = image.getCalibration();
    assertEquals(
        List.of(0.5, 0.5, "\u00B5m", 2000.0, "nm", 30.0, "sec", 5.0),
        List.of(
            scale.pixelWidth,
            scale.pixelHeight,
            scale.getUnit(),
            scale.pixelDepth,
            scale.getZUnit(),
            scale.frameInterval,
            scale.getTimeUnit(),
            scale.getX(0)));
    assertEquals(0xff00ff00, image.getChannelLut(2).getRGB(255));
    assertEquals(90, image.getChannelLut(2).max);
  }

  @Test
  void readsALowerResolutionWithItsOwnScale() throws IOException {
    Path level = Stores.unpack("ome-zarr-0.5", folder).resolve("s1");
    ImageSource reader = ZarrReader.open(level, Assertions::fail);
    ImagePlus image = reader.metadata();
    assertEquals(List.of(9, 2), List.of(reader.shape().height, reader.shape().channels));
    assertEquals(2, image.getCalibration().pixelHeight);
  }

  @Test
  void readsTheFirstImageOfBioformats2rawAndNamesTheNext() throws IOException {
    Path store = Stores.unpack("series", folder);
    assertWarns(store, "the next is " + store.resolve("1"));
    assertArrayEquals(Stores.values(Stores.unpack("v2-raw", folder)), Stores.values(store));
  }

  @Test
  void warnsOfGuessedAxesAndOfAnArrayWithoutChunks() throws IOException {
    Path store = Stores.unpack("series", folder).resolve("0");
    Files.delete(store.resolve(".zattrs"));
    assertWarns(store.resolve("0"), "taken as ZYX");
    Folders.delete(store.resolve("0/0"));
    assertWarns(store.resolve("0"), "no chunks");
  }

  @Test
  void warnsOfValuesThatLoseTheirVariationAsFloats() throws IOException {
    Path store =
        Stores.write(
            folder.resolve("wide.zarr"), 32, 8, 1, 1, (x, y, z, t) -> x % 2 == 0 ? 0x7000 : x);
    Stores.edit(store.resolve("0/.zarray"), "32(.*)32(.*)>u2", "16$116$2>u4");
    assertWarns(store, "subtract the offset first");
  }

  private static void assertWarns(Path store, String part) {
    List<String> warnings = new ArrayList<>();
    ZarrReader.open(store, warnings::add);
    assertTrue(warnings.stream().anyMatch(line -> line.contains(part)), warnings::toString);
  }
}
