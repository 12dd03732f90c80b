package sublabel.stereo;

import sublabel.model.LabelSpace;

/** The whole disparities from one to another, both included. */
final class DisparityRange {
  private final int first;
  private final int last;

  private DisparityRange(int first, int last) {
    this.first = first;
    this.last = last;
  }

  /** Returns the shortest range that covers the disparities from min to max. */
  static DisparityRange covering(double min, double max) {
    return new DisparityRange((int) Math.floor(min), (int) Math.ceil(max));
  }

  int first() {
    return first;
  }

  int last() {
    return last;
  }

  int count() {
    return last - first + 1;
  }

  /** Returns the shortest range that covers this one and another. */
  DisparityRange union(DisparityRange other) {
    return new DisparityRange(Math.min(first, other.first), Math.max(last, other.last));
  }

  /** Returns the range that covers this one in a pair of half the size. */
  DisparityRange halved() {
    return covering(first / 2.0, last / 2.0);
  }

  /** Returns the quarter-pixel disparities at which the matching costs are sampled. */
  LabelSpace samples() {
    return LabelSpace.of(first, last, (last - first) * StereoView.PHASES + 1);
  }
}
