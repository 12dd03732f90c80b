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
 * valley, with their surroundings: those far from their data, or with none.
 */
final class DoubtfulPixels {
  /** The distance from the data, in radii of the dip, past which a pixel is doubtful. */
  private static final double DISTANCE = 0.7;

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

  private int count;

  /** Compares the fields of a tile's values and data. */
  DoubtfulPixels(Tile tile, TruncatedQuadratic cost, float[][] data, float[][] values) {
    this.tile = tile;
    this.cost = cost;
    this.data = data;
    ChunkLayout layout = tile.layout();
    levels = new byte[layout.grid().size()];
    int[] queue = new int[levels.length];
    float limit = (float) (DISTANCE * cost.valleyRadius());
    for (int chunk = 0; chunk < data.length; chunk++) {
      seed(data[chunk], values[chunk], limit, layout.start(chunk), queue);
    }
    for (int next = 0; next < count && levels[queue[next]] <= STEPS; next++) {
      spread(queue[next], queue);
    }
  }

  /** Returns how many pixels of a field are doubtful themselves. */
  static int countFar(TruncatedQuadratic cost, float[][] data, float[][] values) {
    float limit = (float) (DISTANCE * cost.valleyRadius());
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

  private static int countFar(float[] data, float[] values, float limit) {
    int far = 0;
    for (int i = 0; i < data.length; i++) {
      far += Math.abs(data[i] - values[i]) <= limit ? 0 : 1;
    }
    return far;
  }

  private void seed(float[] data, float[] values, float limit, int first, int[] queue) {
    for (int i = 0; i < data.length; i++) {
      if (!(Math.abs(data[i] - values[i]) <= limit)) {
        levels[first + i] = 1;
        queue[count++] = first + i;
      }
    }
  }

  /** A step over the end of a row only adds a pixel that is not needed. */
  private void spread(int pixel, int[] queue) {
    ChunkLayout layout = tile.layout();
    for (int d = 0; d < layout.directions(); d++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        int neighbour = pixel + sign * layout.stride(d);
        if (neighbour >= 0 && neighbour < levels.length && levels[neighbour] == 0) {
          levels[neighbour] = (byte) (levels[pixel] + 1);
          queue[count++] = neighbour;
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
    private final int[] pixels = new int[count];
    private final ChunkLayout whole = DoubtfulPixels.this.tile.layout();

    private Packed(EdgeWeights tileEdges, float[][] values) {
      for (int pixel = 0, found = 0; found < count; pixel++) {
        pixels[found] = pixel;
        found += levels[pixel] == 0 ? 0 : 1;
      }
      PackedLayout layout = new PackedLayout(whole, pixels);
      float[] packedData = new float[layout.grid().size()];
      float[] packedValues = new float[packedData.length];
      Arrays.fill(packedData, count, packedData.length, Float.NaN);
      for (int i = 0; i < count; i++) {
        packedValues[i] = at(values, pixels[i]);
        packedData[i] = isOutermost(pixels[i]) ? packedValues[i] : at(data, pixels[i]);
      }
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
      edges =
          new EdgeWeights(
              layout,
              variation.norm(),
              (d, chunk, weights) -> fillWeights(tileEdges, d, layout.start(chunk), weights));
    }

    /** Copies a result of this problem into a field of the tile. */
    void unpack(float[][] result, float[][] values) {
      float[] flat = tile.layout().flatten(result);
      int capacity = whole.capacity();
      for (int i = 0; i < count; i++) {
        if (!isOutermost(pixels[i])) {
          values[pixels[i] / capacity][pixels[i] % capacity] = flat[i];
        }
      }
    }

    private void fillWeights(EdgeWeights tileEdges, int direction, int first, float[] weights) {
      int capacity = whole.capacity();
      int stride = whole.stride(direction);
      Arrays.fill(weights, 0);
      for (int i = 0; i < Math.min(weights.length, count - first); i++) {
        int pixel = pixels[first + i];
        if (pixel + stride < levels.length && levels[pixel + stride] != 0) {
          weights[i] = tileEdges.weights(direction, pixel / capacity)[pixel % capacity];
        }
      }
    }

    private boolean isOutermost(int pixel) {
      return levels[pixel] > STEPS;
    }

    private float at(float[][] field, int pixel) {
      int capacity = whole.capacity();
      return field[pixel / capacity][pixel % capacity];
    }
  }
}
