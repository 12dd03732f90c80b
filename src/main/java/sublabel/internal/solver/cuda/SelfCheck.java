package sublabel.internal.solver.cuda;

import java.util.Random;
import java.util.function.Function;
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

/** Solves a few made-up problems on both back ends, which between them use every kernel. */
final class SelfCheck {
  /** The most that the back ends' energies may differ by, as a part of the energy. */
  static final double TOLERANCE = 1e-4;

  private static final int LABELS = 8;

  /** No multiple of a block or a warp. */
  private static final int CHECKED_SIDE = 67;

  private static final int CHECKED_ITERATIONS = 50;

  private SelfCheck() {}

  /** Returns the largest difference between the back ends' energies, as a part of the energy. */
  static double largestDifference() {
    float[] image = noisyStripes(CHECKED_SIDE);
    Energy rof = energy(CHECKED_SIDE, new SquaredDistance(image, 1), Norm.ISOTROPIC);
    Energy robust = robust(CHECKED_SIDE, image);
    Energy absolute =
        energy(CHECKED_SIDE, (pixel, u) -> Math.abs(u - image[pixel]), Norm.ANISOTROPIC);
    double[] differences = {
      difference(Relaxation.SUBLABEL, solver -> solver.solveDirectly(rof, Progress.NONE)),
      difference(Relaxation.SUBLABEL, solver -> solver.solve(robust, Progress.NONE)),
      difference(Relaxation.BASELINE, solver -> solver.solve(robust, Progress.NONE)),
      difference(
          Relaxation.SUBLABEL, solver -> solver.solveInBand(absolute, image, 4, Progress.NONE)),
      robustDifference(robust, true),
      robustDifference(robust, false)
    };
    double largest = 0;
    for (double difference : differences) {
      largest = Math.max(largest, difference);
    }
    return largest;
  }

  /** A robust job's solve stays on the GPU, whether it lifts all pixels or descends. */
  private static double robustDifference(Energy energy, boolean liftsAll) {
    return difference(
        backend -> {
          SolverSettings settings = settings(backend, Relaxation.SUBLABEL).refine(true).build();
          return new Solver(settings)
              .solveBy(new RobustSolver(energy, settings, 0, liftsAll), energy, Progress.NONE);
        });
  }

  private static double difference(Relaxation relaxation, Function<Solver, Solution> solve) {
    return difference(backend -> solve.apply(new Solver(settings(backend, relaxation).build())));
  }

  /** The gap is already a part of the energy. */
  private static double difference(Function<BackendChoice, Solution> solve) {
    Solution gpu = solve.apply(BackendChoice.CUDA);
    Solution cpu = solve.apply(BackendChoice.CPU);
    return Math.max(
        Math.abs(gpu.statistics().energy() / cpu.statistics().energy() - 1),
        Math.abs(gpu.statistics().gap() - cpu.statistics().gap()));
  }

  private static SolverSettings.Builder settings(BackendChoice backend, Relaxation relaxation) {
    return SolverSettings.builder()
        .backend(backend)
        .relaxation(relaxation)
        .refine(false)
        .tolerance(0)
        .iterations(CHECKED_ITERATIONS)
        .bandMoves(0);
  }

  private static Energy robust(int side, float[] image) {
    return energy(side, new TruncatedQuadratic(image, 10, 0.04), Norm.ISOTROPIC);
  }

  private static Energy energy(int side, DataTerm term, Norm norm) {
    return Energy.of(
        Grid.of(side, side), LabelSpace.of(0, 1, LABELS), term, TotalVariation.of(0.3, norm));
  }

  private static float[] noisyStripes(int side) {
    Random random = new Random(1);
    float[] image = new float[side * side];
    for (int i = 0; i < image.length; i++) {
      int across = (i % side + i / side) % 64;
      image[i] = 0.8f * across / 64 + 0.2f * random.nextFloat();
    }
    return image;
  }
}
