package sublabel.internal.solver.cpu;

import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.Pieces;

/** The variables of a {@link LiftedProblem}, each indexed by layer or label and then by chunk. */
final class LiftedState {
  final LiftedProblem problem;
  final float[][][] u;
  final float[][][] a;
  final float[][][] b;
  final float[][][] v;

  /** What the total variation acts on. It carries nothing from one step to the next. */
  final float[][][] slots;

  final TotalVariationKernels variation;

  LiftedState(LiftedProblem problem, int threads) {
    this.problem = problem;
    ChunkLayout layout = problem.layout();
    int k = problem.intervals();
    u = layout.borrowFields(k);
    a = layout.borrowFields(hasMasses() ? k : 0);
    b = layout.borrowFields(hasMasses() ? k : 0);
    v = layout.borrowFields(k + 1);
    slots = layout.borrowFields(k);
    variation = new TotalVariationKernels(layout, problem.edges(), k, threads);
  }

  /** The baseline needs no masses: its multipliers are bounded by the costs instead. */
  boolean hasMasses() {
    return problem.pieces() != Pieces.CHORD;
  }

  Masses newMasses() {
    return problem.pieces() == Pieces.HULL ? new HullMasses(problem) : new QuadraticMasses(problem);
  }
}
