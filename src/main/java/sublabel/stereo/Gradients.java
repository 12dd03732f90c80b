package sublabel.stereo;

/** The central differences of the grey values in one row of a view. */
final class Gradients {
  /** The bytes that one pixel takes. */
  static final int BYTES = 2 * Short.BYTES;

  private static final short MISSING = Short.MIN_VALUE;

  private final short[] across;
  private final short[] down;

  /** Describes row y of a view at a phase of {@link StereoView#row}. */
  Gradients(StereoView view, int y, int phase) {
    short[] above = view.row(view.grey(), y - 1, phase, 0);
    short[] row = view.row(view.grey(), y, phase, 1);
    short[] below = view.row(view.grey(), y + 1, phase, 0);
    across = new short[view.width()];
    down = new short[view.width()];
    for (int x = 0; x < across.length; x++) {
      across[x] = (short) (row[x + 2] - row[x]);
      down[x] = (short) (below[x] - above[x]);
    }
    view.forEachMissing(y, phase, x -> across[x] = MISSING);
  }

  /** Returns whether there is data at x, which may lie outside the row. */
  boolean has(int x) {
    return x >= 0 && x < across.length && across[x] != MISSING;
  }

  /** Returns the sum of the absolute differences between two gradients' components. */
  int difference(int x, Gradients other, int otherX) {
    return Math.abs(across[x] - other.across[otherX]) + Math.abs(down[x] - other.down[otherX]);
  }
}
