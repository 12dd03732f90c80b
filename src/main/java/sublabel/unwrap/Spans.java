package sublabel.unwrap;

import sublabel.internal.runtime.MemoryNeed;
import sublabel.model.Grid;

/** The unbroken stretches of valid pixels in each row, numbered in the order of their pixels. */
final class Spans {
  /** What a span takes here and in {@link Placement}. */
  private static final int BYTES = 40;

  /** Hears of two spans that touch. */
  interface Contact {
    /** The pixels of {@code span} from {@code start} until {@code end} lie beside {@code later}. */
    void touch(int span, int later, int start, int end);
  }

  private final int width;
  private final int height;
  private final int[] firstOfRow;
  private final int[] starts;
  private final int[] ends;

  Spans(Grid grid, boolean[] valid) {
    width = grid.width();
    height = grid.length(1);
    firstOfRow = new int[grid.rows() + 1];
    for (int row = 0; row < grid.rows(); row++) {
      firstOfRow[row + 1] = firstOfRow[row] + countInRow(valid, row);
    }
    int count = firstOfRow[grid.rows()];
    MemoryNeed.of("Finding the regions", "use a mask with fewer holes")
        .plus(count, BYTES)
        .require();
    starts = new int[count];
    ends = new int[count];
    for (int row = 0; row < grid.rows(); row++) {
      listRow(valid, row);
    }
  }

  int count() {
    return starts.length;
  }

  /** Returns a span's first pixel. */
  int start(int span) {
    return starts[span];
  }

  /** Returns the pixel after a span's last. */
  int end(int span) {
    return ends[span];
  }

  /** Finds the spans of a row that touch those of a later row, which lies beside it. */
  void forEachContact(int row, int laterRow, Contact contact) {
    int distance = (laterRow - row) * width;
    int span = firstOfRow[row];
    int later = firstOfRow[laterRow];
    while (span < firstOfRow[row + 1] && later < firstOfRow[laterRow + 1]) {
      int start = Math.max(starts[span], starts[later] - distance);
      int end = Math.min(ends[span], ends[later] - distance);
      if (start < end) {
        contact.touch(span, later, start, end);
      }
      if (end == ends[span]) {
        span++;
      } else {
        later++;
      }
    }
  }

  /** Joins all spans that touch, within the rows from first until end. */
  void joinRows(int first, int end, CycleForest forest) {
    Contact join = (span, later, start, stop) -> forest.join(span, later, 0);
    for (int row = first; row < end; row++) {
      if (row + 1 < end && (row + 1) % height != 0) {
        forEachContact(row, row + 1, join);
      }
      if (row + height < end) {
        forEachContact(row, row + height, join);
      }
    }
  }

  private int countInRow(boolean[] valid, int row) {
    int count = 0;
    int end = (row + 1) * width;
    for (int pixel = skip(valid, false, row * width, end); pixel < end; count++) {
      pixel = skip(valid, false, skip(valid, true, pixel, end), end);
    }
    return count;
  }

  private void listRow(boolean[] valid, int row) {
    int pixel = row * width;
    int end = pixel + width;
    for (int span = firstOfRow[row]; span < firstOfRow[row + 1]; span++) {
      starts[span] = skip(valid, false, pixel, end);
      ends[span] = skip(valid, true, starts[span], end);
      pixel = ends[span];
    }
  }

  /** Returns the first pixel that is not in this state, or the end. */
  private static int skip(boolean[] valid, boolean state, int start, int end) {
    int pixel = start;
    while (pixel < end && valid[pixel] == state) {
      pixel++;
    }
    return pixel;
  }
}
