package sublabel.internal.solver.backend;

/**
 * The values of a feasible primal point and of a feasible dual point; the optimum lies between
 * them.
 */
public final class Bounds {
  private final double primal;
  private final double dual;

  /** Holds the two values. */
  public Bounds(double primal, double dual) {
    this.primal = primal;
    this.dual = dual;
  }

  /** Returns the upper bound. */
  public double primal() {
    return primal;
  }

  /** Returns the lower bound. */
  public double dual() {
    return dual;
  }

  /** Returns the bounds of the same problem less a constant. */
  public Bounds less(double constant) {
    return new Bounds(primal - constant, dual - constant);
  }
}
