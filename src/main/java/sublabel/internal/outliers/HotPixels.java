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

  /**
   * The least lead over the neighbours that are no outliers, in sigmas and in the spread of the
   * neighbours.
   */
  private static final double LEAD_SIGMAS = 2.5;

  private static final double LEAD_SPREADS = 1.5;

  /** The least height in spreads of the pixels around, which keeps the peaks of a texture. */
  private static final double TEXTURE = 2.5;

  /** A spot raises its nearest neighbours by this share or more, down to a width of 0.5 pixels. */
  private static final double RAISED = 0.125;

  /** The same in their whole range, where no noise was found and this is the only guard. */
  private static final double UNMEASURED_TEXTURE = 10;

  private final NoiseLevel level;
  private final double leastSigma;

  /** How many of a pixel's neighbours may be outliers too. */
  private final int company;

  /** Where hot pixels are crowded, three together are found as well. */
  HotPixels(NoiseLevel level, boolean crowded) {
    company = crowded ? 2 : 1;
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

  /**
   * A pixel that is gone no longer hides the one beside it, so a find is followed up, and a crowded
   * plane is gone through twice.
   */
  void remove(float[] plane, int width) {
    Neighbours neighbours = new Neighbours(plane, width);
    for (int row = 0; row < company * (plane.length / width); row++) {
      int start = row % (plane.length / width) * width;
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

  /** Skips the pixels that do not lead enough of their four nearest neighbours, up or down. */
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
      if ((under <= company || over <= company) && !Double.isNaN(value)) {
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
    // At the border, and beside gaps, there is room for less company.
    int others = Math.min(company, (count - 1) / 2);
    if (others < 1) {
      return false;
    }
    double value = sign * plane[pixel];
    double median = neighbours.median();
    double rival = neighbours.get(count - 1 - others);
    // The mean of the two sigmas makes this a test on the variance-stabilised values.
    double sigma =
        (Math.sqrt(level.variance(sign * value)) + Math.sqrt(level.variance(sign * median))) / 2;
    double lead = value - rival;
    if (!(value - median > SIGMAS * sigma
        && lead > LEAD_SIGMAS * sigma
        && lead > LEAD_SPREADS * (rival - neighbours.get(others)))) {
      return false;
    }
    int outer = neighbours.read(pixel, Neighbours.OUTER, sign);
    boolean measured = level.sigma() > 0;
    int spared = measured ? others : 0;
    if (outer <= 2 * others
        || value - median
            < (measured ? TEXTURE : UNMEASURED_TEXTURE)
                * (neighbours.get(outer - 1 - spared) - neighbours.get(spared))) {
      return false;
    }
    double background = neighbours.median();
    return !hasRaisedNeighbours(neighbours, pixel, sign, value, background);
  }

  /** Returns whether a peak over a background has the flanks of a spot; all times a sign. */
  static boolean hasRaisedNeighbours(
      Neighbours neighbours, int pixel, float sign, double peak, double background) {
    neighbours.read(pixel, Neighbours.NEAREST, sign);
    return !(neighbours.median() - background < RAISED * (peak - background));
  }
}
