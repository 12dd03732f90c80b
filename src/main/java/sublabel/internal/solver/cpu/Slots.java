package sublabel.internal.solver.cpu;

import sublabel.internal.solver.backend.LiftedProblem;

/**
 * Carries values between a chunk's layers, which the data term sees, and its slots, which the total
 * variation sees; {@link LiftedProblem} defines both. Without a band they are the same. Each worker
 * has one.
 */
final class Slots {
  private final LiftedProblem problem;
  private final TotalVariationKernels variation;
  private final float[][][] slots;
  private final int worker;
  private final int capacity;
  private final float[] divergence;
  private final float[] layer;

  /**
   * All slots of the chunk, one after the other: first their divergences, then their new values.
   */
  private final float[] ring;

  /** Where each pixel's layer 0 is in the ring. */
  private final int[] bases;

  /** floor(first / k) for each pixel. */
  private final int[] turns;

  private int chunk;
  private int n;

  Slots(LiftedProblem problem, TotalVariationKernels variation, float[][][] slots, int worker) {
    this.problem = problem;
    this.variation = variation;
    this.slots = slots;
    this.worker = worker;
    capacity = problem.layout().capacity();
    divergence = new float[capacity];
    int bandCapacity = problem.banded() ? capacity : 0;
    layer = new float[bandCapacity];
    ring = new float[Math.multiplyExact(bandCapacity, slots.length)];
    bases = new int[bandCapacity];
    turns = new int[bandCapacity];
  }

  /** Begins a chunk. Then, for each layer, take its divergence, fill its target and store it. */
  void open(int chunk) {
    this.chunk = chunk;
    n = problem.layout().length(chunk);
    if (problem.banded()) {
      locate(problem.first(chunk));
      for (int slot = 0; slot < slots.length; slot++) {
        variation.divergence(slot, chunk, worker, divergence);
        System.arraycopy(divergence, 0, ring, slot * capacity, n);
      }
    }
  }

  /** Returns the divergence that acts on a layer. */
  float[] divergence(int j) {
    if (problem.banded()) {
      gather(j * capacity - ring.length);
    } else {
      variation.divergence(j, chunk, worker, divergence);
    }
    return divergence;
  }

  /** Returns the array to write a layer's new values to. */
  float[] target(int j) {
    return problem.banded() ? layer : slots[j][chunk];
  }

  /** Moves the target's values to their slots. */
  void store(int j) {
    if (problem.banded()) {
      scatter(j * capacity - ring.length);
    }
  }

  /** Ends the chunk, once all layers are stored. */
  void close() {
    for (int slot = 0; problem.banded() && slot < slots.length; slot++) {
      System.arraycopy(ring, slot * capacity, slots[slot][chunk], 0, n);
    }
  }

  /**
   * Returns the sum of floor(n / k) times the divergence just taken for layer j: the fixed layers'
   * share.
   */
  double fixedPairing(int j) {
    double sum = 0;
    for (int i = 0; problem.banded() && i < n; i++) {
      sum +=
          (double) divergence[i] * (turns[i] + 1 + ((bases[i] + j * capacity - ring.length) >> 31));
    }
    return sum;
  }

  private void locate(int[] first) {
    int k = slots.length;
    double inverse = 1.0 / k;
    for (int i = 0; i < n; i++) {
      int turn = (int) ((first[i] + 0.5) * inverse);
      turns[i] = turn;
      bases[i] = (first[i] - turn * k) * capacity + i;
    }
  }

  /**
   * The shift is the layer's offset less the ring's length, so an index is negative unless it
   * wraps.
   */
  private void gather(int shift) {
    for (int i = 0; i < n; i++) {
      int index = bases[i] + shift;
      divergence[i] = ring[index + (ring.length & (index >> 31))];
    }
  }

  private void scatter(int shift) {
    for (int i = 0; i < n; i++) {
      int index = bases[i] + shift;
      int unwrapped = index >> 31;
      ring[index + (ring.length & unwrapped)] = layer[i] + (float) (turns[i] + 1 + unwrapped);
    }
  }
}
