package sublabel.internal.solver.backend;

import java.util.Arrays;
import sublabel.model.Grid;

/**
 * Some pixels of another layout, packed in their order with no gaps, so that the kernels spend
 * nothing on the rest. A neighbour along the first direction is still the next pixel, and the
 * others are looked up. Spare pixels fill the last chunk. Their edges, and those to a missing
 * neighbour, must have weight 0. Only the CPU iterates on it.
 */
public final class PackedLayout extends ChunkLayout {
  /** Chunks have one length, so that any set of pixels can reuse the arrays of another. */
  private static final int CHUNK = 2048;

  /** By direction and chunk; the first direction needs none. */
  private final Lookup[][] ahead;

  private final Lookup[][] behind;
  private final int reach;

  /** Packs the pixels with these flat indices, which rise. There must be one at least. */
  public PackedLayout(ChunkLayout whole, int[] pixels) {
    super(Grid.of(CHUNK, (pixels.length + CHUNK - 1) / CHUNK), 1, whole);
    ahead = new Lookup[directions()][chunks()];
    behind = new Lookup[directions()][chunks()];
    int farthest = 1;
    for (int d = 1; d < directions(); d++) {
      int[] next = locate(pixels, whole.stride(d));
      int[] previous = locate(pixels, -whole.stride(d));
      for (int chunk = 0; chunk < chunks(); chunk++) {
        ahead[d][chunk] = new Lookup(next, chunk);
        behind[d][chunk] = new Lookup(previous, chunk);
        farthest = Math.max(farthest, ahead[d][chunk].lastSource() - chunk);
        farthest = Math.max(farthest, chunk - behind[d][chunk].firstSource);
      }
    }
    reach = farthest;
  }

  @Override
  public boolean isPacked() {
    return true;
  }

  @Override
  public int reach() {
    return reach;
  }

  /** A missing neighbour gets the value of some other pixel, which its weight of 0 must cancel. */
  @Override
  public float[] ahead(float[][] field, int chunk, int direction, float[] scratch) {
    return direction == 0
        ? shifted(field, chunk, 1, scratch)
        : ahead[direction][chunk].gather(field, scratch);
  }

  @Override
  public float[] behind(float[][] field, int chunk, int direction, float[] scratch) {
    return direction == 0
        ? shifted(field, chunk, -1, scratch)
        : behind[direction][chunk].mask(behind[direction][chunk].gather(field, scratch));
  }

  /** Returns the packed place of the pixel at a distance from each, or -1 if it is missing. */
  private int[] locate(int[] pixels, int distance) {
    int[] places = new int[grid().size()];
    int found = 0;
    for (int i = 0; i < pixels.length; i++) {
      int wanted = pixels[i] + distance;
      while (found < pixels.length - 1 && pixels[found] < wanted) {
        found++;
      }
      places[i] = pixels[found] == wanted ? found : -1;
    }
    Arrays.fill(places, pixels.length, places.length, -1);
    return places;
  }

  /** Where the neighbours of a chunk's pixels are. They rise, so each source chunk serves a run. */
  private static final class Lookup {
    final int firstSource;
    private final int[] runEnds;
    private final char[] offsets = new char[CHUNK];

    /** 1 where there is a neighbour, and else 0. */
    private final float[] present = new float[CHUNK];

    Lookup(int[] places, int chunk) {
      int first = -1;
      int[] ends = {};
      for (int i = 0; i < CHUNK; i++) {
        int place = places[chunk * CHUNK + i];
        if (place >= 0) {
          first = first < 0 ? place / CHUNK : first;
          int run = place / CHUNK - first;
          ends = run < ends.length ? ends : Arrays.copyOf(ends, run + 1);
          ends[run] = i + 1;
          offsets[i] = (char) (place % CHUNK);
          present[i] = 1;
        }
      }
      firstSource = first < 0 ? chunk : first;
      runEnds = first < 0 ? new int[1] : ends;
      runEnds[runEnds.length - 1] = CHUNK;
    }

    int lastSource() {
      return firstSource + runEnds.length - 1;
    }

    float[] gather(float[][] field, float[] target) {
      int done = 0;
      for (int run = 0; run < runEnds.length; run++) {
        gather(field[firstSource + run], offsets, done, runEnds[run], target);
        done = Math.max(done, runEnds[run]);
      }
      return target;
    }

    float[] mask(float[] values) {
      EdgeWeights.multiply(present, values);
      return values;
    }

    private static void gather(float[] source, char[] offsets, int from, int to, float[] target) {
      for (int i = from; i < to; i++) {
        target[i] = source[offsets[i]];
      }
    }
  }
}
