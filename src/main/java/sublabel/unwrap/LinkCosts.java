package sublabel.unwrap;

/**
 * What the cycles k of two neighbours cost. Each link has a free difference of cycles. Its jump is
 * the number of cycles by which k[neighbour] - k[pixel] exceeds that, and each of them has a
 * penalty, which may differ upward and downward.
 */
final class LinkCosts {
  /** The highest mean of a link's two penalties. Their sum then fits a short. */
  static final int MAX_WEIGHT = 16000;

  final Neighbours neighbours;

  /** The free difference of the link that leads forward, as {@code steps[axis][pixel]}. */
  private final byte[][] steps;

  /** The penalty of each cycle that a neighbour lies too high, by direction and pixel. */
  private final short[][] penalties;

  LinkCosts(Neighbours neighbours) {
    this.neighbours = neighbours;
    steps = new byte[neighbours.directions() / 2][neighbours.pixels()];
    penalties = new short[neighbours.directions()][neighbours.pixels()];
  }

  /** Sets the link that leads from a pixel in a forward direction. */
  void set(int pixel, int forward, int step, int up, int down) {
    steps[forward >> 1][pixel] = (byte) step;
    penalties[forward][pixel] = (short) up;
    penalties[forward + 1][neighbours.of(pixel, forward)] = (short) down;
  }

  /** Returns the difference of cycles to a neighbour that costs nothing. */
  int step(int pixel, int direction) {
    byte[] along = steps[direction >> 1];
    return (direction & 1) == 0 ? along[pixel] : -along[neighbours.of(pixel, direction)];
  }

  /** Returns the cycles by which a pixel's neighbour lies too high. */
  int jump(int[] cycles, int pixel, int direction) {
    return cycles[neighbours.of(pixel, direction)] - cycles[pixel] - step(pixel, direction);
  }

  /** Returns the penalty of each cycle that a pixel's neighbour lies too high. */
  int penalty(int pixel, int direction) {
    return penalties[direction][pixel];
  }

  /** Returns the penalty of each cycle that a pixel's neighbour lies too low. */
  int penaltyBack(int pixel, int direction) {
    return penalties[Neighbours.opposite(direction)][neighbours.of(pixel, direction)];
  }

  /** Returns the mean of a link's two penalties. */
  int weight(int pixel, int direction) {
    return (penalty(pixel, direction) + penaltyBack(pixel, direction)) / 2;
  }

  /** Returns the weight of all links that have a jump, however high. */
  long weightOfJumps(int[] cycles) {
    long sum = 0;
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      for (int forward = 0; forward < neighbours.directions(); forward += 2) {
        if (neighbours.has(pixel, forward) && jump(cycles, pixel, forward) != 0) {
          sum += weight(pixel, forward);
        }
      }
    }
    return sum;
  }

  /** Returns how many links have a jump of so many cycles or more. */
  long countJumps(int[] cycles, int least) {
    long count = 0;
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      for (int forward = 0; forward < neighbours.directions(); forward += 2) {
        if (neighbours.has(pixel, forward) && Math.abs(jump(cycles, pixel, forward)) >= least) {
          count++;
        }
      }
    }
    return count;
  }
}
