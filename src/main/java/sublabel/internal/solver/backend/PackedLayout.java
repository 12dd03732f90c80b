package sublabel.internal.solver.backend;

import sublabel.model.Grid;

/**
 * Some pixels of another layout, packed in their order with no gaps, so that the kernels spend
 * nothing on the rest. A neighbour along the first direction is still the next pixel, and the
 * others are looked up. At least one spare pixel follows, which stands in for every missing
 * neighbour; all its edges, and those to it, must have weight 0. Only the CPU iterates on it.
 */
public final class PackedLayout extends ChunkLayout {
  /** Chunks have one length, so that any set of pixels can reuse the arrays of another. */
  private static final int CHUNK_BITS = 10;

  private static final int CHUNK = 1 << CHUNK_BITS;

  private final int[][] ahead;
  private final int[][] behind;
  private final int reach;

  /** Packs the pixels with these flat indices, which rise. */
  public PackedLayout(ChunkLayout whole, int[] pixels) {
    super(Grid.of(CHUNK, pixels.length / CHUNK + 1), 1, whole);
    ahead = new int[directions()][];
    behind = new int[directions()][];
    int farthest = 1;
    for (int d = 1; d < directions(); d++) {
      ahead[d] = locate(pixels, whole.stride(d));
      behind[d] = locate(pixels, -whole.stride(d));
      for (int i = 0; i < pixels.length; i++) {
        farthest = ahead[d][i] < pixels.length ? Math.max(farthest, ahead[d][i] - i) : farthest;
      }
    }
    reach = (farthest + CHUNK - 1) / CHUNK;
  }

  @Override
  public boolean isPacked() {
    return true;
  }

  @Override
  public int reach() {
    return reach;
  }

  @Override
  public float[] ahead(float[][] field, int chunk, int direction, float[] scratch) {
    return direction == 0
        ? shifted(field, chunk, 1, scratch)
        : gather(field, ahead[direction], start(chunk), scratch);
  }

  @Override
  public float[] behind(float[][] field, int chunk, int direction, float[] scratch) {
    return direction == 0
        ? shifted(field, chunk, -1, scratch)
        : gather(field, behind[direction], start(chunk), scratch);
  }

  /** Returns the packed place of the pixel at a distance from each, or else a spare place. */
  private int[] locate(int[] pixels, int distance) {
    int[] places = new int[grid().size()];
    int found = 0;
    for (int i = 0; i < pixels.length; i++) {
      int wanted = pixels[i] + distance;
      while (found < pixels.length - 1 && pixels[found] < wanted) {
        found++;
      }
      places[i] = pixels[found] == wanted ? found : pixels.length;
    }
    for (int i = pixels.length; i < places.length; i++) {
      places[i] = i;
    }
    return places;
  }

  private static float[] gather(float[][] field, int[] places, int first, float[] target) {
    for (int i = 0; i < CHUNK; i++) {
      int place = places[first + i];
      target[i] = field[place >> CHUNK_BITS][place & (CHUNK - 1)];
    }
    return target;
  }
}
