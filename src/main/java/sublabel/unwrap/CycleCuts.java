package sublabel.unwrap;

import static sublabel.unwrap.QualityMap.TRUSTED;

import sublabel.solver.Progress;

/**
 * Finds the whole cycles k that minimise the weighted sum of |jump| over all links. The jump of a
 * link is the number of cycles by which the difference of f + 2 pi k exceeds the wrapped
 * difference.
 *
 * <p>The problem is convex, and its dual is a circulation: a link with a jump carries its full
 * weight, and one without carries what it likes up to that. Where no such flow balances, the cut
 * that stops it bounds a set of pixels that is better off a cycle higher.
 */
final class CycleCuts {
  /** The most rounds of flow, which keeps the time linear. Every cut lowers the sum. */
  private static final int ROUNDS = 100;

  /**
   * The search ends after so many cuts in a row that cross no trusted link. They only shuffle the
   * cycles in pure noise, where no answer is right, and would go on for long.
   */
  private static final int IDLE_CUTS = 8;

  private final float[] phase;
  private final Neighbours neighbours;
  private final QualityMap quality;
  private final int[] cycles;

  /** Starts from these cycles, and changes them in place. */
  CycleCuts(float[] phase, Neighbours neighbours, QualityMap quality, int[] cycles) {
    this.phase = phase;
    this.neighbours = neighbours;
    this.quality = quality;
    this.cycles = cycles;
  }

  /** Improves the cycles, and returns whether they are optimal now, pure noise aside. */
  boolean minimise(Progress progress) {
    FlowNetwork network = new FlowNetwork(neighbours);
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      connect(network, pixel);
    }
    network.flow(progress);
    int idle = 0;
    for (int round = 0; round < ROUNDS && idle < IDLE_CUTS && network.hasSupply(); round++) {
      progress.step(round, ROUNDS).advance(0);
      if (network.findCut()) {
        idle = raiseDemandSide(network) < TRUSTED ? idle + 1 : 0;
      }
      network.flow(progress);
    }
    return idle == IDLE_CUTS || !network.hasSupply();
  }

  /**
   * Takes all trust from the pixels beside a jump of several cycles, and returns whether any was
   * trusted. Such a jump is a true cliff, whose height says nothing: paid for by the cycle, it
   * would pull its two sides together and tear the phase elsewhere.
   */
  boolean distrustCliffs() {
    boolean found = false;
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      if (highestJump(pixel) > 1) {
        found |= quality.of(pixel) >= TRUSTED;
        quality.distrust(pixel);
      }
    }
    return found;
  }

  /** Returns the highest trust of a link in the cut. */
  private int raiseDemandSide(FlowNetwork network) {
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      cycles[pixel] += network.reachesDemand(pixel) ? 1 : 0;
    }
    int highest = 0;
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      if (network.reachesDemand(pixel)) {
        highest = Math.max(highest, reconnectRaised(network, pixel));
      }
    }
    return highest;
  }

  /**
   * Returns the penalty of each cycle that a pixel's neighbour lies too high. It follows the growth
   * of the squared difference, so a difference near -pi is cheap to read as one near pi.
   */
  int penalty(int pixel, int direction) {
    int other = neighbours.of(pixel, direction);
    float difference = Angles.wrap(phase[other] - phase[pixel]);
    return 1 + (int) (trust(pixel, other) * (1 + difference * (float) (1 / Math.PI)));
  }

  private int trust(int pixel, int other) {
    return Math.min(quality.of(pixel), quality.of(other));
  }

  private int penaltyBack(int pixel, int direction) {
    return penalty(neighbours.of(pixel, direction), Neighbours.opposite(direction));
  }

  private int jump(int pixel, int direction) {
    int other = neighbours.of(pixel, direction);
    return cycles[other] - cycles[pixel] + (int) Angles.cycles(phase[other] - phase[pixel]);
  }

  /** Returns whether any link has a jump; without one the cycles are optimal. */
  boolean hasJumps() {
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      if (highestJump(pixel) > 0) {
        return true;
      }
    }
    return false;
  }

  private int highestJump(int pixel) {
    int highest = 0;
    for (int forward = 0; forward < neighbours.directions(); forward += 2) {
      if (neighbours.has(pixel, forward)) {
        highest = Math.max(highest, Math.abs(jump(pixel, forward)));
      }
    }
    return highest;
  }

  private void connect(FlowNetwork network, int pixel) {
    for (int forward = 0; forward < neighbours.directions(); forward += 2) {
      if (neighbours.has(pixel, forward)) {
        int jump = jump(pixel, forward);
        int up = penalty(pixel, forward);
        int down = penaltyBack(pixel, forward);
        if (jump == 0) {
          network.setCapacity(pixel, forward, up, down);
        } else {
          network.force(pixel, forward, jump > 0 ? up : -down);
        }
      }
    }
  }

  /**
   * Frees the flow on the links whose jump has closed, and fixes it on those that got one. Returns
   * their highest trust.
   */
  private int reconnectRaised(FlowNetwork network, int pixel) {
    int highest = 0;
    for (int direction = 0; direction < neighbours.directions(); direction++) {
      if (neighbours.has(pixel, direction)
          && !network.reachesDemand(neighbours.of(pixel, direction))) {
        boolean closed = jump(pixel, direction) == 0;
        int back = closed ? penalty(pixel, direction) + penaltyBack(pixel, direction) : 0;
        network.setCapacity(pixel, direction, 0, back);
        highest = Math.max(highest, trust(pixel, neighbours.of(pixel, direction)));
      }
    }
    return highest;
  }
}
