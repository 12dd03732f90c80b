package sublabel.stereo;

import java.util.Arrays;
import java.util.Optional;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/** Finds the disparities that occur in a pair, by matching a small copy of it. */
final class RangeFinder {
  /** The pair is halved until it is at most so wide. */
  private static final int WIDTH = 256;

  /** Smaller patches of like disparity in the small copy are taken for chance. */
  private static final int LEAST_PATCH = 40;

  /** The part of the matches, at each end, that may be wrong. */
  private static final double TAIL = 0.001;

  // The margin for things too thin to show in the small copy: a part of the span, and its pixels.
  private static final double MARGIN = 0.1;
  private static final double LEAST_MARGIN = 1.5;

  private RangeFinder() {}

  /** Returns the part of a range that the pair uses, with a margin; nothing if nothing matches. */
  static Optional<DisparityRange> find(
      StereoPair pair, DisparityRange search, WorkerPool workers, Progress progress) {
    StereoPair small = pair;
    DisparityRange smallSearch = search;
    int scale = 1;
    for (; small.width() > WIDTH; scale *= 2) {
      progress.checkCancelled();
      small = small.halved(workers);
      smallSearch = smallSearch.halved();
    }
    DisparityEstimate estimate = SemiGlobalMatcher.match(small, smallSearch, workers, progress);
    estimate.dropPatchesUnder(Math.min(LEAST_PATCH, small.left().size() / 4));
    float[] found = validDisparities(estimate);
    if (found.length == 0) {
      return Optional.empty();
    }
    Arrays.sort(found);
    int tail = (int) (TAIL * found.length);
    double low = found[tail];
    double high = found[found.length - 1 - tail];
    double margin = LEAST_MARGIN + MARGIN * (high - low);
    return Optional.of(DisparityRange.covering(scale * (low - margin), scale * (high + margin)));
  }

  private static float[] validDisparities(DisparityEstimate estimate) {
    float[] found = new float[estimate.disparities().length];
    int count = 0;
    for (int pixel = 0; pixel < found.length; pixel++) {
      found[count] = estimate.disparities()[pixel];
      count += estimate.isValid(pixel) ? 1 : 0;
    }
    return Arrays.copyOf(found, count);
  }
}
