package sublabel.io.zarr;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;

/** How the samples of a chunk become bytes: the order of its axes and bytes, then the codecs. */
final class Encoding {
  final ByteOrder byteOrder;

  /** The array's axes in the order in which they are stored, the slowest first. */
  private final int[] axisOrder;

  private final List<Codec> codecs;

  private Encoding(ByteOrder byteOrder, int[] axisOrder, List<Codec> codecs) {
    this.byteOrder = byteOrder;
    this.axisOrder = axisOrder;
    this.codecs = codecs;
  }

  /** Reads the encoding from the {@code .zarray} of Zarr v2. */
  static Encoding ofVersion2(JsonValue array, int axes) {
    for (JsonValue filter : array.get("filters").list()) {
      throw array.refusal("The filter " + filter.get("id") + " is not supported.");
    }
    List<Codec> codecs = new ArrayList<>();
    if (array.get("compressor").isPresent()) {
      codecs.add(Codec.named(array.get("compressor").get("id")));
    }
    boolean fortran = array.get("order").oneOf("C", "F").equals("F");
    return new Encoding(
        array.get("dtype").text().startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        IntStream.range(0, axes).map(axis -> fortran ? axes - 1 - axis : axis).toArray(),
        codecs);
  }

  /** Reads a list of Zarr v3 codecs: any transpositions, then "bytes", then any others. */
  static Encoding ofVersion3(JsonValue list, int axes) {
    int[] order = IntStream.range(0, axes).toArray();
    ByteOrder byteOrder = null;
    List<Codec> codecs = new ArrayList<>();
    for (JsonValue codec : list.list()) {
      JsonValue name = codec.isObject() ? codec.get("name") : codec;
      JsonValue configuration = codec.get("configuration");
      if (byteOrder == null && name.text().equals("transpose")) {
        order = transposed(order, configuration.get("order"));
      } else if (byteOrder == null && name.text().equals("bytes")) {
        boolean big = configuration.get("endian").oneOf("little", "big").equals("big");
        byteOrder = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      } else if (name.text().equals(Shards.CODEC)) {
        throw list.refusal("Shards that are nested, or encoded as a whole, are not supported.");
      } else {
        codecs.add(Codec.named(name));
        if (byteOrder == null) {
          break;
        }
      }
    }
    if (byteOrder == null) {
      throw list.mustBe("a list with \"bytes\" before any compression");
    }
    return new Encoding(byteOrder, order, codecs);
  }

  /** Returns how many samples apart the neighbours along each axis of a chunk are. */
  int[] strides(int[] chunk) {
    int[] strides = new int[chunk.length];
    for (int i = chunk.length - 1, stride = 1; i >= 0; i--) {
      strides[axisOrder[i]] = stride;
      stride *= chunk[axisOrder[i]];
    }
    return strides;
  }

  /** Returns the bytes that checksums add, or -1 if a compression makes the length vary. */
  int fixedOverhead() {
    return codecs.stream().allMatch(Codec.CRC32C::equals) ? codecs.size() * Integer.BYTES : -1;
  }

  /** Returns the samples, which must take exactly {@code length} bytes. */
  byte[] decode(byte[] stored, int length) throws DataFormatException {
    byte[] bytes = stored;
    for (int i = codecs.size() - 1; i >= 0; i--) {
      bytes = codecs.get(i).decode(bytes, i == 0 ? length : Codec.encodedLimit(length));
    }
    if (bytes.length != length) {
      throw new DataFormatException("it holds " + bytes.length + " bytes, not " + length);
    }
    return bytes;
  }

  private static int[] transposed(int[] order, JsonValue permutation) {
    int[] result =
        permutation.list(order.length).stream()
            .mapToInt(axis -> order[axis.integer(0, order.length - 1)])
            .toArray();
    if (Arrays.stream(result).distinct().count() != order.length) {
      throw permutation.mustBe("a permutation of the axes");
    }
    return result;
  }
}
