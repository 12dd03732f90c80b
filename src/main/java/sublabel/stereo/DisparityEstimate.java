package sublabel.stereo;

import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/** A first disparity for each pixel of the left view, and whether a match stands behind it. */
final class DisparityEstimate {
  /** The most that the two views may disagree, and that neighbours in a patch may differ. */
  private static final float AGREEMENT = 1;

  /** Smaller patches of like disparity are taken for chance. */
  private static final int LEAST_PATCH = 30;

  // A pair is matched at half its size while it exceeds both of these, which bounds the memory.
  private static final int MAX_DISPARITIES = 160;
  private static final long MAX_COMPARISONS_IN_ROW = 1 << 19;

  private final int width;
  private final float[] disparities;
  private final boolean[] valid;

  DisparityEstimate(int width, float[] disparities, boolean[] valid) {
    this.width = width;
    this.disparities = disparities;
    this.valid = valid;
  }

  /**
   * Matches a pair.
   *
   * @param fill whether pixels with no confirmed match get the disparity of their surroundings
   */
  static DisparityEstimate of(
      StereoPair pair, DisparityRange range, boolean fill, WorkerPool workers, Progress progress) {
    if (scale(pair.width(), range) > 1) {
      return of(pair.halved(workers), range.halved(), fill, workers, progress).doubled(pair.left());
    }
    DisparityEstimate matched =
        SemiGlobalMatcher.match(pair, range, workers, progress.part(0, 0.9));
    matched.dropPatchesUnder(Math.min(LEAST_PATCH, pair.left().size() / 4));
    return fill ? OcclusionFilling.fill(matched, pair.left(), workers, progress) : matched;
  }

  /** Returns by how much a pair of some width is scaled down before it is matched. */
  static int scale(int width, DisparityRange range) {
    return range.count() > MAX_DISPARITIES && (long) range.count() * width > MAX_COMPARISONS_IN_ROW
        ? 2 * scale((width + 1) / 2, range.halved())
        : 1;
  }

  /** The left-right check: a left pixel is valid if the pixel that it matches points back to it. */
  static DisparityEstimate checked(StereoPair pair, float[] left, float[] right) {
    int width = pair.width();
    boolean[] valid = new boolean[left.length];
    for (int start = 0; start < left.length; start += width) {
      for (int pixel = start; pixel < start + width; pixel++) {
        int match = pixel - Math.round(left[pixel]);
        valid[pixel] =
            match >= start
                && match < start + width
                && Math.abs(left[pixel] - right[match]) <= AGREEMENT
                && !pair.left().isMissing(pixel)
                && !pair.right().isMissing(match);
      }
    }
    return new DisparityEstimate(width, left, valid);
  }

  int width() {
    return width;
  }

  float[] disparities() {
    return disparities;
  }

  boolean[] valid() {
    return valid;
  }

  boolean isValid(int pixel) {
    return valid[pixel];
  }

  /** Returns the part of the pixels that is valid. */
  double validPart() {
    int count = 0;
    for (boolean each : valid) {
      count += each ? 1 : 0;
    }
    return (double) count / valid.length;
  }

  /** Makes connected patches of like disparity invalid if they are small, as chance matches are. */
  void dropPatchesUnder(int size) {
    boolean[] seen = new boolean[valid.length];
    int[] patch = new int[valid.length];
    for (int seed = 0; seed < valid.length; seed++) {
      if (valid[seed] && !seen[seed]) {
        int found = flood(seed, seen, patch);
        for (int i = 0; found < size && i < found; i++) {
          valid[patch[i]] = false;
        }
      }
    }
  }

  /** Lists the pixels of a seed's patch, and returns their number. */
  private int flood(int seed, boolean[] seen, int[] patch) {
    seen[seed] = true;
    patch[0] = seed;
    int found = 1;
    for (int next = 0; next < found; next++) {
      int pixel = patch[next];
      int x = pixel % width;
      found = x > 0 ? join(pixel, pixel - 1, seen, patch, found) : found;
      found = x < width - 1 ? join(pixel, pixel + 1, seen, patch, found) : found;
      found = pixel >= width ? join(pixel, pixel - width, seen, patch, found) : found;
      found = pixel < valid.length - width ? join(pixel, pixel + width, seen, patch, found) : found;
    }
    return found;
  }

  private int join(int pixel, int neighbour, boolean[] seen, int[] patch, int found) {
    if (seen[neighbour]
        || !valid[neighbour]
        || Math.abs(disparities[neighbour] - disparities[pixel]) > AGREEMENT) {
      return found;
    }
    seen[neighbour] = true;
    patch[found] = neighbour;
    return found + 1;
  }

  /** Returns this estimate of a halved view at the size of the whole one. */
  private DisparityEstimate doubled(StereoView view) {
    DisparityEstimate whole =
        new DisparityEstimate(view.width(), new float[view.size()], new boolean[view.size()]);
    for (int pixel = 0; pixel < view.size(); pixel++) {
      int coarse = pixel / view.width() / 2 * width + pixel % view.width() / 2;
      whole.disparities[pixel] = 2 * disparities[coarse];
      whole.valid[pixel] = valid[coarse] && !view.isMissing(pixel);
    }
    return whole;
  }
}
