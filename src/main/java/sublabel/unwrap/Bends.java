package sublabel.unwrap;

/** The wrapped second differences of a phase, in radians. They are large at cliffs and in noise. */
final class Bends {
  private final float[] phase;
  private final Neighbours neighbours;

  Bends(float[] phase, Neighbours neighbours) {
    this.phase = phase;
    this.neighbours = neighbours;
  }

  /**
   * Returns by how much a link differs from the more alike of the two next in its line. That marks
   * the link which crosses a cliff, and not those which only lead up to it.
   */
  float inLine(int pixel, int forward) {
    return fromMoreAlike(pixel, forward, forward);
  }

  /** Returns the same for the two links beside it in a plane: a cliff's sides differ in slope. */
  float sideways(int pixel, int forward) {
    return fromMoreAlike(pixel, forward, 2 - forward);
  }

  /** Returns the mean over the axes of a pixel's squared second difference. */
  float squaredAt(int pixel) {
    float sum = 0;
    int axes = 0;
    for (int forward = 0; forward < neighbours.directions(); forward += 2) {
      if (neighbours.has(pixel, forward) && neighbours.has(pixel, forward + 1)) {
        float second =
            Angles.wrap(difference(pixel, forward))
                - Angles.wrap(difference(neighbours.of(pixel, forward + 1), forward));
        sum += second * second;
        axes++;
      }
    }
    return sum / Math.max(1, axes);
  }

  private float fromMoreAlike(int pixel, int forward, int toward) {
    int ahead = neighbours.of(pixel, toward);
    int behind = neighbours.of(pixel, toward + 1);
    if (!neighbours.has(pixel, toward)
        || !neighbours.has(pixel, toward + 1)
        || !neighbours.has(ahead, forward)
        || !neighbours.has(behind, forward)) {
      return 0;
    }
    float own = difference(pixel, forward);
    float first = Math.abs(Angles.wrap(difference(ahead, forward) - own));
    float second = Math.abs(Angles.wrap(difference(behind, forward) - own));
    return first < second ? first : second;
  }

  private float difference(int pixel, int forward) {
    return phase[neighbours.of(pixel, forward)] - phase[pixel];
  }
}
