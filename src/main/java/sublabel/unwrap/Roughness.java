package sublabel.unwrap;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sublabel.internal.filter.Plane;
import sublabel.internal.runtime.WorkerPool;

/**
 * Finds where the fringe filter took away more than noise, and puts the measured phase back there.
 * What it took is white where it is noise. Where it is a rough surface or a cliff, neighbours are
 * correlated; that is measured in square cells of each plane.
 */
final class Roughness {
  private static final int CELL = 16;

  /**
   * The correlation over which a cell is rough. On smooth hills with white noise it is -0.02, and
   * scatters by 0.035; on rough terrain it is 0.1 to 0.4.
   */
  private static final double ROUGH = 0.15;

  /** The same for the mean of 3 x 3 cells, which scatters by a third of that. */
  private static final double ROUGH_AROUND = 0.025;

  /**
   * White noise passes those limits in a few cells of a large image. So they count only if one cell
   * is this far over either, over 6 standard deviations from white, or if more than a few pass.
   */
  private static final double BEYOND_CHANCE = 0.05;

  private static final double FEW = 0.01;

  /** Where the mean cosine of what was taken is higher, under 0.3 rad, no filter is needed. */
  private static final double CLEAN = 0.95;

  private final PhaseField field;
  private final float[] filtered;
  private final int width;
  private final int height;
  private final int columns;
  private final int rows;
  private final double[] correlations;
  private final boolean[] clean;

  private Roughness(PhaseField field, float[] filtered) {
    this.field = field;
    this.filtered = filtered;
    width = field.grid.width();
    height = field.grid.length(1);
    columns = Plane.blocks(width, CELL);
    rows = Plane.blocks(height, CELL);
    correlations = new double[columns * rows * (field.grid.rows() / height)];
    clean = new boolean[correlations.length];
  }

  /**
   * Replaces the filtered phase by the wrapped measured one in rough cells, beside them, and in
   * clean ones. Returns whether there were any.
   */
  static boolean restore(PhaseField field, float[] filtered, WorkerPool workers) {
    Roughness cells = new Roughness(field, filtered);
    workers.forEach(cells.clean.length, (cell, worker) -> cells.measure(cell));
    boolean[] measured = cells.clean.clone();
    cells.markRough(measured);
    boolean any = false;
    for (int cell = 0; cell < measured.length; cell++) {
      if (measured[cell]) {
        cells.restore(cell);
        any = true;
      }
    }
    return any;
  }

  private void measure(int cell) {
    // The last cells reach back over their neighbours, so that none is too small to tell.
    int left = Math.max(0, Math.min(cell % columns * CELL, width - CELL));
    int top = Math.max(0, Math.min(cell / columns % rows * CELL, height - CELL));
    int corner = (cell / columns / rows * height + top) * width + left;
    float weights = 0;
    float squaredWeights = 0;
    float alone = 0;
    float paired = 0;
    for (int y = 0; y < Math.min(CELL, height - 1 - top); y++) {
      int first = corner + y * width;
      for (int pixel = first; pixel < first + Math.min(CELL, width - 1 - left); pixel++) {
        boolean whole = field.valid[pixel + 1] && field.valid[pixel + width];
        float weight = whole ? field.weight(pixel) : 0;
        float rest = rest(pixel);
        weights += weight;
        squaredWeights += weight * weight;
        alone += weight * Angles.cos(rest);
        paired +=
            weight * (Angles.cos(rest - rest(pixel + 1)) + Angles.cos(rest - rest(pixel + width)));
      }
    }
    if (squaredWeights > 0) {
      double ifWhite = Math.pow(alone / weights, 2);
      // The fewer pixels count, the more the correlation scatters, so the less it is believed.
      double share = weights / (CELL * Math.sqrt(squaredWeights));
      correlations[cell] = share * (paired / (2 * weights) - ifWhite) / (1.001 - ifWhite);
      clean[cell] = alone / weights > CLEAN;
    }
  }

  private float rest(int pixel) {
    return field.phase[pixel] - filtered[pixel];
  }

  private void markRough(boolean[] measured) {
    double[] excess = IntStream.range(0, measured.length).mapToDouble(this::excess).toArray();
    long rough = DoubleStream.of(excess).filter(value -> value > 0).count();
    if (rough <= FEW * excess.length && DoubleStream.of(excess).allMatch(v -> v < BEYOND_CHANCE)) {
      return;
    }
    for (int cell = 0; cell < measured.length; cell++) {
      if (excess[cell] > 0) {
        IntStream.of(around(cell)).forEach(other -> measured[other] = true);
      }
    }
  }

  /** Returns by how much a cell's correlation, or that around it, exceeds its limit. */
  private double excess(int cell) {
    int[] around = around(cell);
    double sum = 0;
    for (int other : around) {
      sum += correlations[other];
    }
    return Math.max(
        correlations[cell] - ROUGH, sum / (3 * Math.sqrt(around.length)) - ROUGH_AROUND);
  }

  /** Returns a cell and those that touch it in its plane. */
  private int[] around(int cell) {
    int x = cell % columns;
    int y = cell / columns % rows;
    int left = Math.max(0, x - 1);
    int top = Math.max(0, y - 1);
    int across = Math.min(columns, x + 2) - left;
    int[] cells = new int[across * (Math.min(rows, y + 2) - top)];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = cell + (top + i / across - y) * columns + left + i % across - x;
    }
    return cells;
  }

  private void restore(int cell) {
    int left = cell % columns * CELL;
    int top = cell / columns % rows * CELL;
    for (int y = top; y < Math.min(height, top + CELL); y++) {
      int first = (cell / columns / rows * height + y) * width;
      for (int pixel = first + left; pixel < first + Math.min(width, left + CELL); pixel++) {
        filtered[pixel] = Angles.wrap(field.phase[pixel]);
      }
    }
  }
}
