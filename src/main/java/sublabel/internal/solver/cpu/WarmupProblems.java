package sublabel.internal.solver.cpu;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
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

/**
 * Blank problems that get the kernels compiled. One round calls each kernel about 20 times.
 *
 * <p>The JIT takes the width of a loop's vectors from the mean length that it has seen: 16 floats
 * need 150 passes. But with over 50 passes a call it compiles the kernel twice, first for the loop
 * that is running. So most rounds have no pixels, and each kernel returns from those before it
 * reaches its loop. They count as calls, and not as short loops.
 */
public final class WarmupProblems {
  private static final int CALLS = 20;

  /** One in so many rounds has pixels. */
  private static final int PERIOD = 7;

  private static final Grid GRID = Grid.of(16, 12);

  private final ChunkLayout layout;
  private final EdgeWeights edges;
  private final WorkerPool workers = new WorkerPool(1);

  private WarmupProblems(ChunkLayout layout) {
    this.layout = layout;
    edges = even(1);
  }

  /** Returns a round of direct ROF. */
  public static Runnable direct() {
    return mostlyEmpty(WarmupProblems::directRound);
  }

  /** Returns a round of a lifted solve, and of the refinement on parabolas. */
  public static Runnable lifted(Pieces pieces) {
    return mostlyEmpty(problems -> problems.liftedRound(pieces));
  }

  private static Runnable mostlyEmpty(Function<WarmupProblems, Runnable> round) {
    Runnable full = round.apply(new WarmupProblems(new ChunkLayout(GRID)));
    Runnable empty = round.apply(new WarmupProblems(ChunkLayout.empty()));
    AtomicInteger rounds = new AtomicInteger();
    return () -> (rounds.getAndIncrement() % PERIOD == 0 ? full : empty).run();
  }

  private Runnable directRound() {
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

  private Runnable liftedRound(Pieces pieces) {
    // Most sampled costs come with edge weights, which have kernels of their own.
    boolean sampled = pieces == Pieces.HULL;
    LiftedProblem problem =
        new LiftedProblem(layout, sampled ? even(0.5f) : edges, pieces, CALLS, false);
    for (int j = 0; sampled && j < CALLS; j++) {
      problem.setHulls(j, 0, new Hulls(new int[layout.capacity() + 1], new float[0]));
    }
    LiftedIteration iteration = new CpuLiftedIteration(problem, workers);
    LiftedSteps steps = new LiftedSteps(problem, 1, 1, 1);
    Runnable refinement = sampled ? () -> {} : refinementRound();
    return () -> {
      iteration.step(steps);
      iteration.measure();
      iteration.round(Rounding.THRESHOLD);
      refinement.run();
    };
  }

  private Runnable refinementRound() {
    Descent.Update update = new TruncatedProximal(layout.newField(), 1, 1);
    Descent descent = new Descent(layout, edges, workers, update, layout.newField(), 0, 1);
    return () -> {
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
