package sublabel.focus;

import java.util.Arrays;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/**
 * Finds how each slice is shifted and magnified against the middle one. Only neighbouring slices
 * look alike, so these are matched, from coarse to fine, and their motions are chained.
 */
final class Alignment {
  /** The most pixels of the finest level. Three unknowns need no more. */
  private static final int MAX_PIXELS = 50_000;

  /** The least side of a level. */
  private static final int MIN_SIDE = 24;

  /** The part of the coarsest level's side over which shifts are tried one by one. */
  private static final double SEARCH = 0.15;

  private static final int MAX_STEPS = 8;

  /** The step, in pixels of a level, under which that level is done. */
  private static final double SETTLED = 0.05;

  /** Neighbours have moved if that has this {@link MotionFit#advantageOver} keeping still. */
  private static final double MIN_ADVANTAGE = 3;

  /** A stack is aligned if that displaces some pixel by this much. */
  private static final double MIN_REACH = 1;

  private final int width;
  private final int height;
  private final int binning;
  private final Plane[] thumbnails;

  Alignment(int width, int height, int slices) {
    this.width = width;
    this.height = height;
    binning = (int) Math.ceil(Math.sqrt((double) width * height / MAX_PIXELS));
    thumbnails = new Plane[slices];
  }

  /** Returns the bytes that an alignment holds. */
  static long bytes(int pixels, int slices) {
    return (long) Float.BYTES * Math.min(pixels, MAX_PIXELS) * slices;
  }

  /** Returns the slice that the others are moved onto. */
  static int reference(int slices) {
    return slices / 2;
  }

  /** Returns the motions of a stack that does not move. */
  static Motion[] still(int slices) {
    Motion[] motions = new Motion[slices];
    Arrays.fill(motions, Motion.NONE);
    return motions;
  }

  /** Keeps a small copy of a slice. Different slices may come from different threads. */
  void add(int slice, Plane grey) {
    thumbnails[slice] = grey.binned(binning);
    new GaussianBlur(1).blur(thumbnails[slice]);
  }

  /**
   * Returns the motion from the middle slice to each slice. A stack with no clear motion is left
   * alone, since resampling would cost sharpness and noise would add up along the chain.
   */
  Motion[] motions(WorkerPool workers, Progress progress) {
    int slices = thumbnails.length;
    if (Math.min(thumbnails[0].width, thumbnails[0].height) < MIN_SIDE) {
      return still(slices);
    }
    Motion[] steps = new Motion[slices - 1];
    workers.forEach(
        steps.length,
        (slice, worker) -> {
          progress.checkCancelled();
          steps[slice] = clearStep(thumbnails[slice], thumbnails[slice + 1]).magnified(binning);
        });
    Motion[] motions = chain(steps);
    return reach(motions, width, height) > MIN_REACH ? motions : still(slices);
  }

  /** Returns the furthest that any of these motions displaces a pixel. */
  static double reach(Motion[] motions, int width, int height) {
    double reach = 0;
    for (Motion motion : motions) {
      reach = Math.max(reach, motion.reach(width, height));
    }
    return reach;
  }

  /** Returns the motion between neighbours, or none if it could be chance. */
  private static Motion clearStep(Plane fixed, Plane moving) {
    Motion motion = match(fixed, moving);
    double advantage = fit(fixed, moving, motion).advantageOver(fit(fixed, moving, Motion.NONE));
    return advantage > MIN_ADVANTAGE ? motion : Motion.NONE;
  }

  private static Motion[] chain(Motion[] steps) {
    Motion[] motions = still(steps.length + 1);
    int reference = reference(motions.length);
    for (int slice = reference + 1; slice < motions.length; slice++) {
      motions[slice] = motions[slice - 1].then(steps[slice - 1]);
    }
    for (int slice = reference - 1; slice >= 0; slice--) {
      motions[slice] = motions[slice + 1].then(steps[slice].inverse());
    }
    return motions;
  }

  private static Motion match(Plane fixed, Plane moving) {
    Motion motion =
        Math.min(fixed.width, fixed.height) < 2 * MIN_SIDE
            ? bestWholeShift(fixed, moving)
            : match(halved(fixed), halved(moving)).magnified(2);
    for (int i = 0; i < MAX_STEPS; i++) {
      Motion step = fit(fixed, moving, motion).step();
      double reach = step.reach(fixed.width, fixed.height);
      // The linear model holds for a few pixels; a longer step is noise.
      if (!(reach < 0.25 * MIN_SIDE)) {
        break;
      }
      motion = step.then(motion);
      if (reach < SETTLED) {
        break;
      }
    }
    return motion;
  }

  private static MotionFit fit(Plane fixed, Plane moving, Motion motion) {
    return new MotionFit(fixed, new Resampler(motion, fixed.width, fixed.height).apply(moving));
  }

  private static Plane halved(Plane plane) {
    Plane half = plane.binned(2);
    new GaussianBlur(0.7).blur(half);
    return half;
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
          best = new Motion(1, dx, dy);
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
