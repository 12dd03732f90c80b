package sublabel.internal.alignment;

import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;

/** The motion between the thumbnails of two slices, found from coarse to fine. */
final class SliceMatch {
  /** The least side of a level. */
  static final int MIN_SIDE = 24;

  /** The part of the coarsest level's side over which shifts are tried one by one. */
  private static final double SEARCH = 0.15;

  private static final int MAX_STEPS = 8;

  /** The step, in pixels of a level, under which that level is done. */
  private static final double SETTLED = 0.05;

  /** Slices have moved if that has this {@link MotionFit#advantageOver} keeping still. */
  private static final double MIN_ADVANTAGE = 3;

  /** A motion that turns or magnifies by more than this is a failed fit. */
  private static final double MAX_DISTORTION = 0.25;

  private final double aspect;

  /** Matches slices whose pixels are {@code aspect} times as high as wide. */
  SliceMatch(double aspect) {
    this.aspect = aspect;
  }

  /** Returns the motion from one thumbnail to another, or none if it could be chance. */
  Motion between(Plane fixed, Plane moving) {
    Motion motion = match(fixed, moving);
    if (!(Math.abs(motion.xx - 1) + Math.abs(motion.yx * aspect) < MAX_DISTORTION)) {
      return Motion.NONE;
    }
    double advantage = fit(fixed, moving, motion).advantageOver(fit(fixed, moving, Motion.NONE));
    return advantage > MIN_ADVANTAGE ? motion : Motion.NONE;
  }

  /** Returns the next level of a thumbnail. */
  static Plane halved(Plane plane) {
    Plane half = plane.binned(2);
    new GaussianBlur(0.7).blur(half);
    return half;
  }

  private Motion match(Plane fixed, Plane moving) {
    Motion motion =
        Math.min(fixed.width, fixed.height) < 2 * MIN_SIDE
            ? bestWholeShift(fixed, moving)
            : match(halved(fixed), halved(moving)).magnified(2);
    for (int i = 0; i < MAX_STEPS; i++) {
      Motion step = fit(fixed, moving, motion).step();
      double reach = step.reach(fixed.width, fixed.height);
      // The linear model holds for a few pixels; a longer step is noise.
      if (!(reach < 0.25 * MIN_SIDE && step.then(motion).xx > 0.5)) {
        break;
      }
      motion = step.then(motion);
      if (reach < SETTLED) {
        break;
      }
    }
    return motion;
  }

  private MotionFit fit(Plane fixed, Plane moving, Motion motion) {
    return new MotionFit(fixed, Resampler.apply(moving, motion), aspect);
  }

  /** Returns no shift unless another is far better, so that a repeating pattern stays put. */
  private static Motion bestWholeShift(Plane fixed, Plane moving) {
    int radius = (int) (SEARCH * Math.min(fixed.width, fixed.height));
    Motion best = Motion.NONE;
    double least = 0.5 * differenceVariance(fixed, moving, 0, 0);
    for (int dy = -radius; dy <= radius; dy++) {
      for (int dx = -radius; dx <= radius; dx++) {
        double variance = differenceVariance(fixed, moving, dx, dy);
        if (variance < least) {
          least = variance;
          best = Motion.shift(dx, dy);
        }
      }
    }
    return best;
  }

  private static double differenceVariance(Plane fixed, Plane moving, int dx, int dy) {
    double sum = 0;
    double squares = 0;
    int count = 0;
    for (int y = Math.max(0, -dy); y < Math.min(fixed.height, fixed.height - dy); y++) {
      for (int x = Math.max(0, -dx); x < Math.min(fixed.width, fixed.width - dx); x++) {
        int i = y * fixed.width + x;
        double difference = fixed.values[i] - moving.values[i + dy * fixed.width + dx];
        if (Double.isFinite(difference)) {
          sum += difference;
          squares += difference * difference;
          count++;
        }
      }
    }
    return (squares - sum * sum / count) / count;
  }
}
