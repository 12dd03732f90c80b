package sublabel.internal.solver.cuda;

import java.util.Random;
import sublabel.internal.solver.lifted.RobustSolver;
import sublabel.model.DataTerm;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.model.Norm;
import sublabel.model.Relaxation;
import sublabel.model.SquaredDistance;
import sublabel.model.TotalVariation;
import sublabel.model.TruncatedQuadratic;
import sublabel.solver.BackendChoice;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Solver;
import sublabel.solver.SolverSettings;

/** Seeded problems for each way through the kernels. */
final class Problems {
  /** What is solved, and with which pieces. */
  enum Kind {
    DIRECT,
    CHORD,
    QUADRATIC,
    HULL,
    /** The solve of a robust job, which stays on the GPU. */
    ROBUST
  }

  /**
   * A problem that stops after a fixed number of iterations, with little refinement to hide a
   * fault.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  record Problem(Kind kind, Energy energy, float[] image, int band, int iterations) {
    Solution solve(BackendChoice backend) {
      return solve(backend, Progress.NONE);
    }

    Solution solve(BackendChoice backend, Progress progress) {
      SolverSettings settings =
          SolverSettings.builder()
              .backend(backend)
              .relaxation(kind == Kind.CHORD ? Relaxation.BASELINE : Relaxation.SUBLABEL)
              .refine(kind == Kind.ROBUST)
              .refinementSteps(2)
              .tolerance(0)
              .iterations(iterations)
              .bandMoves(0)
              .threads(1)
              .build();
      Solver solver = new Solver(settings);
      if (kind == Kind.ROBUST) {
        return solver.solveBy(new RobustSolver(energy, settings, band, true), energy, progress);
      }
      if (kind == Kind.DIRECT) {
        return solver.solveDirectly(energy, progress);
      }
      return band > 0
          ? solver.solveInBand(energy, image, band, progress)
          : solver.solve(energy, progress);
    }

    Problem inBand(int intervals) {
      return new Problem(kind, energy, image, intervals, iterations);
    }

    Problem withIterations(int count) {
      return new Problem(kind, energy, image, band, count);
    }

    Problem withLabels(int labels) {
      return with(LabelSpace.of(0, 1, labels), energy.totalVariation());
    }

    /**
     * Adds a mask, a voxel spacing, and edge weights of which some are 0; for a job, the spacing.
     */
    Problem weighted() {
      Random random = new Random(2);
      Grid grid = energy.grid();
      boolean[] mask = new boolean[grid.size()];
      float[][] weights = new float[grid.axes()][grid.size()];
      for (int i = 0; i < mask.length; i++) {
        mask[i] = random.nextInt(10) > 0;
        for (float[] axis : weights) {
          axis[i] = Math.max(0, 1.5f * random.nextFloat() - 0.1f);
        }
      }
      if (kind == Kind.ROBUST) {
        return with(energy.labels(), energy.totalVariation().withSpacing(1, 1.3, 2.5));
      }
      return with(
          energy.labels(),
          energy.totalVariation().withMask(mask).withEdgeWeights(weights).withSpacing(1, 1.3, 2.5));
    }

    private Problem with(LabelSpace labels, TotalVariation variation) {
      Energy changed = Energy.of(energy.grid(), labels, energy.dataTerm(), variation);
      return new Problem(kind, changed, image, band, iterations);
    }
  }

  private Problems() {}

  static Problem of(Kind kind, Norm norm, int... lengths) {
    Grid grid = Grid.of(lengths);
    Random random = new Random(grid.size());
    float[] image = new float[grid.size()];
    for (int i = 0; i < image.length; i++) {
      double wave = 0.5 + 0.4 * Math.sin(0.2 * (i % grid.width()) + 0.1 * i / grid.width());
      image[i] = (float) (wave + (random.nextInt(8) == 0 ? 0.4 : 0.05) * random.nextGaussian());
    }
    DataTerm term =
        switch (kind) {
          case DIRECT -> new SquaredDistance(image, 1);
          case CHORD, QUADRATIC, ROBUST -> new TruncatedQuadratic(image, 10, 0.05);
          case HULL -> (pixel, u) -> twoValleys(u - image[pixel]);
        };
    Energy energy = Energy.of(grid, LabelSpace.of(0, 1, 7), term, TotalVariation.of(0.2, norm));
    return new Problem(kind, energy, image, 0, 40);
  }

  /** Curved valleys give hulls of many vertices, and the ridge between them gives chords. */
  private static double twoValleys(double x) {
    return Math.min(6 * x * x, 0.03 + 9 * (x - 0.3) * (x - 0.3));
  }
}
