package sublabel.unwrap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;
import sublabel.solver.Progress;

class FringeFilterTest {
  @ParameterizedTest
  @CsvSource({"61, 45, 16", "64, 64, 32", "70, 33, 64", "901, 20, 16"})
  void cleanFringesPassAtAnySize(int width, int height, int window) {
    Terrain ramp = Terrain.of(width, height, (x, y) -> 2.5 * x - 0.7 * y);
    assertEquals(0, errorAfterFilter(ramp, 0, window), 0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2, 3})
  void noiseFallsWhateverTheSlope(double slope) {
    Terrain ramp = Terrain.of(96, 96, (x, y) -> slope * x + 0.3 * y);
    assertTrue(errorAfterFilter(ramp, 1, 16) < 0.2);
  }

  private static double errorAfterFilter(Terrain terrain, double noise, int window) {
    PhaseField field =
        Runs.field(Grid.of(terrain.width(), terrain.height()), terrain.wrapped(noise, 1));
    float[] smooth;
    try (WorkerPool workers = new WorkerPool(2)) {
      smooth = FringeFilter.smooth(field, window, workers, Progress.NONE);
    }
    double squares = 0;
    for (int pixel = 0; pixel < field.phase.length; pixel++) {
      squares += Math.pow(Runs.distance(smooth[pixel], terrain.truth()[pixel]), 2);
    }
    return Math.sqrt(squares / field.phase.length);
  }
}
