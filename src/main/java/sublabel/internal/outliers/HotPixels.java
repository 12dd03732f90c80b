package sublabel.internal.outliers;

import sublabel.internal.smoothing.NoiseLevel;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/**
 * Finds hot and dead pixels that stand alone or in pairs. A sharp real spot stands as far over its
 * neighbours, but a lens has raised those too.
 */
final class HotPixels implements OutlierFinder {
  private static final long serialVersionUID = 1;

  /** The least height over the neighbours' median. Noise alone gets there once in a megapixel. */
  private static final double SIGMAS = 5;

  /** The least lead over all neighbours but one, in sigmas and in the spread of the neighbours. */
  private static final double LEAD_SIGMAS = 2.5;

  private static final double LEAD_SPREADS = 1.5;

  /** The least height in spreads of the pixels around, which keeps the peaks of a texture. */
  private static final double TEXTURE = 2.5;

  /** A spot raises its nearest neighbours by this share or more, down to a width of 0.5 pixels. */
  private static final double RAISED = 0.125;

  /** With fewer neighbours, as in a single row, a spike cannot be told from a line. */
  private static final int LEAST_NEIGHBOURS = 3;

  private final NoiseLevel level;
  private final double leastSigma;

  HotPixels(NoiseLevel level) {
    this.level = level;
    leastSigma = Math.sqrt(level.floor());
  }

  @Override
  public String kind() {
    return "hot pixels";
  }

  @Override
  public Statistics remove(float[] plane, int width, SolverSettings solver, Progress progress) {
    remove(plane, width);
    return Statistics.exact(0);
  }

  /** A pixel that is gone no longer hides the one beside it, so a find is followed up. */
  void remove(float[] plane, int width) {
    Neighbours neighbours = new Neighbours(plane, width);
    for (int start = 0; start < plane.length; start += width) {
      for (int i = next(plane, width, start, start + width);
          i < start + width;
          i = next(plane, width, i + 1, start + width)) {
        test(plane, width, i, neighbours, 2);
      }
    }
  }

  private void test(float[] plane, int width, int pixel, Neighbours neighbours, int depth) {
    if (isSpike(plane, pixel, 1, neighbours) || isSpike(plane, pixel, -1, neighbours)) {
      plane[pixel] = Float.NaN;
      for (int j = 0; depth > 0 && j < 4; j++) {
        int earlier = j < 3 ? pixel - width - 1 + j : pixel - 1;
        if (earlier >= 0 && !Float.isNaN(plane[earlier])) {
          test(plane, width, earlier, neighbours, depth - 1);
        }
      }
    }
  }

  /** Skips the pixels that do not lead three of their four nearest neighbours, up or down. */
  private int next(float[] plane, int width, int from, int end) {
    if (from < width || end > plane.length - width) {
      return from;
    }
    for (int i = from; i < end; i++) {
      double value = plane[i];
      double left = value - plane[i - 1];
      double right = value - plane[i + 1];
      double up = value - plane[i - width];
      double down = value - plane[i + width];
      double least = LEAD_SIGMAS / 2 * (Math.sqrt(level.variance(value)) + leastSigma);
      int under =
          within(left, least) + within(right, least) + within(up, least) + within(down, least);
      int over =
          within(-left, least) + within(-right, least) + within(-up, least) + within(-down, least);
      if ((under < 2 || over < 2) && !Double.isNaN(value)) {
        return i;
      }
    }
    return end;
  }

  private static int within(double lead, double least) {
    return lead <= least ? 1 : 0;
  }

  private boolean isSpike(float[] plane, int pixel, float sign, Neighbours neighbours) {
    int count = neighbours.read(pixel, Neighbours.ADJACENT, sign);
    if (count < LEAST_NEIGHBOURS) {
      return false;
    }
    double value = sign * plane[pixel];
    double median = neighbours.median();
    double second = neighbours.get(count - 2);
    // The mean of the two sigmas makes this a test on the variance-stabilised values.
    double sigma =
        (Math.sqrt(level.variance(sign * value)) + Math.sqrt(level.variance(sign * median))) / 2;
    double lead = value - second;
    if (!(value - median > SIGMAS * sigma
        && lead > LEAD_SIGMAS * sigma
        && lead > LEAD_SPREADS * (second - neighbours.get(1)))) {
      return false;
    }
    int outer = neighbours.read(pixel, Neighbours.OUTER, sign);
    if (outer < LEAST_NEIGHBOURS
        || value - median < TEXTURE * (neighbours.get(outer - 2) - neighbours.get(1))) {
      return false;
    }
    double background = neighbours.median();
    neighbours.read(pixel, Neighbours.NEAREST, sign);
    return neighbours.median() - background < RAISED * (value - background);
  }
}
