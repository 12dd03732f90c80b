package sublabel.internal.solver.backend;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sublabel.internal.runtime.ArrayPool;
import sublabel.model.Grid;

/**
 * How the pixels of a grid are cut into chunks of whole rows. A <i>field</i> holds a float for each
 * pixel, as one array a chunk. The cut depends on the grid alone, never on the number of threads.
 */
public class ChunkLayout {
  /** A chunk has enough pixels to hide a loop's start, and few enough to stay in cache. */
  private static final int LEAST_PIXELS = 1024;

  private static final int MOST_PIXELS = 4096;

  /** Within those limits there are so many chunks, for threads to share. */
  private static final int CHUNKS = 64;

  private final Grid grid;
  private final ArrayPool arrays;
  private final int pixels;
  private final int chunkRows;
  private final int[] axes;
  private final int[] strides;

  /** Cuts a grid. */
  public ChunkLayout(Grid grid) {
    this(grid, new ArrayPool());
  }

  /** Cuts a grid whose fields are borrowed from a pool. */
  public ChunkLayout(Grid grid, ArrayPool arrays) {
    this(grid, arrays, grid.size());
  }

  private ChunkLayout(Grid grid, ArrayPool arrays, int pixels) {
    this.grid = grid;
    this.arrays = arrays;
    this.pixels = pixels;
    int wanted = Math.max(LEAST_PIXELS, Math.min(MOST_PIXELS, grid.size() / CHUNKS));
    chunkRows = Math.min(grid.rows(), (wanted + grid.width() - 1) / grid.width());
    int[] longAxes =
        IntStream.range(0, grid.axes()).filter(axis -> grid.length(axis) > 1).toArray();
    axes = longAxes.length > 0 ? longAxes : new int[] {0};
    strides = Arrays.stream(axes).map(grid::stride).toArray();
  }

  /** Cuts a grid that holds some pixels of another layout, with its directions and its pool. */
  ChunkLayout(Grid grid, int chunkRows, ChunkLayout whole) {
    this.grid = grid;
    this.chunkRows = chunkRows;
    pixels = grid.size();
    arrays = whole.arrays;
    axes = whole.axes;
    strides = whole.strides;
  }

  /** Returns a plane's layout whose one chunk has no pixels, for the JIT's warm-up. */
  public static ChunkLayout empty() {
    return new ChunkLayout(Grid.of(2, 2), new ArrayPool(), 0);
  }

  /** Returns whether this is a {@link PackedLayout}, whose neighbours lie at no fixed stride. */
  public boolean isPacked() {
    return false;
  }

  /** Returns the pool behind {@link #borrowFields}. */
  public ArrayPool arrays() {
    return arrays;
  }

  /** Returns the grid. */
  public Grid grid() {
    return grid;
  }

  /**
   * Returns the number of directions: the axes that are longer than one pixel, or else the first.
   */
  public int directions() {
    return axes.length;
  }

  /** Returns the grid's axis for a direction. */
  public int axis(int direction) {
    return axes[direction];
  }

  /** Returns the distance in flat index to the next pixel in a direction. */
  public int stride(int direction) {
    return strides[direction];
  }

  /** Returns the number of chunks. */
  public int chunks() {
    return (grid.rows() + chunkRows - 1) / chunkRows;
  }

  /** Returns the number of pixels in each chunk but the last, which may have fewer. */
  public int capacity() {
    return chunkRows * grid.width();
  }

  /** Returns the flat index of a chunk's first pixel. */
  public int start(int chunk) {
    return chunk * capacity();
  }

  /** Returns the number of pixels in a chunk. */
  public int length(int chunk) {
    return Math.min(capacity(), pixels - start(chunk));
  }

  /** Returns how many chunks away a pixel's farthest neighbour can be. */
  public int reach() {
    return (strides[strides.length - 1] + capacity() - 1) / capacity();
  }

  /** Returns a field of zeros. */
  public float[][] newField() {
    return newFields(1)[0];
  }

  /**
   * Returns fields of zeros, indexed by field and chunk. The arrays of one chunk lie together in
   * memory.
   */
  public float[][][] newFields(int count) {
    return fields(count, float[]::new);
  }

  /** Does the same with arrays that go back to the pool when its innermost loan is closed. */
  public float[][][] borrowFields(int count) {
    return fields(count, arrays::borrow);
  }

  /** Returns a field's values in one array. */
  public float[] flatten(float[][] field) {
    float[] flat = new float[grid.size()];
    for (int chunk = 0; chunk < field.length; chunk++) {
      System.arraycopy(field[chunk], 0, flat, start(chunk), field[chunk].length);
    }
    return flat;
  }

  /** Returns the value of each pixel's next neighbour in a direction, as {@link #shifted} does. */
  public float[] ahead(float[][] field, int chunk, int direction, float[] scratch) {
    return shifted(field, chunk, strides[direction], scratch);
  }

  /** Returns that of the neighbour before. */
  public float[] behind(float[][] field, int chunk, int direction, float[] scratch) {
    return shifted(field, chunk, -strides[direction], scratch);
  }

  private float[][][] fields(int count, IntFunction<float[]> allocator) {
    float[][][] fields = new float[count][chunks()][];
    for (int chunk = 0; chunk < chunks(); chunk++) {
      for (float[][] field : fields) {
        field[chunk] = allocator.apply(length(chunk));
      }
    }
    return fields;
  }

  /**
   * Returns the values that lie {@code distance} pixels on from those of a chunk, with 0 past
   * either end. The array is one of the field's own where that lines up, and else {@code scratch}.
   */
  public float[] shifted(float[][] field, int chunk, int distance, float[] scratch) {
    int capacity = capacity();
    int length = length(chunk);
    int from = start(chunk) + distance;
    if (from >= 0 && from % capacity == 0 && from <= grid.size() - length) {
      return field[from / capacity];
    }
    int done = Math.min(length, Math.max(0, -from));
    Arrays.fill(scratch, 0, done, 0);
    while (done < length && from + done < grid.size()) {
      float[] source = field[(from + done) / capacity];
      int offset = (from + done) % capacity;
      int count = Math.min(length - done, source.length - offset);
      System.arraycopy(source, offset, scratch, done, count);
      done += count;
    }
    Arrays.fill(scratch, done, length, 0);
    return scratch;
  }
}
