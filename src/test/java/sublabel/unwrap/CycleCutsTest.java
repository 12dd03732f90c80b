package sublabel.unwrap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;
import sublabel.solver.Progress;

class CycleCutsTest {
  /**
   * The sum is convex in each difference of cycles, so it is at its global minimum exactly when no
   * set of pixels is better off a cycle higher. On a dozen pixels every set can be tried.
   */
  @Test
  void noSetOfPixelsIsBetterOffOneCycleHigher() {
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      Grid grid = trial % 2 == 0 ? Grid.of(4, 3) : Grid.of(2, 3, 2);
      float[] phase = new float[grid.size()];
      for (int pixel = 0; pixel < phase.length; pixel++) {
        phase[pixel] = random.nextInt(12) == 0 ? Float.NaN : random.nextFloat(-3.14f, 3.14f);
      }
      PhaseField field = Runs.field(grid, phase);
      Neighbours neighbours = new Neighbours(grid, field.valid);
      int[] cycles = random.ints(phase.length, -4, 5).toArray();
      CycleCuts cuts = new CycleCuts(field.phase, neighbours, quality(field, 10), cycles);

      assertTrue(cuts.minimise(Progress.NONE));

      long found = sum(field, cuts, cycles, 0);
      for (int set = 1; set < 1 << phase.length; set++) {
        assertTrue(found <= sum(field, cuts, cycles, set));
      }
    }
  }

  @Test
  void bestPathsLeaveNoJumpWhereAllPathsAgree() {
    Terrain terrain = Terrain.hills(64, 5, 1);
    PhaseField field = Runs.field(Grid.of(64, 64), terrain.wrapped(0, 0));
    QualityMap quality = quality(field, 1);
    Neighbours neighbours = new Neighbours(field.grid, field.valid);
    int[] cycles = new int[64 * 64];
    BestPaths.follow(field.phase, neighbours, quality, cycles, Progress.NONE);

    assertFalse(new CycleCuts(field.phase, neighbours, quality, cycles).hasJumps());
    float[] unwrapped = new float[cycles.length];
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      unwrapped[pixel] = (float) (field.phase[pixel] + Runs.CYCLE * cycles[pixel]);
    }
    assertEquals(0, terrain.score(unwrapped).rmse(), 1e-5);
  }

  @Test
  void rasterPathSucceedsExactlyWhereAllPathsAgree() {
    Random random = new Random(5);
    int successes = 0;
    for (int trial = 0; trial < 300; trial++) {
      Grid grid = Grid.of(random.nextInt(1, 5), random.nextInt(1, 5), random.nextInt(1, 4));
      float[] phase = new float[grid.size()];
      for (int pixel = 0; pixel < phase.length; pixel++) {
        phase[pixel] = Angles.wrap(3 + random.nextFloat(-2, 2));
      }
      PhaseField field = Runs.field(grid, phase);
      Neighbours neighbours = new Neighbours(grid, field.valid);
      int[] cycles = new int[phase.length];
      CycleCuts cuts = new CycleCuts(phase, neighbours, quality(field, 10), cycles);

      boolean succeeded = RasterPath.follow(field, cycles);
      if (!succeeded) {
        cuts.minimise(Progress.NONE);
      }

      assertEquals(succeeded, !cuts.hasJumps());
      successes += succeeded ? 1 : 0;
    }
    assertTrue(successes > 50 && successes < 250, successes + " succeeded");
  }

  private static QualityMap quality(PhaseField field, float amplitude) {
    try (WorkerPool workers = new WorkerPool(1)) {
      return new QualityMap(
          field,
          Runs.filled(field.grid.size(), amplitude),
          new Neighbours(field.grid, field.valid),
          workers);
    }
  }

  private static long sum(PhaseField field, CycleCuts cuts, int[] cycles, int raised) {
    Grid grid = field.grid;
    long sum = 0;
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      for (int axis = 0; axis < grid.axes(); axis++) {
        int next = pixel + grid.stride(axis);
        if (grid.coordinate(pixel, axis) + 1 < grid.length(axis)
            && field.valid[pixel]
            && field.valid[next]) {
          long jump =
              Math.round((field.phase[next] - field.phase[pixel]) / Runs.CYCLE)
                  + (cycles[next] + ((raised >> next) & 1))
                  - (cycles[pixel] + ((raised >> pixel) & 1));
          sum +=
              jump > 0
                  ? jump * cuts.penalty(pixel, 2 * axis)
                  : -jump * cuts.penalty(next, 2 * axis + 1);
        }
      }
    }
    return sum;
  }
}
