package sublabel.internal.solver.cuda;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.Backend;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.LiftedSteps;
import sublabel.internal.solver.backend.Pieces;
import sublabel.internal.solver.backend.Rounding;
import sublabel.internal.solver.cpu.CpuBackend;
import sublabel.model.Grid;
import sublabel.model.Norm;

/** Compares the roundings one by one: the solver keeps only the best, which hides a faulty one. */
final class Roundings {
  private static final int INTERVALS = 5;

  private Roundings() {}

  static void compare(Rounding rounding) {
    compare(randomCosts(), rounding);
  }

  /** A NaN must show in the same pixels on both back ends, and not turn into a value. */
  static void compareWithNan() {
    LiftedProblem problem = randomCosts();
    problem.costs(2, 0)[150] = Float.NaN;
    assertTrue(Float.isNaN(compare(problem, Rounding.SUM)[0][150]));
  }

  private static float[][] compare(LiftedProblem problem, Rounding rounding) {
    float[][] gpu = Cuda.run(backend -> roundMidway(backend, problem, rounding));
    try (WorkerPool workers = new WorkerPool(1)) {
      float[][] cpu = roundMidway(new CpuBackend(workers), problem, rounding);
      for (int chunk = 0; chunk < cpu.length; chunk++) {
        assertArrayEquals(cpu[chunk], gpu[chunk], 1e-4f);
      }
    }
    return gpu;
  }

  /** After a few steps, the layers are neither binary nor monotone. */
  private static float[][] roundMidway(Backend backend, LiftedProblem problem, Rounding rounding) {
    try (LiftedIteration iteration = backend.start(problem)) {
      for (int step = 0; step < 12; step++) {
        iteration.step(new LiftedSteps(problem, 1, 1, 1));
      }
      return iteration.round(rounding);
    }
  }

  private static LiftedProblem randomCosts() {
    Random random = new Random(3);
    ChunkLayout layout = new ChunkLayout(Grid.of(301));
    EdgeWeights edges =
        new EdgeWeights(
            layout,
            Norm.ANISOTROPIC,
            (direction, chunk, weights) -> {
              for (int i = 0; i < weights.length - 1; i++) {
                weights[i] = random.nextFloat();
              }
            });
    LiftedProblem problem = new LiftedProblem(layout, edges, Pieces.CHORD, INTERVALS, false);
    for (int i = 0; i < layout.length(0); i++) {
      problem.start(0)[i] = random.nextFloat(INTERVALS);
      for (int label = 0; label <= INTERVALS; label++) {
        problem.costs(label, 0)[i] = random.nextFloat();
      }
    }
    return problem;
  }
}
