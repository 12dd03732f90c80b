package sublabel.internal.alignment;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sublabel.internal.filter.Plane;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/**
 * Finds how each slice is shifted, turned and magnified against the middle one, and which slices do
 * not show the scene at all. Only neighbouring slices look alike, so these are matched, and their
 * motions are chained.
 */
final class Alignment {
  /** A stack is aligned if that displaces some pixel by this much. */
  private static final double MIN_REACH = 0.5;

  /** In optical sections, slanted structures look like a motion of up to this much a slice. */
  private static final double MOST_SLANT = 1;

  /** The most corrupt slices in a row that are recognised. */
  private static final int MOST_CORRUPT = 2;

  /**
   * An end of the stack is corrupt only with this many times its neighbour's roughness, or none.
   */
  private static final double ROUGHER = 2;

  /** So is an end with under this part of the light of two steady slices beside it. */
  private static final double DARK = 0.05;

  private final Thumbnails thumbnails;
  private final @Nullable SliceMatch match;
  private final int slices;

  /** The link from each slice to the next. */
  private final Link[] links;

  /** Links that pass over slices, by their first slice times the slices plus their last. */
  private final Map<Long, Link> bridges = new HashMap<>();

  /** The slices that are unlike their neighbours, while those are like each other. */
  final BitSet corrupt = new BitSet();

  /** Compares the slices of a stack. With no {@code match}, they are taken to be in place. */
  Alignment(
      Thumbnails thumbnails, @Nullable SliceMatch match, WorkerPool workers, Progress progress) {
    this.thumbnails = thumbnails;
    Plane first = thumbnails.planes[0];
    this.match = Math.min(first.width, first.height) < SliceMatch.MIN_SIDE ? null : match;
    slices = thumbnails.planes.length;
    links = new Link[slices - 1];
    workers.forEach(
        links.length,
        (slice, worker) -> {
          progress.checkCancelled();
          links[slice] = new Link(slice, slice + 1);
        });
    for (int slice = 1; slice < slices - 1; slice++) {
      progress.checkCancelled();
      findCorruptRun(slice);
    }
    if (slices > 2) {
      checkEnd(0, 1, 2);
      checkEnd(slices - 1, slices - 2, slices - 3);
    }
    for (BlockNoise[] noises : thumbnails.noises.values()) {
      int damaged = BlockNoise.findDamaged(noises, corrupt);
      if (damaged >= 0) {
        corrupt.set(damaged);
      }
    }
  }

  /** Returns the slice that the others are moved onto: the middle one, if that is sound. */
  int reference() {
    int next = corrupt.nextClearBit(slices / 2);
    return next < slices ? next : corrupt.previousClearBit(slices / 2);
  }

  /**
   * Returns the motion from the reference to each slice of this size. A stack with no clear motion
   * is left alone, since resampling would cost sharpness and noise would add up along the chain.
   */
  Motion[] motions(int width, int height) {
    int[] sound = IntStream.range(0, slices).filter(slice -> !corrupt.get(slice)).toArray();
    int middle = Arrays.binarySearch(sound, reference());
    Motion[] motions = still();
    for (int i = middle + 1; i < sound.length; i++) {
      motions[sound[i]] = motions[sound[i - 1]].then(step(sound[i - 1], sound[i]));
    }
    for (int i = middle - 1; i >= 0; i--) {
      motions[sound[i]] = motions[sound[i + 1]].then(step(sound[i], sound[i + 1]).inverse());
    }
    if (reach(motions, width, height) <= MIN_REACH) {
      return still();
    }
    Motion[] steps = new Motion[sound.length - 1];
    Arrays.setAll(steps, i -> step(sound[i], sound[i + 1]));
    boolean slant =
        reach(steps, width, height) < MOST_SLANT
            && new ExposureFit(thumbnails, motions, corrupt).isSectioned();
    return slant ? still() : motions;
  }

  /** Returns the furthest that any of these motions displaces a pixel. */
  static double reach(Motion[] motions, int width, int height) {
    return Arrays.stream(motions).mapToDouble(m -> m.reach(width, height)).max().orElse(0);
  }

  private Motion[] still() {
    Motion[] motions = new Motion[slices];
    Arrays.fill(motions, Motion.NONE);
    return motions;
  }

  private Motion step(int from, int to) {
    return link(from, to).motion.magnified(thumbnails.binning);
  }

  private Link link(int from, int to) {
    return to == from + 1
        ? links[from]
        : bridges.computeIfAbsent((long) from * slices + to, key -> new Link(from, to));
  }

  private void findCorruptRun(int first) {
    Likeness before = links[first - 1].likeness;
    if (corrupt.get(first - 1) || corrupt.get(first) || !before.isDoubtful()) {
      return;
    }
    for (int end = first + 1; end < slices && end <= first + MOST_CORRUPT; end++) {
      Likeness after = links[end - 1].likeness;
      if (after.isDoubtful()) {
        Likeness across = link(first - 1, end).likeness;
        if (before.isBrokenBeside(across) && after.isBrokenBeside(across)) {
          corrupt.set(first, end);
          return;
        }
      }
    }
  }

  /** A confocal stack may well begin with an empty slice, which is smoother than the next. */
  private void checkEnd(int end, int next, int third) {
    Likeness own = links[Math.min(end, next)].likeness;
    if (!corrupt.get(next) && own.isBrokenBeside(links[Math.min(next, third)].likeness)) {
      double roughness = roughness(thumbnails.planes[end]);
      float mean = thumbnails.planes[next].mean();
      boolean dark =
          Math.abs(thumbnails.planes[end].mean()) < DARK * mean
              && Math.abs(thumbnails.planes[third].mean() - mean) < 0.3 * mean;
      corrupt.set(
          end, dark || roughness == 0 || roughness > ROUGHER * roughness(thumbnails.planes[next]));
    }
  }

  private static double roughness(Plane plane) {
    double sum = 0;
    for (int i = 1; i < plane.values.length; i++) {
      float difference = Math.abs(plane.values[i] - plane.values[i - 1]);
      sum += Float.isFinite(difference) ? difference : 0;
    }
    return sum;
  }

  /** The motion between two thumbnails, and how alike they are after it. */
  private final class Link {
    final Motion motion;
    final Likeness likeness;

    Link(int from, int to) {
      Plane fixed = thumbnails.planes[from];
      Plane moving = thumbnails.planes[to];
      Motion found = match == null ? Motion.NONE : match.between(fixed, moving);
      likeness = new Likeness(fixed, Resampler.apply(moving, found));
      motion = likeness.isAlike() ? found : Motion.NONE;
    }
  }
}
