package sublabel.stereo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static sublabel.stereo.Runs.SCENE;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sublabel.internal.runtime.WorkerPool;
import sublabel.job.Result;
import sublabel.model.Norm;
import sublabel.model.SampledCost;
import sublabel.solver.Progress;

class CostsTest {
  private static final DisparityRange RANGE = DisparityRange.covering(-3, 20);
  private static final StereoPair PAIR = Runs.pair(SCENE.left(), SCENE.right());
  private static final int WIDTH = PAIR.width();

  @Test
  void theGradientCostIsThePapersFormula() {
    SampledCost cost = cost(MatchingCost.GRADIENT, PAIR);
    short[] left = PAIR.left().grey();
    short[] right = PAIR.right().grey();
    Random random = new Random(1);
    int untruncated = 0;
    for (int trial = 0; trial < 2000; trial++) {
      int pixel = (3 + random.nextInt(PAIR.height() - 6)) * WIDTH + 23 + random.nextInt(WIDTH - 30);
      int disparity = RANGE.first() + random.nextInt(RANGE.count());
      int sum = 0;
      for (int i = 0; i < 16; i++) {
        int at = pixel + (i / 4 - 1) * WIDTH + i % 4 - 1;
        int match = at - disparity;
        for (int step : new int[] {1, WIDTH}) {
          sum +=
              Math.abs(
                  left[at + step] - left[at - step] - (right[match + step] - right[match - step]));
        }
      }
      double meanInLevels = sum / 16.0 / StereoView.LEVEL;
      assertEquals(Math.min(1, meanInLevels / 16), cost.cost(pixel, disparity), 1e-6);
      untruncated += meanInLevels < 16 ? 1 : 0;
    }
    Runs.assertUnder(untruncated, 100);
  }

  @ParameterizedTest
  @EnumSource(MatchingCost.class)
  void aPlaneIsCheapestAtItsQuarterPixel(MatchingCost kind) {
    for (double disparity : new double[] {-1.75, -0.5, 3, 6.25, 6.75}) {
      Scene scene = Scene.surface(64, 24, (x, y) -> disparity, 2);
      SampledCost cost = cost(kind, Runs.pair(scene.left(), scene.right()));
      int best = 0;
      for (int index = 0; index < cost.samples().labels(); index++) {
        best = total(cost, index) < total(cost, best) ? index : best;
      }
      assertEquals(disparity, cost.samples().value(best), 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource(MatchingCost.class)
  void runsEqualSingleSamples(MatchingCost kind) {
    Random random = new Random(2);
    StereoPair pair =
        Runs.pair(
            Runs.map(SCENE.left(), value -> random.nextInt(90) == 0 ? Double.NaN : value),
            Runs.map(SCENE.right(), value -> random.nextInt(90) == 0 ? Double.NaN : value));
    SampledCost plain = cost(kind, pair);
    for (SampledCost cost : List.of(plain, new OccludedCost(plain, estimate(pair)))) {
      for (int y = 0; y < pair.height(); y += 5) {
        int x = random.nextInt(20);
        int[] first = new int[WIDTH - x];
        for (int i = 0; i < first.length; i++) {
          first[i] = i > 0 && random.nextBoolean() ? first[i - 1] : random.nextInt(88);
        }
        float[][] costs = new float[5][first.length];
        cost.sampleRun(y * WIDTH + x, first.length, first, costs);
        for (int s = 0; s < costs.length; s++) {
          for (int i = 0; i < first.length; i++) {
            assertEquals(cost.sample(y * WIDTH + x + i, first[i] + s), costs[s][i]);
            assertEquals(0.5, costs[s][i], 0.5);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Norm.class)
  void theReportedEnergyIsThatOfTheResult(Norm tv) {
    Result result =
        Runs.run(
            SCENE,
            Runs.upTo(20).cost(MatchingCost.GRADIENT).check(false).edges(false).tv(tv).lambda(0.2));
    float[] u = Runs.pixels(result);
    SampledCost cost = cost(MatchingCost.GRADIENT, PAIR);
    double energy = 0;
    for (int pixel = 0; pixel < u.length; pixel++) {
      double dx = pixel % WIDTH < WIDTH - 1 ? u[pixel + 1] - u[pixel] : 0;
      double dy = pixel + WIDTH < u.length ? u[pixel + WIDTH] - u[pixel] : 0;
      double length = tv == Norm.ISOTROPIC ? Math.hypot(dx, dy) : Math.abs(dx) + Math.abs(dy);
      energy += cost.cost(pixel, u[pixel]) + 0.2 * length;
    }
    assertEquals(energy, result.report().energy(), 1e-5 * energy);
  }

  private static double total(SampledCost cost, int index) {
    double sum = 0;
    for (int pixel = 0; pixel < 64 * 24; pixel++) {
      sum += cost.sample(pixel, index);
    }
    return sum;
  }

  private static SampledCost cost(MatchingCost kind, StereoPair pair) {
    try (WorkerPool workers = new WorkerPool(1)) {
      return kind == MatchingCost.CENSUS
          ? new CensusCost(pair, RANGE, workers, Progress.NONE)
          : new GradientCost(pair, RANGE, workers, Progress.NONE);
    }
  }

  private static DisparityEstimate estimate(StereoPair pair) {
    try (WorkerPool workers = new WorkerPool(1)) {
      return DisparityEstimate.of(pair, RANGE, true, workers, Progress.NONE);
    }
  }
}
