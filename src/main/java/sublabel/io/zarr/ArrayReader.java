package sublabel.io.zarr;

import java.awt.Rectangle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import sublabel.internal.blocks.Region;
import sublabel.io.Rectangles;

/**
 * Reads rectangles of the planes of a Zarr array. Thread-safe.
 *
 * <p>It caches <i>tiles</i>, the parts of one plane in one chunk. Where the chunks under a
 * rectangle are too deep for the cache, it keeps the next few planes of each; a cache of whole
 * chunks would then decode every chunk once for each of its planes.
 */
final class ArrayReader {
  /** The order of the axes in all arrays of five here. Planes are read ahead in this order. */
  static final String AXES = "XYZTC";

  private static final int X = 0;
  private static final int Y = 1;
  private static final int Z = 2;
  private static final int MOST_DECODERS = 64;

  private final ArrayMetadata array;
  private final ChunkFiles files;
  private final MemoryCache<List<Integer>> tiles;
  private final int sampleBytes;
  private final int[] arrayAxis = new int[AXES.length()];
  private final int[] shape = new int[AXES.length()];
  private final int[] chunk = new int[AXES.length()];
  private final int[] strides = new int[AXES.length()];

  /** One thread decodes under each: no chunk twice at once, and no more at once than fit. */
  private final Object[] decoders;

  /** Takes a letter of {@link #AXES} for each axis of the array. */
  ArrayReader(ArrayMetadata array, String axes, long cacheBytes) {
    this.array = array;
    files = new ChunkFiles(array);
    tiles = new MemoryCache<>(cacheBytes);
    sampleBytes = array.type.bytes();
    int[] stored = array.encoding.strides(array.chunk);
    for (int i = 0; i < AXES.length(); i++) {
      int axis = axes.indexOf(AXES.charAt(i));
      arrayAxis[i] = axis;
      shape[i] = axis < 0 ? 1 : array.shape[axis];
      chunk[i] = axis < 0 ? 1 : array.chunk[axis];
      strides[i] = axis < 0 ? 0 : stored[axis] * sampleBytes;
    }
    double fitting = MemoryCache.budget() / (ChunkFiles.COPIES * array.chunkBytes());
    decoders = new Object[(int) Math.max(1, Math.min(MOST_DECODERS, fitting))];
    Arrays.setAll(decoders, i -> new Object());
  }

  /** Returns the length along the axis of a letter. */
  int length(char axis) {
    return shape[AXES.indexOf(axis)];
  }

  /** Returns the stored samples of a small region, row by row. */
  ByteBuffer samples(Region region) {
    byte[] all = new byte[region.size() * sampleBytes];
    Rectangle area = Rectangles.of(region);
    forEachPart(
        region, (samples, part) -> Rectangles.copy(samples, 0, part, all, 0, area, sampleBytes));
    return ByteBuffer.wrap(all).order(array.encoding.byteOrder);
  }

  /** Hands out the stored samples of a region in parts, one for each chunk under it. */
  void read(Region region, BiConsumer<ByteBuffer, Rectangle> parts) {
    forEachPart(
        region,
        (samples, part) ->
            parts.accept(ByteBuffer.wrap(samples).order(array.encoding.byteOrder), part));
  }

  private void forEachPart(Region region, BiConsumer<byte[], Rectangle> parts) {
    Rectangle area = Rectangles.of(region);
    int firstColumn = area.x / chunk[X];
    int firstRow = area.y / chunk[Y];
    int columns = (area.x + area.width - 1) / chunk[X] - firstColumn + 1;
    int rows = (area.y + area.height - 1) / chunk[Y] - firstRow + 1;
    double tileBytes = (double) extent(X, 0) * extent(Y, 0) * sampleBytes + MemoryCache.ENTRY_BYTES;
    // A quarter is left for the tiles in use, and for a second reader at another plane.
    int planesAhead = (int) Math.max(1, 0.75 * tiles.capacity() / (tileBytes * columns * rows));
    for (int row = firstRow; row < firstRow + rows; row++) {
      for (int column = firstColumn; column < firstColumn + columns; column++) {
        int[] corner = {
          column * chunk[X], row * chunk[Y], region.slice, region.frame, region.channel
        };
        Rectangle tile =
            new Rectangle(corner[X], corner[Y], extent(X, corner[X]), extent(Y, corner[Y]));
        Rectangle part = tile.intersection(area);
        byte[] samples = new byte[part.width * part.height * sampleBytes];
        Rectangles.copy(tile(corner, planesAhead), 0, tile, samples, 0, part, sampleBytes);
        parts.accept(samples, part);
      }
    }
  }

  private byte[] tile(int[] corner, int planesAhead) {
    byte[] tile = tiles.get(key(corner));
    if (tile != null) {
      return tile;
    }
    int[] position = new int[array.shape.length];
    for (int i = 0; i < corner.length; i++) {
      if (arrayAxis[i] >= 0) {
        position[arrayAxis[i]] = corner[i] / chunk[i];
      }
    }
    synchronized (decoders[Math.floorMod(Arrays.hashCode(position), decoders.length)]) {
      tile = tiles.get(key(corner));
      return tile != null ? tile : decode(position, corner, planesAhead);
    }
  }

  private byte[] decode(int[] position, int[] corner, int planesAhead) {
    byte[] samples = files.decode(position);
    if (samples == null) {
      return cut(array.fill, new int[corner.length], corner);
    }
    byte[] wanted = cut(samples, strides, corner);
    tiles.put(key(corner), wanted);
    int[] next = corner.clone();
    for (int i = 1; i < planesAhead && !Arrays.equals(advance(next), corner); i++) {
      tiles.put(key(next), cut(samples, strides, next));
    }
    return wanted;
  }

  /** Moves to the next plane of a chunk, and from its last to its first. */
  private int[] advance(int[] corner) {
    for (int axis = Z; axis < corner.length; axis++) {
      int start = corner[axis] - corner[axis] % chunk[axis];
      if (++corner[axis] - start < extent(axis, start)) {
        break;
      }
      corner[axis] = start;
    }
    return corner;
  }

  /** Returns the tile at a corner, from samples that are {@code steps} bytes apart. */
  private byte[] cut(byte[] samples, int[] steps, int[] corner) {
    int start = 0;
    for (int axis = Z; axis < corner.length; axis++) {
      start += corner[axis] % chunk[axis] * steps[axis];
    }
    int width = extent(X, corner[X]);
    int height = extent(Y, corner[Y]);
    byte[] tile = new byte[width * height * sampleBytes];
    int run = steps[X] == sampleBytes ? width : 1;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x += run) {
        int from = start + y * steps[Y] + x * steps[X];
        System.arraycopy(samples, from, tile, (y * width + x) * sampleBytes, run * sampleBytes);
      }
    }
    return tile;
  }

  /** Returns how much of the chunk that begins at {@code start} is inside the array. */
  private int extent(int axis, int start) {
    return Math.min(chunk[axis], shape[axis] - start);
  }

  private static List<Integer> key(int[] corner) {
    return Arrays.asList(corner[0], corner[1], corner[2], corner[3], corner[4]);
  }
}
