package sublabel.internal.solver.backend;

/**
 * A relaxed problem that lies under the true one with either norm. It differs from a {@link
 * LiftedProblem} in three ways.
 *
 * <ul>
 *   <li>The total variation first adds up the layers' absolute differences along each axis, and
 *       then takes the norm. Its dual is feasible where all layers have |q| &le; a w along each
 *       axis, for one <i>weighting</i> a in the unit ball.
 *   <li>Interval j has a width of its own, by which its layer counts in that sum.
 *   <li>A parabola need not meet the costs at its labels. Mass may rest on it, or on a label at the
 *       label's cost, so a narrow dip in a flat cost gets its exact convex envelope.
 * </ul>
 */
public final class ProofProblem {
  private final LiftedProblem lifted;
  private final float[] widths;
  private final float[][][] lowEnds;
  private final float[][][] highEnds;

  /** Allocates a problem with costs of 0. The widths are about 1 where most pixels lie. */
  public ProofProblem(ChunkLayout layout, EdgeWeights edges, float[] widths) {
    this.widths = widths;
    lifted = new LiftedProblem(layout, edges, Pieces.QUADRATIC, widths.length, false);
    lowEnds = layout.newFields(widths.length);
    highEnds = layout.newFields(widths.length);
  }

  /** Returns the edges, the costs at the labels, the sags and the start. */
  public LiftedProblem lifted() {
    return lifted;
  }

  /** Returns the width of an interval. */
  public float width(int interval) {
    return widths[interval];
  }

  /** Returns the values of an interval's parabolas at its lower label. */
  public float[] lowEnds(int interval, int chunk) {
    return lowEnds[interval][chunk];
  }

  /** Returns their values at its upper label. */
  public float[] highEnds(int interval, int chunk) {
    return highEnds[interval][chunk];
  }
}
