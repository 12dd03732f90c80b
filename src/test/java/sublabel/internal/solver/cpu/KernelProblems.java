package sublabel.internal.solver.cpu;

import java.util.Random;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.LiftedSteps;
import sublabel.internal.solver.backend.Pieces;
import sublabel.model.Grid;
import sublabel.model.Norm;
import sublabel.model.TruncatedQuadratic;

/** Problems in the solver's units, for the kernels' tests and benchmarks. */
final class KernelProblems {
  private KernelProblems() {}

  /** Returns weights of 1, and of 0 across the border. */
  static EdgeWeights evenEdges(ChunkLayout layout, Norm norm) {
    Grid grid = layout.grid();
    return new EdgeWeights(
        layout,
        norm,
        (direction, chunk, weights) -> {
          int axis = layout.axis(direction);
          for (int i = 0; i < weights.length; i++) {
            weights[i] =
                grid.coordinate(layout.start(chunk) + i, axis) + 1 < grid.length(axis) ? 1 : 0;
          }
        });
  }

  /** Returns the paper's robust model on a chequered picture with noise and outliers. */
  static LiftedProblem robust(int width, int height, int k, Norm norm) {
    ChunkLayout layout = new ChunkLayout(Grid.of(width, height));
    LiftedProblem problem =
        new LiftedProblem(layout, evenEdges(layout, norm), Pieces.QUADRATIC, k, false);
    Random random = new Random(1);
    float[] data = new float[width * height];
    TruncatedQuadratic term = new TruncatedQuadratic(data, 25, 0.025);
    for (int pixel = 0; pixel < data.length; pixel++) {
      double level = (pixel % width / 12 + pixel / width / 12) % 2 == 0 ? 0.3 : 0.7;
      data[pixel] =
          (float)
              (random.nextInt(4) == 0 ? random.nextInt(2) : level + 0.05 * random.nextGaussian());
      int chunk = pixel / layout.capacity();
      int i = pixel % layout.capacity();
      problem.start(chunk)[i] = (float) k * Math.max(0, Math.min(1, data[pixel]));
      for (int n = 0; n <= k; n++) {
        problem.costs(n, chunk)[i] = (float) (k * term.cost(pixel, (double) n / k));
      }
      for (int j = 0; j < k; j++) {
        problem.sags(j, chunk)[i] =
            (float) (term.curvature(pixel, (double) j / k, (j + 1.0) / k) / k);
      }
    }
    return problem;
  }

  static LiftedSteps steps(LiftedProblem problem, float relaxation) {
    return new LiftedSteps(problem, 0.5f, 3, relaxation);
  }
}
