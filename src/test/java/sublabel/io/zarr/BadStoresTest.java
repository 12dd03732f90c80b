package sublabel.io.zarr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.model.InvalidInputException;

/** A store that cannot be read as it was meant is refused in one line that names the cause. */
class BadStoresTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v2-zstd     | 0/.zarray   | "zstd"             | "jpegxl"                   | codec "jpegxl" is not supported
          v3-gzip     | 0/zarr.json | "gzip"             | "zfp"                      | codec "zfp" is not supported
          v2-raw      | 0/.zarray   | "filters": null    | "filters":[{"id":"delta"}] | filter "delta" is not supported
          v3-raw      | 0/zarr.json | "attributes"       | "novelty"                  | extension "novelty"
          v3-raw      | 0/zarr.json | "regular"          | "rectilinear"              | chunk_grid.name must be "regular"
          v2-raw      | 0/.zarray   | <u2                | <c8                        | dtype must be a type of integers or real numbers
          v2-raw      | 0/.zarray   | "chunks": .*?]     | "chunks":[900,9000,9000]   | A chunk takes 139045 MB
          v2-raw      | 0/.zarray   | "chunks": .*?]     | "chunks":[2,8,0]           | chunks[2] must be a whole number from 1
          v2-raw      | 0/.zarray   | "chunks": .*?]     | "chunks":[2,8,17]          | it holds 512 bytes, not 544
          v2-raw      | 0/.zarray   | "shape": .*?]      | "shape":[3,1e9,1e9]        | over the limit
          v2-raw      | 0/.zarray   | "shape": .*?]      | "shape":[7]                | shape must be 2 to 5 lengths
          v2-raw      | 0/.zarray   | }\\s*$             | ''                         | no valid JSON
          v2-raw      | .zattrs     | "path": "0"        | "path":"../other.zarr/0"   | "../other.zarr/0" leads outside the store
          v3-raw      | zarr.json   | "path": "0"        | "path":"0/../.."           | "0/../.." leads outside the store
          series      | OME/.zattrs | "0"                | ".."                       | ".." leads outside the store
          v2-raw      | .zattrs     | "path": "0"        | "path":"7"                 | pixels are missing
          v2-raw      | .zattrs     | "name": "z"        | "name":"x"                 | axes must be x and y
          v2-raw      | .zattrs     | multiscales        | other                      | no OME-Zarr image
          """)
  void refusesMetadata(String name, String file, String pattern, String replacement, String cause)
      throws IOException {
    Path store = Stores.unpack(name, folder);
    Stores.edit(store.resolve(file), pattern, replacement);
    assertRefused(store, cause);
  }

  @Test
  void refusesAnAbsolutePathAndALinkThatLeadOutside() throws IOException {
    Path other = Stores.unpack("v2-gzip", folder).resolve("0");
    Path store = Stores.unpack("v2-raw", folder);
    Folders.delete(store.resolve("0"));
    Files.createSymbolicLink(store.resolve("0"), other);
    assertRefused(store, "leads outside the store");
    Stores.edit(store.resolve(".zattrs"), "\"0\"", "\"" + other + "\"");
    assertRefused(store, "leads outside the store");
  }

  @Test
  void refusesAChunkThatIsALinkToNothing() throws IOException {
    Path store = Stores.unpack("v2-raw", folder);
    Files.delete(store.resolve("0/1.1.0"));
    Files.createSymbolicLink(store.resolve("0/1.1.0"), folder.resolve("not-fetched"));
    assertRefused(store, "1.1.0: The chunk is a link");
  }

  @Test
  void refusesAPlateAndAWellWithAnImageToGiveInstead() throws IOException {
    Path plate = Stores.unpack("plate", folder);
    Path image = plate.resolve("B/3/0");
    assertRefused(plate, "This is a plate; give one image in it, such as " + image + ".");
    assertRefused(plate.resolve("B/3"), "such as " + image + ".");
    assertEquals(19 * 18 * 3, Stores.values(image).length);
  }

  @ParameterizedTest
  @CsvSource({
    "v2-raw, 0/0.1.0, false",
    "v2-blosc-lz4, 0/0.1.0, false",
    "v2-big-endian, 0/0.1.0, true",
    "v2-gzip, 0/0.1.0, true",
    "v2-zstd, 0/0.1.0, true",
    "v3-checksum, 0/c/0/1/0, true",
    "v3-shards, 0/c/0/0/0/1/0, true"
  })
  void refusesAChunkThatIsCutOffOrFailsItsChecksum(String name, String chunk, boolean checked)
      throws IOException {
    Path store = Stores.unpack(name, folder);
    Path file = store.resolve(chunk);
    float[] values = Stores.values(store);
    byte[] whole = Files.readAllBytes(file);
    for (int at = 0; at < whole.length; at += 1 + whole.length / 60) {
      Files.write(file, Arrays.copyOf(whole, at));
      assertRefused(
          store, file + ": The " + (name.endsWith("shards") ? "shard" : "chunk") + " is damaged");
      if (checked) {
        byte[] flipped = whole.clone();
        flipped[at] ^= 4;
        Files.write(file, flipped);
        try {
          // Some bytes of a header bear on no pixel.
          assertArrayEquals(values, Stores.values(store));
        } catch (InvalidInputException refusal) {
          assertTrue(refusal.getMessage().startsWith(file + ": "), refusal.getMessage());
        }
      }
    }
  }

  private static void assertRefused(Path store, String cause) {
    String message =
        assertThrows(InvalidInputException.class, () -> Stores.values(store)).getMessage();
    assertTrue(message.startsWith(store.toString()) && message.contains(cause), message);
    assertEquals(1, message.lines().count(), message);
  }
}
