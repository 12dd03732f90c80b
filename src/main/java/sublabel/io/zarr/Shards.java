package sublabel.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;
import sublabel.solver.Heap;

/** Files of Zarr v3 that each hold several chunks, and an index of their offsets and lengths. */
final class Shards {
  static final String CODEC = "sharding_indexed";

  /** Both numbers of an absent chunk have all bits set. */
  private static final long ABSENT = -1;

  private static final int MOST_CHUNKS = 1 << 26;

  /** The lengths of a chunk. */
  final int[] chunk;

  /** The number of chunks in a shard, along each axis. */
  final int[] counts;

  private final Encoding indexEncoding;
  private final int[] indexStrides;
  private final int indexBytes;
  private final boolean indexAtEnd;
  private final MemoryCache<Path> indices = new MemoryCache<>(MemoryCache.budget() / 8);

  Shards(JsonValue configuration, int[] shard) {
    int axes = shard.length;
    chunk = configuration.get("chunk_shape").lengths(axes);
    counts = new int[axes];
    double chunks = 1;
    for (int axis = 0; axis < axes; axis++) {
      counts[axis] = shard[axis] / chunk[axis];
      chunks *= counts[axis];
      if (shard[axis] % chunk[axis] != 0 || chunks > MOST_CHUNKS) {
        throw configuration
            .get("chunk_shape")
            .mustBe("a shape that tiles the shard with at most " + MOST_CHUNKS + " chunks");
      }
    }
    indexEncoding = Encoding.ofVersion3(configuration.get("index_codecs"), axes + 1);
    if (indexEncoding.fixedOverhead() < 0) {
      throw configuration.get("index_codecs").mustBe("without compression");
    }
    int[] indexShape = Arrays.copyOf(counts, axes + 1);
    indexShape[axes] = 2;
    indexStrides = indexEncoding.strides(indexShape);
    indexBytes = (int) (chunks * 2 * Long.BYTES);
    indexAtEnd = configuration.get("index_location").oneOf("end", "start").equals("end");
  }

  /** Refuses shards whose index does not fit the heap. */
  void requireMemory(String array) {
    Heap.require(2L * indexBytes, array + ": A shard's index", "save smaller shards");
  }

  /** Returns the offset and length of the chunk at a position in the array, if it is there. */
  long @Nullable [] find(Path file, FileChannel shard, int[] position)
      throws IOException, DataFormatException {
    ByteBuffer index = ByteBuffer.wrap(index(file, shard)).order(indexEncoding.byteOrder);
    int entry = 0;
    for (int axis = 0; axis < counts.length; axis++) {
      entry += position[axis] % counts[axis] * indexStrides[axis];
    }
    long offset = index.getLong(entry * Long.BYTES);
    long length = index.getLong((entry + indexStrides[counts.length]) * Long.BYTES);
    if (offset == ABSENT && length == ABSENT) {
      return null;
    }
    if (offset < 0 || length < 0 || length > shard.size() - offset) {
      throw new DataFormatException("its index points outside it");
    }
    return new long[] {offset, length};
  }

  private byte[] index(Path file, FileChannel shard) throws IOException, DataFormatException {
    byte[] index = indices.get(file);
    if (index == null) {
      int length = indexBytes + indexEncoding.fixedOverhead();
      if (shard.size() < length) {
        throw new DataFormatException("it is shorter than its index");
      }
      byte[] stored = ChunkFiles.read(shard, indexAtEnd ? shard.size() - length : 0, length);
      index = indexEncoding.decode(stored, indexBytes);
      indices.put(file, index);
    }
    return index;
  }
}
