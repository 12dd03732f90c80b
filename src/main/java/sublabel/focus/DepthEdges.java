package sublabel.focus;

import java.util.Arrays;
import sublabel.internal.alignment.Motion;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.zstack.Cells;
import sublabel.solver.Progress;

/**
 * Brings heights from cells to pixels. Interpolation would smear a step over a cell; there, each
 * pixel instead weighs the heights on the two sides by how sharp it is in each.
 */
final class DepthEdges {
  /** The least step, in slices. */
  private static final float MIN_STEP = 2;

  /** A step makes up this much of the relief in the 5 x 5 cells around it; a slope, one half. */
  private static final float MIN_SHARE = 0.75f;

  /** The standard deviation, in pixels, of the window that the evidence is averaged over. */
  private static final double WINDOW = 1.2;

  /** The log-odds of a side that alone is sharp. */
  private static final float EVIDENCE = 10;

  /** The log-odds of the side that the cells chose. */
  private static final float PRIOR = 2;

  private final Cells cells;
  private final PixelMeasures measures;
  private final Motion[] motions;

  /** The heights on the two sides of the step near each cell; equal where there is none. */
  private final Plane lower;

  private final Plane upper;

  DepthEdges(Plane heights, Cells cells, PixelMeasures measures, Motion[] motions) {
    this.cells = cells;
    this.measures = measures;
    this.motions = motions;
    lower = extreme(heights, -1);
    upper = extreme(heights, 1);
    Plane lowest = extreme(lower, -1);
    Plane highest = extreme(upper, 1);
    for (int cell = 0; cell < cells.count(); cell++) {
      float step = upper.values[cell] - lower.values[cell];
      if (step < MIN_STEP || step < MIN_SHARE * (highest.values[cell] - lowest.values[cell])) {
        upper.values[cell] = lower.values[cell];
      }
    }
  }

  /** Sharpens the steps of the interpolated heights, in place, with a plane as scratch space. */
  void sharpen(float[] heights, Plane evidence, WorkerPool workers, Progress progress) {
    Arrays.fill(evidence.values, 0);
    forEachPixelNearAStep(
        workers, (cell, x, y) -> evidence.values[y * evidence.width + x] = evidence(cell, x, y));
    progress.checkCancelled();
    new GaussianBlur(WINDOW).blur(evidence);
    forEachPixelNearAStep(
        workers,
        (cell, x, y) -> {
          int pixel = y * evidence.width + x;
          heights[pixel] = weigh(cell, heights[pixel], evidence.values[pixel]);
        });
  }

  /** Returns 1 if only the upper side is sharp at a pixel, and -1 if only the lower one is. */
  private float evidence(int cell, int x, int y) {
    int below = Math.round(lower.values[cell]);
    int above = Math.round(upper.values[cell]);
    float low = measures.get(below, motions[below], x, y);
    float high = measures.get(above, motions[above], x, y);
    float evidence = (high - low) / (high + low);
    return Float.isFinite(evidence) ? evidence : 0;
  }

  private float weigh(int cell, float interpolated, float evidence) {
    float low = lower.values[cell];
    float high = upper.values[cell];
    float leaning = 2 * (interpolated - low) / (high - low) - 1;
    float odds = EVIDENCE * evidence + PRIOR * leaning;
    // A cubic stands in for tanh(odds / 2), and reaches the sides exactly.
    float t = Math.max(-1, Math.min(1, odds / 3));
    float side = t * (3 - t * t) / 2;
    // A pixel that stays on its side keeps its own height, and with it the slope there.
    if (side * leaning > 0.8f) {
      return interpolated;
    }
    return Math.min(high, low + (high - low) * (1 + side) / 2);
  }

  private void forEachPixelNearAStep(WorkerPool workers, PixelAction action) {
    workers.forEach(
        cells.rows,
        (row, worker) -> {
          for (int column = 0; column < cells.columns; column++) {
            int cell = row * cells.columns + column;
            if (upper.values[cell] > lower.values[cell]) {
              forEachPixel(cell, column * cells.side, row * cells.side, action);
            }
          }
        });
  }

  private void forEachPixel(int cell, int left, int top, PixelAction action) {
    for (int y = top; y < Math.min(cells.imageHeight, top + cells.side); y++) {
      for (int x = left; x < Math.min(cells.imageWidth, left + cells.side); x++) {
        action.apply(cell, x, y);
      }
    }
  }

  /** Returns the greatest (sign 1) or least (sign -1) value of each 3 x 3 neighbourhood. */
  private static Plane extreme(Plane map, int sign) {
    Plane extremes = new Plane(map.width, map.height);
    for (int y = 0; y < map.height; y++) {
      for (int x = 0; x < map.width; x++) {
        extremes.values[y * map.width + x] = extremeAround(map, x, y, sign);
      }
    }
    return extremes;
  }

  private static float extremeAround(Plane map, int x, int y, int sign) {
    float greatest = Float.NEGATIVE_INFINITY;
    for (int row = Math.max(0, y - 1); row <= Math.min(map.height - 1, y + 1); row++) {
      for (int column = Math.max(0, x - 1); column <= Math.min(map.width - 1, x + 1); column++) {
        greatest = Math.max(greatest, sign * map.values[row * map.width + column]);
      }
    }
    return sign * greatest;
  }

  @FunctionalInterface
  private interface PixelAction {
    void apply(int cell, int x, int y);
  }
}
