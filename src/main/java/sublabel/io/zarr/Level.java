package sublabel.io.zarr;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.StringJoiner;
import java.util.zip.DataFormatException;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;
import sublabel.io.Failures;
import sublabel.io.FileNames;
import sublabel.io.FileShape;
import sublabel.io.PixelType;
import sublabel.io.SampleType;

/**
 * One resolution of a result: a Zarr v2 array whose chunks are each a rectangle of one plane. Red,
 * green and blue are three channels.
 */
final class Level implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Each level has half the width and height of the one before, rounded up. */
  final int number;

  final int width;
  final int height;
  final int channels;
  final int slices;
  final int frames;
  final ChunkGrid grid;

  /** Letters of TCZYX. */
  final String axes;

  private final PixelType type;
  private final DraftFolder folder;

  /** Returns the full resolution. */
  Level(DraftFolder folder, FileShape shape, String axes, ChunkGrid grid) {
    this.folder = folder;
    this.axes = axes;
    number = 0;
    width = shape.width;
    height = shape.height;
    channels = shape.length(Axis.C);
    slices = shape.slices;
    frames = shape.frames;
    type = shape.type == PixelType.RGB ? PixelType.UINT8 : shape.type;
    this.grid = grid.within(width, height);
  }

  /** Returns the level after another. */
  Level(Level finer) {
    folder = finer.folder;
    axes = finer.axes;
    number = finer.number + 1;
    width = finer.width - finer.width / 2;
    height = finer.height - finer.height / 2;
    channels = finer.channels;
    slices = finer.slices;
    frames = finer.frames;
    type = finer.type;
    grid = ChunkGrid.USUAL.within(width, height);
  }

  boolean has(Region chunk) {
    return folder.holdsBytes(name(chunk));
  }

  /** Returns the samples of a chunk; zeros, if it was not written. */
  byte[] read(Region chunk) {
    byte[] stored = folder.read(name(chunk));
    int length = chunk.size() * type.bytes();
    try {
      byte[] samples =
          stored == null ? new byte[length] : folder.compressor().codec.decode(stored, length);
      if (samples.length != length) {
        throw new DataFormatException("it is too short");
      }
      return samples;
    } catch (DataFormatException e) {
      throw new DamagedChunkException(
          String.format(
              "%s: The chunk %s of the draft is damaged (%s); run the command again.",
              FileNames.text(folder.result()), name(chunk), Failures.reason(e)),
          e);
    }
  }

  /** Returns the values of such samples. */
  float[] values(byte[] samples) {
    return sampleType().toFloats(ByteBuffer.wrap(samples).order(LITTLE_ENDIAN), 1, 0, Double.NaN);
  }

  /** Writes a chunk. Integer types get the nearest value that they can hold. */
  void write(Region chunk, float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * type.bytes()).order(LITTLE_ENDIAN);
    if (type == PixelType.FLOAT32) {
      bytes.asFloatBuffer().put(values);
    } else if (type == PixelType.UINT8) {
      for (float value : values) {
        bytes.put((byte) type.level(value));
      }
    } else {
      for (float value : values) {
        bytes.putShort((short) type.level(value));
      }
    }
    folder.write(name(chunk), folder.compressor().compress(bytes.array(), type.bytes()));
  }

  /** Returns the content of {@code .zarray}. */
  JsonObject metadata() {
    JsonObject json = new JsonObject();
    json.addProperty("zarr_format", 2);
    json.add("shape", byAxis(frames, channels, slices, height, width));
    json.add("chunks", byAxis(1, 1, 1, grid.height, grid.width));
    json.addProperty(
        "dtype", (type.bytes() == 1 ? "|" : "<") + ArrayMetadata.numpyName(sampleType()));
    json.add("compressor", folder.compressor().metadata());
    json.addProperty("fill_value", 0);
    json.addProperty("order", "C");
    json.add("filters", JsonNull.INSTANCE);
    json.addProperty("dimension_separator", "/");
    return json;
  }

  /** Returns, of a value for each of TCZYX, those of the array's axes. */
  JsonArray byAxis(Number... values) {
    JsonArray list = new JsonArray();
    axes.chars().forEach(letter -> list.add(values["TCZYX".indexOf(letter)]));
    return list;
  }

  /** Returns the path of a chunk in the draft. */
  String name(Region chunk) {
    StringJoiner name = new StringJoiner("/").add(DraftFolder.IMAGE).add(Integer.toString(number));
    byAxis(chunk.frame, chunk.channel, chunk.slice, chunk.y / grid.height, chunk.x / grid.width)
        .forEach(index -> name.add(index.toString()));
    return name.toString();
  }

  private SampleType sampleType() {
    return SampleType.valueOf(type.name());
  }
}
