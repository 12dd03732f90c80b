package sublabel.io.zarr;

import com.google.gson.JsonPrimitive;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import sublabel.io.SampleType;

/** What {@code .zarray} (Zarr v2) or {@code zarr.json} (v3) says of an array. */
final class ArrayMetadata {
  private static final int MOST_AXES = 5;

  /** The keys of Zarr v3. A reader must refuse any other, unless that says it need not. */
  private static final List<String> KEYS =
      Arrays.asList(
          ("zarr_format node_type shape data_type chunk_grid chunk_key_encoding fill_value codecs"
                  + " attributes storage_transformers dimension_names")
              .split(" "));

  final Path folder;
  final int[] shape;

  /** The lengths of what is decoded at once: with shards, of an inner chunk. */
  final int[] chunk;

  final SampleType type;
  final Encoding encoding;
  final @Nullable Shards shards;

  /** One sample, which stands for all those of an absent chunk. */
  final byte[] fill;

  private final String keyPrefix;
  private final String separator;

  ArrayMetadata(Path folder) {
    this.folder = folder;
    boolean version3 = Files.exists(folder.resolve("zarr.json"));
    JsonValue json = JsonValue.read(folder.resolve(version3 ? "zarr.json" : ".zarray"));
    if (!json.isPresent()) {
      throw json.refusal("There is no such file, so the image's pixels are missing.");
    }
    json.get("zarr_format").oneOf(version3 ? "3" : "2");
    int axes = json.get("shape").list().size();
    if (axes < 2 || axes > MOST_AXES) {
      throw json.get("shape").mustBe("2 to " + MOST_AXES + " lengths");
    }
    shape = json.get("shape").lengths(axes);
    type = type(json.get(version3 ? "data_type" : "dtype"));
    if (version3) {
      requireUnderstood(json);
      int[] grid = json.get("chunk_grid").get("configuration").get("chunk_shape").lengths(axes);
      JsonValue codecs = json.get("codecs");
      JsonValue sharding = codecs.first().get("configuration");
      boolean sharded =
          codecs.list().size() == 1 && codecs.first().get("name").text("").equals(Shards.CODEC);
      shards = sharded ? new Shards(sharding, grid) : null;
      chunk = shards == null ? grid : shards.chunk;
      encoding = Encoding.ofVersion3(sharded ? sharding.get("codecs") : codecs, axes);
      JsonValue keys = json.get("chunk_key_encoding");
      JsonValue given = keys.get("configuration").get("separator");
      boolean prefixed =
          (keys.isObject() ? keys.get("name") : keys).oneOf("default", "v2").equals("default");
      separator = prefixed ? given.oneOf("/", ".") : given.oneOf(".", "/");
      keyPrefix = prefixed ? "c" + separator : "";
    } else {
      shards = null;
      chunk = json.get("chunks").lengths(axes);
      encoding = Encoding.ofVersion2(json, axes);
      // Early writers of OME-Zarr nested the chunks without saying so.
      JsonValue given = json.get("dimension_separator");
      separator =
          Files.isDirectory(folder.resolve("0")) ? given.oneOf("/", ".") : given.oneOf(".", "/");
      keyPrefix = "";
    }
    fill = fill(json.get("fill_value"), type, encoding.byteOrder);
  }

  /** Returns NumPy's name of a type, without the byte order: "u2". */
  static String numpyName(SampleType type) {
    return type.name().substring(0, 1).toLowerCase(Locale.ROOT) + type.bytes();
  }

  /** Returns the bytes of a decoded chunk. */
  double chunkBytes() {
    return Arrays.stream(chunk).asDoubleStream().reduce(type.bytes(), (a, b) -> a * b);
  }

  /** Returns the file that holds the chunk at a position in the grid of chunks. */
  Path file(int[] position) {
    StringJoiner key = new StringJoiner(separator, keyPrefix, "");
    for (int axis = 0; axis < position.length; axis++) {
      key.add(Integer.toString(position[axis] / (shards == null ? 1 : shards.counts[axis])));
    }
    return folder.resolve(key.toString());
  }

  private static void requireUnderstood(JsonValue json) {
    json.get("node_type").oneOf("array");
    json.get("chunk_grid").get("name").oneOf("regular");
    if (!json.get("storage_transformers").list().isEmpty()) {
      throw json.get("storage_transformers").mustBe("empty");
    }
    for (String key : json.names()) {
      if (!KEYS.contains(key) && !json.get(key).get("must_understand").text("").equals("false")) {
        throw json.refusal("The extension " + new JsonPrimitive(key) + " is not supported.");
      }
    }
  }

  private static SampleType type(JsonValue name) {
    String text = name.text("");
    for (SampleType type : SampleType.values()) {
      if (text.equalsIgnoreCase(type.name()) || text.matches("[<>|]" + numpyName(type))) {
        return type;
      }
    }
    if (text.matches("bool|\\|b1")) {
      return SampleType.UINT8;
    }
    throw name.mustBe("a type of integers or real numbers");
  }

  private static byte[] fill(JsonValue value, SampleType type, ByteOrder order) {
    String text = value.isPresent() ? value.text() : "false";
    if (text.matches("0x\\p{XDigit}{" + 2 * type.bytes() + "}")) {
      return sample(Long.parseUnsignedLong(text.substring(2), 16), type, order);
    }
    if (text.matches("true|false")) {
      return type.encode(text.equals("true") ? 1 : 0, order);
    }
    if (type.name().startsWith("FLOAT")) {
      double number = text.matches("NaN|-?Infinity") ? Double.parseDouble(text) : value.number();
      return type == SampleType.FLOAT16
          ? sample(half(number), type, order)
          : type.encode(number, order);
    }
    double number = value.number();
    return sample(number < 0x1p63 ? (long) number : (long) (number / 2) << 1, type, order);
  }

  private static byte[] sample(long bits, SampleType type, ByteOrder order) {
    byte[] all = ByteBuffer.allocate(Long.BYTES).order(order).putLong(bits).array();
    int start = order == ByteOrder.BIG_ENDIAN ? Long.BYTES - type.bytes() : 0;
    return Arrays.copyOfRange(all, start, start + type.bytes());
  }

  /**
   * Returns the bits of the nearest IEEE 754 binary16: a sign, 5 of exponent and 10 of fraction.
   */
  private static long half(double value) {
    if (Double.isNaN(value)) {
      return 0x7e00;
    }
    double size = Math.min(Math.abs(value), 0x1p16);
    int exponent = Math.max(-14, Math.getExponent(size));
    long bits = ((exponent + 14L) << 10) + (long) Math.rint(Math.scalb(size, 10 - exponent));
    return value < 0 ? bits | 0x8000 : bits;
  }
}
