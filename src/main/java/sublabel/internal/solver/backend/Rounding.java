package sublabel.internal.solver.backend;

/** How the layers of a pixel become one position. Below, n counts the layers over one half. */
public enum Rounding {
  /** The sum of the layers: the paper's layer cake formula. */
  SUM,
  /** The label n, as the baseline does it. */
  THRESHOLD,
  /**
   * The mean position of the mass on the labels n - 1 to n + 1. It never averages distant modes.
   */
  MEDIAN
}
