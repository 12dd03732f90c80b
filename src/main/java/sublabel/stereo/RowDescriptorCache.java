package sublabel.stereo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/**
 * What a matching cost compares in each row of a pair. A row is described when it is first asked
 * for, and the oldest is dropped when they fill their share of the heap. Safe for several threads.
 *
 * @param <T> the description of one row of one view
 */
final class RowDescriptorCache<T> {
  /**
   * One part in so many of the free heap may hold rows. With less, a tile of the solver would be
   * higher than the rows that are kept, and each pass over it would describe them again.
   */
  private static final int HEAP_PARTS = 2;

  /** The rows that one thread may use at a time. */
  private static final int ROWS_IN_USE = 8;

  /**
   * The most bytes that those rows take for each column. They count twice, since a thread may still
   * hold rows that have been dropped here.
   */
  static final int THREAD_BYTES_PER_COLUMN =
      2 * ROWS_IN_USE * (1 + StereoView.PHASES) * Math.max(Textures.BYTES, Gradients.BYTES);

  /** Describes row y of a view at a phase of {@link StereoView#row}. */
  @FunctionalInterface
  interface Describer<T> {
    T describe(StereoView view, int y, int phase);
  }

  /** One row of the left view, and the same row of the right view at each phase. */
  static final class Row<T> {
    private final T left;
    private final List<T> right = new ArrayList<>(StereoView.PHASES);

    private Row(StereoPair pair, int y, Describer<T> describer) {
      left = describer.describe(pair.left(), y, 0);
      for (int phase = 0; phase < StereoView.PHASES; phase++) {
        right.add(describer.describe(pair.right(), y, phase));
      }
    }

    T left() {
      return left;
    }

    /** Returns the description that holds the match at a disparity in quarter pixels. */
    T right(int quarters) {
      return right.get(quarters & (StereoView.PHASES - 1));
    }

    /** Returns where that description holds the match of the left pixel x. */
    static int match(int x, int quarters) {
      return x - (quarters >> 2);
    }
  }

  private final StereoPair pair;
  private final Describer<T> describer;
  private final int capacity;
  private final AtomicReferenceArray<Row<T>> rows;
  private final Queue<Integer> oldestFirst = new ArrayDeque<>();

  /** Describes as many rows as are kept, so that the solver sees how much of the heap is left. */
  RowDescriptorCache(
      StereoPair pair,
      Describer<T> describer,
      int bytesPerPixel,
      WorkerPool workers,
      Progress progress) {
    this.pair = pair;
    this.describer = describer;
    long share = HEAP_PARTS * (1L + StereoView.PHASES) * bytesPerPixel * pair.width();
    long affordable =
        MemoryNeed.of("Matching", MemoryNeed.CROP).affordable(pair.height(), share, Long.MAX_VALUE);
    capacity =
        (int) Math.min(pair.height(), Math.max((long) ROWS_IN_USE * workers.threads(), affordable));
    rows = new AtomicReferenceArray<>(pair.height());
    workers.forEach(
        capacity,
        (y, worker) -> {
          progress.checkCancelled();
          row(y);
        });
  }

  int width() {
    return pair.width();
  }

  /** Returns row y, or the nearest one inside the pair. */
  Row<T> row(int y) {
    int inside = Math.max(0, Math.min(rows.length() - 1, y));
    Row<T> row = rows.get(inside);
    return row != null ? row : keep(inside, new Row<>(pair, inside, describer));
  }

  private synchronized Row<T> keep(int y, Row<T> row) {
    if (rows.getAndSet(y, row) == null) {
      oldestFirst.add(y);
      if (oldestFirst.size() > capacity) {
        rows.set(oldestFirst.remove(), null);
      }
    }
    return row;
  }
}
