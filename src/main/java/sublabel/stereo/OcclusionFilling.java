package sublabel.stereo;

import java.util.Arrays;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/**
 * Gives a disparity to pixels that have no match. Most are hidden from the right view by something
 * nearer, so a gap in a row first takes the farther of its two ends. A median over pixels of like
 * colour then removes the streaks that this leaves.
 */
final class OcclusionFilling {
  private static final int RADIUS = 8;
  private static final int STRIDE = 4;

  /** The contrast, in levels, at which a pixel has 1 / e of its say. */
  private static final double LIKE_CONTRAST = 12;

  /** The say of a filled pixel in the median, where a matched one has 1. */
  private static final float FILLED_WEIGHT = 0.3f;

  private final DisparityEstimate estimate;
  private final StereoView view;
  private final Affinity affinity;
  private final float[] rough;

  private OcclusionFilling(DisparityEstimate estimate, StereoView view) {
    this.estimate = estimate;
    this.view = view;
    this.affinity = new Affinity(view, LIKE_CONTRAST, 0);
    this.rough = estimate.disparities().clone();
  }

  /** Returns the estimate with new disparities at its invalid pixels, which stay invalid. */
  static DisparityEstimate fill(
      DisparityEstimate estimate, StereoView view, WorkerPool workers, Progress progress) {
    OcclusionFilling filling = new OcclusionFilling(estimate, view);
    workers.forEach(view.height(), (y, worker) -> filling.fillGaps(y));
    float[] filled = filling.rough.clone();
    workers.forEach(
        view.height(),
        (y, worker) -> {
          progress.checkCancelled();
          filling.smoothGaps(y, filled);
        });
    return new DisparityEstimate(view.width(), filled, estimate.valid());
  }

  private void fillGaps(int y) {
    int start = y * view.width();
    int end = start + view.width();
    int gap = start;
    for (int pixel = start; pixel <= end; pixel++) {
      if (pixel < end && !estimate.isValid(pixel)) {
        continue;
      }
      if (gap < pixel && (gap > start || pixel < end)) {
        float before = gap > start ? rough[gap - 1] : Float.POSITIVE_INFINITY;
        float after = pixel < end ? rough[pixel] : Float.POSITIVE_INFINITY;
        Arrays.fill(rough, gap, pixel, Math.min(before, after));
      }
      gap = pixel + 1;
    }
  }

  private void smoothGaps(int y, float[] filled) {
    int side = 2 * RADIUS / STRIDE + 1;
    WeightedMedian median = new WeightedMedian(side * side);
    for (int x = 0; x < view.width(); x++) {
      int pixel = y * view.width() + x;
      if (!estimate.isValid(pixel)) {
        filled[pixel] = medianAround(x, y, median);
      }
    }
  }

  private float medianAround(int x, int y, WeightedMedian median) {
    int width = view.width();
    // The window stays centred at the border, where a lopsided one would shift a slope.
    int reachX = Math.min(RADIUS, Math.min(x, width - 1 - x)) / STRIDE * STRIDE;
    int reachY = Math.min(RADIUS, Math.min(y, view.height() - 1 - y)) / STRIDE * STRIDE;
    int pixel = y * width + x;
    for (int row = y - reachY; row <= y + reachY; row += STRIDE) {
      int middle = row * width + x;
      for (int other = middle - reachX; other <= middle + reachX; other += STRIDE) {
        float trust = estimate.isValid(other) ? 1 : FILLED_WEIGHT;
        median.add(rough[other], trust * affinity.between(pixel, other));
      }
    }
    return median.take();
  }
}
