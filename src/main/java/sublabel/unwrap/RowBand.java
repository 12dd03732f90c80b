package sublabel.unwrap;

import java.util.function.Consumer;
import sublabel.internal.filter.Plane;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;

/**
 * Some rows of one plane, with a margin of rows for a blur to read. Work in such bands stays in the
 * cache, needs little scratch space, and gives the same result on any number of threads.
 */
final class RowBand {
  /** The rows of a band without its margins. */
  private static final int ROWS = 96;

  /** The first pixel of the margin before the band. */
  final int first;

  /** The band's own first pixel. */
  final int start;

  /** The pixel after the band's own last. */
  final int end;

  private final int width;
  private final int paddedRows;

  private RowBand(Grid grid, int plane, int top, int margin) {
    width = grid.width();
    int height = grid.length(1);
    int bottom = Math.min(height, top + ROWS);
    int paddedTop = Math.max(0, top - margin);
    paddedRows = Math.min(height, bottom + margin) - paddedTop;
    first = (plane * height + paddedTop) * width;
    start = (plane * height + top) * width;
    end = (plane * height + bottom) * width;
  }

  /** Visits the bands of a grid, in any order. */
  static void forEach(Grid grid, int margin, WorkerPool workers, Consumer<RowBand> visitor) {
    int perPlane = Plane.blocks(grid.length(1), ROWS);
    workers.forEach(
        perPlane * (grid.rows() / grid.length(1)),
        (index, worker) ->
            visitor.accept(new RowBand(grid, index / perPlane, index % perPlane * ROWS, margin)));
  }

  /** Returns the most pixels that a band of a grid has with its margins. */
  static long pixels(Grid grid, int margin) {
    return (long) grid.width() * Math.min(grid.length(1), ROWS + 2 * margin);
  }

  /** Returns a blank image of the band with its margins, whose value i is at pixel first + i. */
  Plane newPlane() {
    return new Plane(width, paddedRows);
  }
}
