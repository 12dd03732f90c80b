package sublabel.stereo;

import java.util.Arrays;
import sublabel.internal.runtime.WorkerPool;

/**
 * Gives each pixel of one view the disparity with the least sum of its cost and the messages of
 * four {@link SgmPath}s, a strip of rows at a time. The downward paths run through all strips. The
 * upward ones start afresh a little below each, which keeps the cost volume out of memory.
 */
final class SgmAggregation {
  /** The rows that are decided together. */
  static final int STRIP = 64;

  /** The rows whose costs are held: a strip, and the run-up of the upward paths. */
  static final int HELD_ROWS = 76;

  /** The columns that a thread takes at a time. */
  private static final int BLOCK = 32;

  /** The contrast, in levels, that makes a path expect a step. */
  private static final double EDGE_CONTRAST = 12;

  private final int width;
  private final int height;
  private final DisparityRange range;
  private final int words;
  private final Affinity affinity;
  private final long[][] costs;
  private final long[][] verticalSums;
  private final SgmPath[] downward;
  private final float[] disparities;

  SgmAggregation(StereoView view, DisparityRange range) {
    this.width = view.width();
    this.height = view.height();
    this.range = range;
    this.words = words(range);
    this.affinity = new Affinity(view, EDGE_CONTRAST, 0);
    this.costs = new long[Math.min(height, HELD_ROWS)][width * words];
    this.verticalSums = new long[Math.min(height, STRIP)][width * words];
    this.downward = new SgmPath[width];
    this.disparities = new float[view.size()];
    startPaths(downward, 0, width);
  }

  /** Returns the number of words that hold a byte for each disparity. */
  static int words(DisparityRange range) {
    return (range.count() + Long.BYTES - 1) / Long.BYTES;
  }

  /** Returns the bytes that one view takes, with a row of scratch space for each thread. */
  static long bytes(StereoView view, DisparityRange range, int threads) {
    long rows = Math.min(view.height(), HELD_ROWS) + Math.min(view.height(), STRIP) + 2L * threads;
    return rows * view.width() * words(range) * Long.BYTES + (long) Float.BYTES * view.size();
  }

  /** Returns the place for the costs of row y: for each x, the words that a path takes. */
  long[] costs(int y) {
    return costs[y % costs.length];
  }

  /** Returns the disparities, which are complete once every strip is decided. */
  float[] disparities() {
    return disparities;
  }

  /** Decides the strip from a row on. The costs of its held rows must be in place. */
  void decideStrip(int top, WorkerPool workers) {
    int bottom = Math.min(height, top + STRIP);
    workers.forEach(
        (width + BLOCK - 1) / BLOCK,
        (block, worker) ->
            followColumns(block * BLOCK, Math.min(width, (block + 1) * BLOCK), top, bottom));
    long[][] scratch = new long[workers.threads()][width * words];
    workers.forEach(
        bottom - top, (row, worker) -> decideRow(top + row, verticalSums[row], scratch[worker]));
  }

  private void followColumns(int from, int to, int top, int bottom) {
    SgmPath[] upward = new SgmPath[width];
    startPaths(upward, from, to);
    for (int y = Math.min(height, top + HELD_ROWS) - 1; y >= top; y--) {
      // The run-up's messages go to the strip's last row, which is cleared before its own arrive.
      long[] sums = verticalSums[Math.min(y, bottom - 1) - top];
      Arrays.fill(sums, from * words, to * words, 0);
      advance(upward, y, from, to, y < height - 1 ? width : 0, sums);
    }
    for (int y = top; y < bottom; y++) {
      advance(downward, y, from, to, y > 0 ? -width : 0, verticalSums[y - top]);
    }
  }

  private void decideRow(int y, long[] vertical, long[] horizontal) {
    Arrays.fill(horizontal, 0);
    followRow(y, 0, width, horizontal);
    followRow(y, width - 1, -1, horizontal);
    chooseInRow(y, vertical, horizontal);
  }

  private void followRow(int y, int from, int to, long[] sums) {
    int direction = Integer.signum(to - from);
    SgmPath[] path = new SgmPath[width];
    Arrays.fill(path, new SgmPath(words));
    advance(path, y, from, from + direction, 0, sums);
    advance(path, y, from + direction, to, -direction, sums);
  }

  /**
   * Visits a row from one x up to or down to another, which is left out, and moves the path of each
   * x on to its pixel.
   *
   * @param back how far the pixel that a path comes from is ahead in flat index
   */
  private void advance(SgmPath[] paths, int y, int from, int to, int back, long[] sums) {
    long[] row = costs(y);
    int direction = Integer.signum(to - from);
    for (int x = from; x != to; x += direction) {
      int pixel = y * width + x;
      paths[x].advance(affinity.between(pixel, pixel + back), row, sums, x * words);
    }
  }

  private void chooseInRow(int y, long[] vertical, long[] horizontal) {
    long[] row = costs(y);
    Totals totals = new Totals(range.count(), words);
    for (int x = 0; x < width; x++) {
      float best = totals.best(row, vertical, horizontal, x * words);
      disparities[y * width + x] = range.first() + best;
    }
  }

  private void startPaths(SgmPath[] paths, int from, int to) {
    for (int x = from; x < to; x++) {
      paths[x] = new SgmPath(words);
    }
  }
}
