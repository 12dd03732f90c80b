package sublabel.unwrap;

import sublabel.internal.runtime.Box;
import sublabel.internal.runtime.Tiling;
import sublabel.model.Grid;

/**
 * Cuts a grid across its last axis, into the fewest slabs that fit the memory. A layer is a row of
 * a plane, or a slice of a volume. Each slab is worked on with a margin of its neighbours' layers.
 */
final class Slabs {
  /** Takes in half of the fringe filter's widest window. */
  private static final int MARGIN_OF_ROWS = 32;

  private static final int MARGIN_OF_SLICES = 2;

  private final Grid grid;
  private final int axis;
  private final Tiling tiling;

  private Slabs(Grid grid, long layers) {
    this.grid = grid;
    axis = grid.axes() - 1;
    tiling = Tiling.of(Box.of(grid.lengths())).cutToFit(axis, layers, margin(grid));
  }

  /** Returns slabs of at most so many pixels with their margins, or else the thinnest. */
  static Slabs of(Grid grid, long pixels) {
    return new Slabs(grid, Math.max(pixels, leastPixels(grid)) / layerSize(grid));
  }

  /** Returns the pixels of the thinnest slab, which is half margin. */
  static int leastPixels(Grid grid) {
    return Math.min(layers(grid), 4 * margin(grid)) * layerSize(grid);
  }

  int count() {
    return tiling.count();
  }

  int layerSize() {
    return layerSize(grid);
  }

  /** Returns a slab's own first pixel; the next slab's is where it ends. */
  int start(int slab) {
    return slab == count() ? grid.size() : tiling.core(slab).start(axis) * layerSize();
  }

  /** Returns the first pixel of a slab with its margins. */
  int paddedStart(int slab) {
    return tiling.padded(slab).start(axis) * layerSize();
  }

  /** Returns the grid of a slab with its margins. */
  Grid padded(int slab) {
    return tiling.padded(slab).grid();
  }

  private static int layers(Grid grid) {
    return grid.length(grid.axes() - 1);
  }

  private static int layerSize(Grid grid) {
    return grid.size() / layers(grid);
  }

  private static int margin(Grid grid) {
    return grid.axes() == 2 ? MARGIN_OF_ROWS : MARGIN_OF_SLICES;
  }
}
