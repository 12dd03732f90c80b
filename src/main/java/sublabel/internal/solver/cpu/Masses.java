package sublabel.internal.solver.cpu;

/** What the iteration needs of a kind of convex piece. Each worker has its own. */
interface Masses {
  /**
   * Takes the proximal step on the masses of one interval and chunk. On entry {@code nextA} and
   * {@code nextB} hold the masses less step (cost + v) at their labels, and on return the new
   * masses.
   */
  void project(
      int interval, int chunk, float step, float[] a, float[] b, float[] nextA, float[] nextB);

  /** Subtracts from {@code sums} how much less the masses cost than they would on the chord. */
  void subtractSaving(int interval, int chunk, float[] a, float[] b, float[] sums);

  /**
   * Lowers {@code least} to the minimum of each piece, tilted so that its ends are {@code low} and
   * {@code high}.
   */
  void lowerToMinimum(int interval, int chunk, float[] low, float[] high, float[] least);
}
