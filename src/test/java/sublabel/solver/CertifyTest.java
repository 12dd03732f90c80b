package sublabel.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sublabel.internal.runtime.Box;
import sublabel.internal.solver.proof.Proof;
import sublabel.model.DataTerm;
import sublabel.model.InvalidInputException;
import sublabel.model.Norm;
import sublabel.model.PiecewiseQuadratic;
import sublabel.solver.Problems.Term;
import sublabel.solver.Problems.Weighting;

/** The bound of {@code certify} must never be over the least energy, and should be near it. */
class CertifyTest {
  private static final String[] TINY_SHAPES = {"2x2", "3x2", "2x2x2", "1x2x2", "4", "1"};
  private static final int SEEDS = 60;

  /** The kinds of cost that a bound can be proven for. */
  enum Piece {
    SQUARED,
    WIDE_DIP,
    NARROW_DIP,
    TWO_WELLS,
    FEW_SAMPLES,
    MANY_SAMPLES,
    FORBIDDEN_SAMPLES
  }

  @ParameterizedTest
  @EnumSource(Piece.class)
  void noImageOfATinyProblemIsUnderTheBound(Piece piece) {
    int tight = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = tiny(piece, seed);
      Solution solution = certified().solve(problem.energy(), Progress.NONE);
      double bound = solution.statistics().lowerBound().orElseThrow();
      double least = Math.min(search(problem), problem.energyOf(solution.values()));
      assertTrue(bound <= least, "seed " + seed + ": " + bound + " is over " + least);
      tight += least - bound <= 0.02 * Math.abs(least) + 1e-6 ? 1 : 0;
    }
    assertTrue(tight >= 0.8 * SEEDS, "only " + tight + " bounds are tight");
  }

  @ParameterizedTest
  @EnumSource(Piece.class)
  void theBoundsOfCoresAddUpToABound(Piece piece) {
    for (int seed = 1; seed < SEEDS; seed += 2 * TINY_SHAPES.length) {
      Problem problem = tiny(piece, seed);
      double sum = 0;
      for (Box core : new Box[] {Box.of(1, 2), Box.of(3, 2).with(0, 1, 2)}) {
        SolverSettings settings = settings().build();
        Solution plain = new Solver(settings).solve(problem.energy(), Progress.NONE);
        sum +=
            Proof.run(
                    problem.energy(),
                    core,
                    plain.values(),
                    plain.statistics(),
                    settings,
                    Progress.NONE)
                .lowerBound()
                .orElseThrow();
      }
      assertTrue(sum <= search(problem), "seed " + seed);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SQUARED, EVEN, 24x20",
    "TRUNCATED, EVEN, 24x20",
    "TRUNCATED, ALL, 24x20",
    "TRUNCATED, SPACING, 9x8x7",
    "SAMPLED, EVEN, 24x20",
    "SAMPLED, ALL, 9x8x7"
  })
  void provesAnImageWithinOnePercent(Term term, Weighting weighting, String shape) {
    Problem problem = Problems.of(term, weighting, shape, 1).labels(5).norm(Norm.ISOTROPIC);
    Statistics plain =
        new Solver(settings().build()).solve(problem.energy(), Progress.NONE).statistics();
    Solution solution = certified().solve(problem.energy(), Progress.NONE);
    assertTrue(plain.lowerBound().isEmpty());
    assertWithin(0.01, problem, solution);
    assertTrue(solution.statistics().energy() <= plain.energy() * (1 + 1e-9));
  }

  @Test
  void hotPixelsThatStretchTheRangeDoNotLoosenIt() {
    float[] data = Problems.noisyScene(new Random(1), 32, 32);
    for (int pixel = 0; pixel < data.length; pixel++) {
      data[pixel] = pixel % 201 == 100 ? 1 : data[pixel] / 200;
    }
    Problem problem = new Problem(Cost.truncated(data, 25, 1e-6), 32, 32);
    problem.lambda(0.004).labels(1000).norm(Norm.ISOTROPIC);
    float[] start = new float[data.length];
    assertWithin(0.01, problem, certified().solveInBand(problem.energy(), start, 6, Progress.NONE));
  }

  @Test
  void aPoorResultIsReplaced() {
    Problem problem = Problems.of(Term.TRUNCATED, "10x8", 2).labels(20).norm(Norm.ISOTROPIC);
    SolverSettings.Builder stuck = settings().bandMoves(0).refine(false);
    float[] start = new float[problem.size()];
    Solution plain =
        new Solver(stuck.build()).solveInBand(problem.energy(), start, 1, Progress.NONE);
    Solution proven =
        new Solver(stuck.certify(true).build())
            .solveInBand(problem.energy(), start, 1, Progress.NONE);
    assertWithin(0.01, problem, proven);
    assertTrue(proven.statistics().energy() < 0.7 * plain.statistics().energy());
  }

  @Test
  void tilesGiveALooserBoundAndThreadsTheSameOne() {
    Problem problem = Problems.of(Term.TRUNCATED, "90x60", 3).labels(6).norm(Norm.ISOTROPIC);
    Solution whole = certified().solve(problem.energy(), Progress.NONE);
    SolverSettings.Builder small = settings().certify(true).memoryLimit(4_500_000);
    Solution tiled = new Solver(small.build()).solve(problem.energy(), Progress.NONE);
    Solution shared = new Solver(small.threads(3).build()).solve(problem.energy(), Progress.NONE);
    assertWithin(0.02, problem, tiled);
    assertTrue(bound(tiled) < bound(whole));
    assertEquals(bound(tiled), bound(shared));
    assertArrayEquals(tiled.values(), shared.values());
  }

  @Test
  void tooLittleMemoryIsRefused() {
    Problem problem = Problems.of(Term.TRUNCATED, "60x60", 3).labels(3).norm(Norm.ISOTROPIC);
    Solver solver = new Solver(settings().certify(true).memoryLimit(1_000_000).build());
    String message =
        assertThrows(
                InvalidInputException.class, () -> solver.solve(problem.energy(), Progress.NONE))
            .getMessage();
    assertTrue(message.startsWith("The proof needs 4 MB of memory"), message);
  }

  @Test
  void aProofCanBeCancelled() {
    Problem problem = Problems.of(Term.TRUNCATED, "24x20", 1).labels(5).norm(Norm.ISOTROPIC);
    Progress cancelsInTheProof =
        new Progress() {
          private double done;

          @Override
          public void update(double fraction) {
            assertTrue(fraction >= done);
            done = fraction;
          }

          @Override
          public boolean isCancelled() {
            return done > 2 * Proof.SOLVE_SHARE;
          }
        };
    assertThrows(
        CancellationException.class, () -> certified().solve(problem.energy(), cancelsInTheProof));
  }

  @Test
  void aPlainFunctionGetsAWarningAndNoBound() {
    Problem problem = Problems.of(Term.LAMBDA, "6x5", 1).labels(5);
    Statistics statistics = certified().solve(problem.energy(), Progress.NONE).statistics();
    assertTrue(statistics.lowerBound().isEmpty());
    assertEquals(Optional.empty(), statistics.proof());
    assertTrue(statistics.warnings().get(0).contains("plain Java function"));
  }

  @ParameterizedTest
  @CsvSource({
    "100.411, 100, 0.42%",
    "-100, -100.5, 0.5%",
    "0, 0, 0%",
    "2, -1, 3",
    "300, 100, 200%"
  })
  void theWordsNeverClaimTooMuch(double energy, double bound, String figure) {
    assertEquals(
        Optional.of("proven within " + figure + " of the least energy"),
        Statistics.exact(energy).withLowerBound(bound).proof());
  }

  private static void assertWithin(double share, Problem problem, Solution solution) {
    double energy = problem.energyOf(solution.values());
    assertEquals(energy, solution.statistics().energy(), 1e-6 * energy);
    assertTrue(
        bound(solution) <= energy && energy <= (1 + share) * bound(solution),
        energy + " against " + bound(solution));
  }

  private static double bound(Solution solution) {
    return solution.statistics().lowerBound().orElseThrow();
  }

  private static SolverSettings.Builder settings() {
    return SolverSettings.builder().threads(1).tolerance(0.02).iterations(200);
  }

  private static Solver certified() {
    return new Solver(settings().certify(true).build());
  }

  /** Tries every image on a lattice, and then moves each set of pixels by ever smaller steps. */
  private static double search(Problem problem) {
    int n = problem.size();
    double[] values = problem.values(n <= 4 ? 13 : n <= 6 ? 5 : 3);
    double[] best = new double[n];
    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(values.length, n); code++) {
      double[] image = new double[n];
      for (int pixel = 0, rest = code; pixel < n; pixel++, rest /= values.length) {
        image[pixel] = values[rest % values.length];
      }
      double energy = problem.energyOf(image);
      best = energy < least ? image : best;
      least = Math.min(least, energy);
    }
    for (double step = 1.0 / 12; step > 1e-4; ) {
      double before = least;
      double stride = step * (problem.max - problem.min);
      for (int set = 2; set < 2 << n; set++) {
        double[] image = best.clone();
        for (int pixel = 0; pixel < n; pixel++) {
          double moved =
              image[pixel] + (set >> (pixel + 1) & 1) * (set % 2 == 0 ? stride : -stride);
          image[pixel] = Math.max(problem.min, Math.min(problem.max, moved));
        }
        double energy = problem.energyOf(image);
        best = energy < least ? image : best;
        least = Math.min(least, energy);
      }
      step /= least < before - 1e-9 ? 1 : 2;
    }
    return least;
  }

  private static Problem tiny(Piece piece, int seed) {
    Random random = new Random(seed * 7919L + piece.name().length());
    int[] shape = Problems.shape(TINY_SHAPES[seed % TINY_SHAPES.length]);
    double min = random.nextBoolean() ? 0 : -7.3;
    double width = random.nextBoolean() ? 1 : 19.1;
    float[] data = new float[Problem.size(shape)];
    for (int pixel = 0; pixel < data.length; pixel++) {
      data[pixel] = (float) (min + width * (1.2 * random.nextDouble() - 0.1));
    }
    if (piece != Piece.TWO_WELLS && random.nextInt(5) == 0) {
      data[0] = Float.NaN;
    }
    double area = width * width;
    Cost cost =
        switch (piece) {
          case SQUARED -> Cost.squared(data, width);
          case WIDE_DIP -> Cost.truncated(data, 8, 0.05 * area);
          case NARROW_DIP -> Cost.truncated(data, 4000, 1e-4 * area);
          case TWO_WELLS -> twoWells(data, 0.4 * width);
          case FEW_SAMPLES -> Cost.sampled(table(random, data, 13, area, 0), min, min + width);
          case MANY_SAMPLES -> Cost.sampled(table(random, data, 97, area, 0), min, min + width);
          case FORBIDDEN_SAMPLES ->
              Cost.sampled(table(random, data, 13, area, 0.4), min, min + width);
        };
    Problem problem = new Problem(cost, shape).range(min, min + width);
    problem.labels(2 + random.nextInt(6)).norm(seed % 4 == 0 ? Norm.ANISOTROPIC : Norm.ISOTROPIC);
    problem.lambda(seed % 29 == 7 ? 0 : width * Math.pow(10, 2.5 * random.nextDouble() - 2));
    return Problems.weigh(problem, List.of(Weighting.values()).get(random.nextInt(5)), random);
  }

  /**
   * Returns random samples, some of them negative; with any forbidden, one pixel may allow none.
   */
  private static float[][] table(
      Random random, float[] data, int samples, double scale, double forbidden) {
    float[][] table = new float[data.length][samples];
    for (float[] pixel : table) {
      for (int s = 0; s < samples; s++) {
        double cost = scale * (random.nextDouble() - 0.02);
        pixel[s] = random.nextDouble() < forbidden ? Float.NaN : (float) cost;
      }
    }
    if (forbidden > 0 && Float.isNaN(data[0])) {
      Arrays.fill(table[0], Float.POSITIVE_INFINITY);
    }
    return table;
  }

  /** A user's own pieces: the lower of two parabolas, at f and so far under it. */
  private static Cost twoWells(float[] data, double apart) {
    DataTerm formula =
        (pixel, u) ->
            Math.min(Math.pow(u - data[pixel], 2), Math.pow(u - data[pixel] + apart, 2)) + 0.01;
    PiecewiseQuadratic term =
        new PiecewiseQuadratic() {
          @Override
          public double cost(int pixel, double value) {
            return formula.cost(pixel, value);
          }

          @Override
          public double curvature(int pixel, double low, double high) {
            double ridge = data[pixel] - apart / 2;
            return low < ridge && ridge < high ? 0 : 1;
          }

          @Override
          public double tiltedMinimum(int pixel, double low, double high, double slope) {
            return Arrays.stream(new double[] {data[pixel], data[pixel] - apart})
                .map(well -> Math.max(low, Math.min(high, well - slope / 2)))
                .map(u -> cost(pixel, u) + slope * (u - low))
                .min()
                .orElseThrow();
          }

          @Override
          public void proximal(int firstPixel, int count, float step, float[] values, int offset) {
            for (int i = 0; i < count; i++) {
              double z = values[offset + i];
              double f = data[firstPixel + i];
              double well = z > f - apart / 2 ? f : f - apart;
              values[offset + i] = (float) (well + (z - well) / (1 + 2.0 * step));
            }
          }

          @Override
          public double valleyRadius() {
            return apart / 2;
          }
        };
    return new Cost(term, formula);
  }
}
