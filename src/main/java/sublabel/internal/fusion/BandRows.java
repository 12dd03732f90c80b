package sublabel.internal.fusion;

import java.util.Arrays;
import sublabel.internal.filter.Plane;

/**
 * One band of a pyramid: a level less the next coarser one, or the coarsest level itself. Rows are
 * made as they are asked for, and the last three are kept.
 */
final class BandRows {
  private final int level;
  private final Row[] ring = new Row[3];
  private Pyramid pyramid;

  BandRows(Pyramid pyramid, int level) {
    this.pyramid = pyramid;
    this.level = level;
    Arrays.setAll(ring, i -> new Row(pyramid.levels[level].width));
  }

  /** Forgets its rows, and turns to a pyramid of the same size. */
  BandRows of(Pyramid next) {
    pyramid = next;
    for (Row row : ring) {
      row.y = -1;
    }
    return this;
  }

  /** Returns a row of the band. Past the border, the border's row repeats. */
  Row row(int y) {
    Plane fine = pyramid.levels[level];
    int inside = Math.max(0, Math.min(fine.height - 1, y));
    Row row = ring[inside % ring.length];
    if (row.y != inside) {
      row.y = inside;
      pyramid.predict(level, inside, row.band);
      row.subtractFrom(fine.values, inside * fine.width);
    }
    return row;
  }

  /** A row of a band. */
  static final class Row {
    /** Its values, where it has data. */
    final float[] band;

    /** Their squares, with 0 for no data. The last is there twice. */
    final float[] squares;

    /** The start and the end of each stretch that has data. */
    int[] bounds = new int[2];

    int boundCount;
    private int y = -1;

    private Row(int width) {
      band = new float[width];
      squares = new float[width + 1];
    }

    private void subtractFrom(float[] fine, int offset) {
      boundCount = 0;
      for (int from = 0, to; from < band.length; from = to + 1) {
        to = subtractUpToGap(fine, offset, from, band, squares);
        squares[to] = 0;
        if (to > from) {
          bounds = boundCount < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * boundCount);
          bounds[boundCount++] = from;
          bounds[boundCount++] = to;
        }
      }
      squares[band.length] = squares[band.length - 1];
    }

    private static int subtractUpToGap(
        float[] fine, int offset, int from, float[] band, float[] squares) {
      for (int x = from; x < band.length; x++) {
        float difference = fine[offset + x] - band[x];
        float square = difference * difference;
        if (!(square < Float.POSITIVE_INFINITY)) {
          return x;
        }
        band[x] = difference;
        squares[x] = square;
      }
      return band.length;
    }
  }
}
