package sublabel.internal.solver.backend;

/** The kind of convex piece between two labels. */
public enum Pieces {
  /** The chord: the baseline lifting. */
  CHORD,
  /** The chord less sag times t (1 - t). */
  QUADRATIC,
  /** A piecewise-linear hull, which lies at most sag under the chord. */
  HULL
}
