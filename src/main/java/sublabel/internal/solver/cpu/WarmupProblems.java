package sublabel.internal.solver.cpu;

import java.util.Arrays;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.DirectIteration;
import sublabel.internal.solver.backend.DirectProblem;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Hulls;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.LiftedSteps;
import sublabel.internal.solver.backend.Pieces;
import sublabel.internal.solver.backend.Rounding;
import sublabel.model.Grid;
import sublabel.model.Norm;

/** Blank problems of a few pixels. One round calls each kernel about 20 times. */
public final class WarmupProblems {
  private static final int CALLS = 20;

  /** Loops this short get the JIT to compile a whole method, and not first its running loop too. */
  private final ChunkLayout layout = new ChunkLayout(Grid.of(8, 6));

  private final EdgeWeights edges = even(1);
  private final WorkerPool workers = new WorkerPool(1);

  /** Returns a round of direct ROF. */
  public Runnable direct() {
    DirectProblem problem = new DirectProblem(layout, edges);
    Arrays.fill(problem.fidelity(0), 1);
    DirectIteration iteration = new CpuDirectIteration(problem, workers);
    return () -> {
      for (int call = 0; call < CALLS; call++) {
        iteration.step(1, 1, 1);
        iteration.measure();
      }
    };
  }

  /** Returns a round of a lifted solve and its refinement. */
  public Runnable lifted(Pieces pieces) {
    LiftedProblem problem = new LiftedProblem(layout, edges, pieces, CALLS, false);
    for (int j = 0; pieces == Pieces.HULL && j < CALLS; j++) {
      problem.setHulls(j, 0, new Hulls(new int[layout.capacity() + 1], new float[0]));
    }
    LiftedIteration iteration = new CpuLiftedIteration(problem, workers);
    LiftedSteps steps = new LiftedSteps(problem, 1, 1, 1);
    Descent.Update still = Descent.updateBy((chunk, step, values) -> {});
    Descent.Update update =
        pieces == Pieces.HULL ? still : new TruncatedProximal(layout.newField(), 1, 1);
    // Most sampled costs come with edge weights, which have kernels of their own.
    EdgeWeights descending = pieces == Pieces.HULL ? even(0.5f) : edges;
    Descent descent = new Descent(layout, descending, workers, update, layout.newField(), 0, 1);
    return () -> {
      iteration.step(steps);
      iteration.measure();
      iteration.round(Rounding.THRESHOLD);
      for (int call = 0; call < CALLS; call++) {
        descent.step(1, 1);
      }
    };
  }

  private EdgeWeights even(float weight) {
    return new EdgeWeights(
        layout, Norm.ISOTROPIC, (direction, chunk, weights) -> Arrays.fill(weights, weight));
  }
}
