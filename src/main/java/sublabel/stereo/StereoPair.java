package sublabel.stereo;

import java.util.function.IntFunction;
import sublabel.internal.runtime.WorkerPool;

/** The two views of one scene, of equal size. */
final class StereoPair {
  private final StereoView left;
  private final StereoView right;

  StereoPair(StereoView left, StereoView right) {
    this.left = left;
    this.right = right;
  }

  /** Makes the left (0) and the right (1) view side by side. */
  static StereoPair of(IntFunction<StereoView> maker, WorkerPool workers) {
    StereoView[] views = new StereoView[2];
    workers.forEach(2, (side, worker) -> views[side] = maker.apply(side));
    return new StereoPair(views[0], views[1]);
  }

  StereoView left() {
    return left;
  }

  StereoView right() {
    return right;
  }

  int width() {
    return left.width();
  }

  int height() {
    return left.height();
  }

  /** Returns whether either view has nothing to match. */
  boolean isBlank() {
    return left.isBlank() || right.isBlank();
  }

  /** Returns whether either view has no finite pixel. */
  boolean isEmpty() {
    return left.isEmpty() || right.isEmpty();
  }

  StereoPair inGrey() {
    return new StereoPair(left.inGrey(), right.inGrey());
  }

  StereoPair blurred(double sigma, WorkerPool workers) {
    return of(side -> (side == 0 ? left : right).blurred(sigma), workers);
  }

  StereoPair halved(WorkerPool workers) {
    return of(side -> (side == 0 ? left : right).halved(), workers);
  }
}
