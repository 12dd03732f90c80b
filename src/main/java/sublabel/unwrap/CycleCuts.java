package sublabel.unwrap;

import static sublabel.unwrap.SlopeModel.TRUSTED;

import sublabel.solver.Progress;

/**
 * Finds the cycles of least cost in a volume, by repeated minimum cuts.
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

  private final LinkCosts costs;
  private final Neighbours neighbours;
  private final int[] cycles;

  /** Starts from these cycles, and changes them in place. */
  CycleCuts(LinkCosts costs, int[] cycles) {
    this.costs = costs;
    this.cycles = cycles;
    neighbours = costs.neighbours;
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

  /** Returns the highest weight of a link in the cut. */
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

  private void connect(FlowNetwork network, int pixel) {
    for (int forward = 0; forward < neighbours.directions(); forward += 2) {
      if (neighbours.has(pixel, forward)) {
        int jump = costs.jump(cycles, pixel, forward);
        int up = costs.penalty(pixel, forward);
        int down = costs.penaltyBack(pixel, forward);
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
   * their highest weight.
   */
  private int reconnectRaised(FlowNetwork network, int pixel) {
    int highest = 0;
    for (int direction = 0; direction < neighbours.directions(); direction++) {
      if (neighbours.has(pixel, direction)
          && !network.reachesDemand(neighbours.of(pixel, direction))) {
        boolean closed = costs.jump(cycles, pixel, direction) == 0;
        int back =
            closed ? costs.penalty(pixel, direction) + costs.penaltyBack(pixel, direction) : 0;
        network.setCapacity(pixel, direction, 0, back);
        highest = Math.max(highest, costs.weight(pixel, direction));
      }
    }
    return highest;
  }
}
