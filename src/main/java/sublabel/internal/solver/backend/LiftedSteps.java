package sublabel.internal.solver.backend;

/** The step sizes of one lifted iteration, by diagonal preconditioning. Immutable. */
public final class LiftedSteps {
  private final float layer;
  private final float mass;
  private final float multiplier;
  private final float flux;
  private final float relaxation;

  /**
   * Derives steps that are sure to converge.
   *
   * @param balance the factor on all primal steps, and the divisor of all dual ones
   * @param coupling the weight of the label constraints beside the total variation
   * @param relaxation how far, under 2, each variable moves toward its new value
   */
  public LiftedSteps(LiftedProblem problem, float balance, float coupling, float relaxation) {
    this(problem.pieces(), problem.edges().load(), balance, coupling, relaxation);
  }

  /** Does the same from a problem's kind of piece and its {@link EdgeWeights#load}. */
  public LiftedSteps(Pieces pieces, float load, float balance, float coupling, float relaxation) {
    float massWeight = pieces == Pieces.CHORD ? 0 : 1;
    layer = balance / (2 * coupling + load);
    mass = balance * massWeight / coupling;
    multiplier = coupling / ((2 + 2 * massWeight) * balance);
    flux = 1 / (2 * balance);
    this.relaxation = relaxation;
  }

  /** Returns the step of the lifted variable u. */
  public float layer() {
    return layer;
  }

  /** Returns the step of the masses a and b. */
  public float mass() {
    return mass;
  }

  /** Returns the step of the multipliers v. */
  public float multiplier() {
    return multiplier;
  }

  /** Returns the step of the total variation's dual q. */
  public float flux() {
    return flux;
  }

  /** Returns the over-relaxation. Only a step with 1 leaves the variables feasible. */
  public float relaxation() {
    return relaxation;
  }
}
