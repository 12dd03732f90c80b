package sublabel.internal.smoothing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;
import sublabel.solver.Progress;

/** Smoothing of a plane or volume with white noise. */
class SmoothingTest {
  private static final double SIGMA = 0.8;

  @ParameterizedTest
  @CsvSource({"300, 70, 1, 0", "300, 70, 1, 2.5", "37, 41, 9, 0"})
  void hillsLoseMostOfTheirNoiseAndHolesAreFilled(int width, int height, int depth, double slope) {
    Grid grid = Grid.of(width, height, depth);
    float[] truth = new float[grid.size()];
    float[] noisy = new float[truth.length];
    Random random = new Random(1);
    for (int i = 0; i < truth.length; i++) {
      int x = grid.coordinate(i, 0);
      double across = grid.coordinate(i, 1) + grid.coordinate(i, 2);
      truth[i] = (float) (slope * x + 5 * Math.sin(x / 15.0) * Math.cos(across / 12));
      noisy[i] = i % 53 == 0 ? Float.NaN : (float) (truth[i] + SIGMA * random.nextGaussian());
    }
    float[] result = smooth(grid, noisy, 2);
    double squares = 0;
    for (int i = 0; i < truth.length; i++) {
      squares += Math.pow(result[i] - truth[i], 2);
    }
    double error = Math.sqrt(squares / truth.length);
    assertTrue(error < 0.2 * SIGMA, "error " + error);
    assertArrayEquals(result, smooth(grid, noisy, 1));
  }

  @Test
  void aConstantComesBack() {
    float[] constant = new float[40 * 40];
    Arrays.fill(constant, 7);
    assertArrayEquals(constant, smooth(Grid.of(40, 40), constant, 1));
  }

  private static float[] smooth(Grid grid, float[] values, int threads) {
    try (WorkerPool workers = new WorkerPool(threads)) {
      return Smoothing.smooth(
          grid, values, new double[] {1, 1, 1}, Double.NaN, workers, Progress.NONE);
    }
  }
}
