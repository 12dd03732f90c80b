package sublabel.internal.solver.lifted;

import java.util.Arrays;
import sublabel.internal.runtime.Box;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.PackedLayout;
import sublabel.model.Energy;
import sublabel.model.TotalVariation;
import sublabel.model.TruncatedQuadratic;

/**
 * The pixels of a tile at which a descent on the truncated quadratic cost may have taken the wrong
 * valley, with their surroundings: those far from their data or with none, and those at a step so
 * high that giving up its pixels might pay.
 */
final class DoubtfulPixels {
  /**
   * The distance from the data, in radii of the dip, past which a pixel is doubtful. On six real
   * frames, the energy ended up to 0.05%, 0.06% and 0.09% over that of lifting all pixels with 0.7,
   * 0.8 and 0.9.
   */
  private static final double DISTANCE = 0.75;

  /**
   * The surroundings reach so many steps along the axes. On ten noisy images, the energy ended up
   * to 0.13%, 0.05% and 0.03% over that of lifting all pixels with 1, 2 and 3 steps.
   */
  private static final int STEPS = 2;

  private final Tile tile;
  private final TruncatedQuadratic cost;
  private final float[][] data;

  /** For each pixel, 1 more than its steps from a doubtful one; 0 if it is too far from all. */
  private final byte[] levels;

  /** The pixels that have a level, in the order of their levels. */
  private int[] queue;

  private int count;

  /** Compares the fields of a tile's values and data. */
  DoubtfulPixels(
      Tile tile, EdgeWeights edges, TruncatedQuadratic cost, float[][] data, float[][] values) {
    this.tile = tile;
    this.cost = cost;
    this.data = data;
    ChunkLayout layout = tile.layout();
    levels = new byte[layout.grid().size()];
    queue = new int[levels.length / 16 + 1];
    float limit = distance(cost);
    for (int chunk = 0; chunk < data.length; chunk++) {
      seed(data[chunk], values[chunk], limit, layout.start(chunk));
    }
    float leastStep = leastStep();
    float[] scratch = new float[layout.capacity()];
    for (int d = 0; d < layout.directions(); d++) {
      for (int chunk = 0; chunk < data.length; chunk++) {
        float[] ahead = layout.ahead(values, chunk, d, scratch);
        seedSteps(
            values[chunk],
            ahead,
            edges.weights(d, chunk),
            leastStep,
            layout.start(chunk),
            layout.stride(d));
      }
    }
    grow();
  }

  /** Returns the distance from the data past which a pixel is doubtful. */
  static float distance(TruncatedQuadratic cost) {
    return (float) (DISTANCE * cost.valleyRadius());
  }

  /** Returns how many pixels of a field are doubtful themselves. */
  static int countFar(TruncatedQuadratic cost, float[][] data, float[][] values) {
    float limit = distance(cost);
    int far = 0;
    for (int chunk = 0; chunk < data.length; chunk++) {
      far += countFar(data[chunk], values[chunk], limit);
    }
    return far;
  }

  /** Returns their number, with the surroundings. */
  int count() {
    return count;
  }

  /** Packs them into a problem of their own, which starts from a field of the tile. */
  Packed pack(EdgeWeights tileEdges, float[][] values) {
    return new Packed(tileEdges, values);
  }

  private int[] listPixels() {
    int[] pixels = new int[count];
    for (int pixel = 0, found = 0; found < count; pixel++) {
      pixels[found] = pixel;
      found += levels[pixel] == 0 ? 0 : 1;
    }
    return pixels;
  }

  private static int countFar(float[] data, float[] values, float limit) {
    int far = 0;
    for (int i = 0; i < data.length; i++) {
      far += Math.abs(data[i] - values[i]) <= limit ? 0 : 1;
    }
    return far;
  }

  /**
   * Giving up a pixel costs alpha nu / 2, and saves lambda times its steps to all sides at most.
   * What is left by a median along all directions is over two pixels thick, so it saves at most
   * two.
   */
  private float leastStep() {
    ChunkLayout layout = tile.layout();
    boolean plane = layout.directions() == 2 && layout.axis(1) == 1;
    int sides = plane ? 2 : 2 * layout.directions();
    return (float)
        (0.5 * cost.alpha() * cost.nu() / (sides * tile.energy().totalVariation().lambda()));
  }

  private void seed(float[] data, float[] values, float limit, int first) {
    for (int i = 0; i < data.length; i++) {
      if (!(Math.abs(data[i] - values[i]) <= limit)) {
        add(first + i, 1);
      }
    }
  }

  private void seedSteps(
      float[] here, float[] ahead, float[] weights, float least, int first, int stride) {
    for (int i = 0; i < here.length; i++) {
      if (weights[i] * Math.abs(ahead[i] - here[i]) > least) {
        add(first + i, 1);
        add(first + i + stride, 1);
      }
    }
  }

  private void grow() {
    for (int next = 0; next < count && levels[queue[next]] <= STEPS; next++) {
      spread(queue[next]);
    }
  }

  private void add(int pixel, int level) {
    if (levels[pixel] != 0) {
      return;
    }
    if (count == queue.length) {
      queue = Arrays.copyOf(queue, Math.min(levels.length, 2 * count));
    }
    levels[pixel] = (byte) level;
    queue[count++] = pixel;
  }

  /** A step over the end of a row only adds a pixel that is not needed. */
  private void spread(int pixel) {
    ChunkLayout layout = tile.layout();
    for (int d = 0; d < layout.directions(); d++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        int neighbour = pixel + sign * layout.stride(d);
        if (neighbour >= 0 && neighbour < levels.length) {
          add(neighbour, levels[pixel] + 1);
        }
      }
    }
  }

  /**
   * The problem on these pixels alone. The outermost ones stand for the rest of the tile: their
   * data are the values that they have, and they keep them.
   */
  final class Packed {
    final Tile tile;
    final EdgeWeights edges;
    final float[][] start;
    private final int[] pixels = listPixels();
    private final ChunkLayout whole = DoubtfulPixels.this.tile.layout();

    // Each loop has a method of its own: the JIT takes seconds to compile them with the rest.
    private Packed(EdgeWeights tileEdges, float[][] values) {
      PackedLayout layout = new PackedLayout(whole, pixels);
      float[] packedValues = gather(values, layout.grid().size());
      float[] packedData = gather(data, layout.grid().size());
      holdOutermost(packedValues, packedData);
      Energy energy = DoubtfulPixels.this.tile.energy();
      TotalVariation variation = energy.totalVariation();
      tile =
          new Tile(
              Energy.of(
                  layout.grid(),
                  energy.labels(),
                  new TruncatedQuadratic(packedData, cost.alpha(), cost.nu()),
                  TotalVariation.of(variation.lambda(), variation.norm())),
              Box.of(layout.grid().lengths()),
              layout);
      start = tile.read(packedValues);
      float[][] weights = new float[layout.directions()][];
      Arrays.setAll(weights, d -> weights(tileEdges, d, layout.grid().size()));
      edges =
          new EdgeWeights(
              layout,
              variation.norm(),
              (d, chunk, target) ->
                  System.arraycopy(weights[d], layout.start(chunk), target, 0, target.length));
    }

    /** Copies a result of this problem into a field of the tile. */
    void unpack(float[][] result, float[][] values) {
      scatter(tile.layout().flatten(result), values, whole.capacity());
    }

    private void scatter(float[] packed, float[][] field, int capacity) {
      for (int i = 0; i < count; i++) {
        if (!isOutermost(pixels[i])) {
          field[pixels[i] / capacity][pixels[i] % capacity] = packed[i];
        }
      }
    }

    /** Spare pixels get NaN: they have no data and no start. */
    private float[] gather(float[][] field, int size) {
      float[] packed = new float[size];
      Arrays.fill(packed, count, size, Float.NaN);
      copy(field, whole.capacity(), packed);
      return packed;
    }

    private void copy(float[][] field, int capacity, float[] packed) {
      for (int i = 0; i < count; i++) {
        packed[i] = field[pixels[i] / capacity][pixels[i] % capacity];
      }
    }

    private void holdOutermost(float[] packedValues, float[] packedData) {
      for (int i = 0; i < count; i++) {
        if (isOutermost(pixels[i])) {
          packedData[i] = packedValues[i];
        }
      }
    }

    private float[] weights(EdgeWeights tileEdges, int direction, int size) {
      float[][] field = new float[whole.chunks()][];
      Arrays.setAll(field, chunk -> tileEdges.weights(direction, chunk));
      float[] packed = new float[size];
      copy(field, whole.capacity(), packed);
      cutLooseEdges(whole.stride(direction), packed);
      return packed;
    }

    private void cutLooseEdges(int stride, float[] weights) {
      for (int i = 0; i < count; i++) {
        if (pixels[i] + stride >= levels.length || levels[pixels[i] + stride] == 0) {
          weights[i] = 0;
        }
      }
    }

    private boolean isOutermost(int pixel) {
      return levels[pixel] > STEPS;
    }
  }
}
