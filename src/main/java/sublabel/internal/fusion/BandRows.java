package sublabel.internal.fusion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sublabel.internal.filter.Rows;

/**
 * One band of a pyramid: a level less the next coarser one, or the coarsest level itself. Rows are
 * made as they are asked for, and the last three are kept.
 */
final class BandRows {
  private final float[][] level;
  private final @Nullable Enlarger coarser;
  private final Row[] ring = new Row[3];
  private final float[] left;
  private final float[] right;

  BandRows(Pyramid pyramid, int index) {
    level = pyramid.levels[index];
    int width = level[0].length;
    coarser =
        index + 1 < pyramid.levels.length
            ? new Enlarger(pyramid.levels[index + 1], 2, width)
            : null;
    Arrays.setAll(ring, i -> new Row(width));
    left = new float[width];
    right = new float[width];
  }

  /** Returns a row of the band. Past the border, the border's row repeats. */
  Row row(int y) {
    int inside = Math.max(0, Math.min(level.length - 1, y));
    Row row = ring[inside % ring.length];
    if (row.y != inside) {
      row.y = inside;
      if (coarser == null) {
        Arrays.fill(row.band, 0);
      } else {
        coarser.read(inside, row.band);
      }
      subtractFrom(level[inside], row.band);
      row.findGaps();
    }
    return row;
  }

  /** Writes the squares of a row, averaged over 3 x 3 pixels with binomial weights. */
  void energy(int y, float[] target) {
    addSquares(row(y - 1).band, row(y).band, row(y + 1).band, target);
    Rows.shift(target, -1, left);
    Rows.shift(target, 1, right);
    smooth(left, right, target);
  }

  private static void subtractFrom(float[] fine, float[] coarse) {
    for (int x = 0; x < fine.length; x++) {
      coarse[x] = fine[x] - coarse[x];
    }
  }

  private static void addSquares(float[] above, float[] row, float[] below, float[] target) {
    for (int x = 0; x < target.length; x++) {
      target[x] = above[x] * above[x] + below[x] * below[x] + 2 * (row[x] * row[x]);
    }
  }

  private static void smooth(float[] left, float[] right, float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = (left[x] + right[x] + 2 * row[x]) * 0.0625f;
    }
  }

  /** A row of a band, which is 0 where it has no data. */
  static final class Row {
    final float[] band;
    private int y = -1;
    private int[] gaps = new int[16];
    private int gapCount;

    private Row(int width) {
      band = new float[width];
    }

    /** Writes a value where the row has no data. */
    void fillGaps(float[] target, float value) {
      for (int i = 0; i < gapCount; i++) {
        target[gaps[i]] = value;
      }
    }

    private void findGaps() {
      gapCount = 0;
      for (int x = nextGap(0); x < band.length; x = nextGap(x + 1)) {
        gaps = gapCount < gaps.length ? gaps : Arrays.copyOf(gaps, 4 * gapCount);
        gaps[gapCount++] = x;
      }
      fillGaps(band, 0);
    }

    private int nextGap(int from) {
      for (int x = from; x < band.length; x++) {
        if (!Float.isFinite(band[x])) {
          return x;
        }
      }
      return band.length;
    }
  }
}
