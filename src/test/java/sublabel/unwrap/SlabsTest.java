package sublabel.unwrap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.unwrap.Runs.detail;
import static sublabel.unwrap.Runs.pixels;
import static sublabel.unwrap.Runs.unwrap;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.image.Hyperstack;
import sublabel.internal.runtime.WorkerPool;
import sublabel.job.Result;
import sublabel.model.Grid;
import sublabel.solver.Progress;

/** An estimate in slabs is that of the whole image. */
class SlabsTest {
  @Test
  void slabsKeepToTheirPixels() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      Grid grid =
          trial % 2 == 0
              ? Grid.of(7, random.nextInt(1, 900))
              : Grid.of(3, 4, random.nextInt(1, 90));
      long pixels = random.nextInt(grid.size() + 20);
      Slabs slabs = Slabs.of(grid, pixels);

      assertEquals(grid.size(), slabs.start(slabs.count()));
      for (int slab = 0; slab < slabs.count(); slab++) {
        assertTrue(slabs.start(slab) < slabs.start(slab + 1));
        assertTrue(slabs.padded(slab).size() <= Math.max(pixels, Slabs.leastPixels(grid)));
      }
    }
  }

  /** So many holes make a maze, whose regions wind through the slabs and back. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void regionsOfAMazeAreCountedAndUnwrapped(int axes) {
    Grid grid = axes == 2 ? Grid.of(30, 400) : Grid.of(9, 8, 40);
    Random random = new Random(axes);
    for (int trial = 0; trial < 10; trial++) {
      float[] truth = new float[grid.size()];
      float[] phase = new float[grid.size()];
      double holes = (axes == 2 ? 0.25 : 0.5) + 0.02 * trial;
      for (int pixel = 0; pixel < truth.length; pixel++) {
        truth[pixel] = 1.1f * grid.coordinate(pixel, 0) - 2.3f * grid.coordinate(pixel, axes - 1);
        phase[pixel] = random.nextDouble() < holes ? Float.NaN : Angles.wrap(truth[pixel]);
      }
      PhaseField field = Runs.field(grid, phase);
      Slabs slabs = Slabs.of(grid, 0);
      float[] estimate;
      try (WorkerPool workers = new WorkerPool(1)) {
        estimate = GlobalEstimate.of(field, slabs, new CycleSearch(0, 0, workers), Progress.NONE);
      }

      assertTrue(slabs.count() > 5);
      assertEquals(
          checkAndCountRegions(field, estimate, truth), new Regions(grid, field.valid).count());
    }
  }

  @Test
  void noisyTerrainShowsNoSeam() {
    Terrain hills = Terrain.hills(256, 14, 5);
    Hyperstack phase = hills.image(hills.wrapped(0.8, 1));
    UnwrapSettings.Builder settings = UnwrapSettings.builder().lambda(0).smoothing(16);

    Result whole = unwrap(phase, settings);
    Result cut = unwrap(phase, settings.memoryLimit(1 << 20));

    assertEquals(1, detail(whole, "slabs"));
    assertTrue(detail(cut, "slabs") >= 4);
    assertArrayEquals(pixels(whole), pixels(cut), 1e-4f);
  }

  /** Floods each region, in which the estimate must be the truth plus one constant. */
  private static int checkAndCountRegions(PhaseField field, float[] estimate, float[] truth) {
    Grid grid = field.grid;
    boolean[] open = field.valid.clone();
    int[] queue = new int[open.length];
    int regions = 0;
    for (int seed = 0; seed < open.length; seed++) {
      if (!open[seed]) {
        continue;
      }
      regions++;
      open[seed] = false;
      queue[0] = seed;
      for (int head = 0, size = 1; head < size; head++) {
        int pixel = queue[head];
        assertEquals(estimate[seed] - truth[seed], estimate[pixel] - truth[pixel], 1e-2);
        for (int direction = 0; direction < 2 * grid.axes(); direction++) {
          int axis = direction / 2;
          int step = direction % 2 * 2 - 1;
          int position = grid.coordinate(pixel, axis) + step;
          int other = pixel + step * grid.stride(axis);
          if (position >= 0 && position < grid.length(axis) && open[other]) {
            open[other] = false;
            queue[size++] = other;
          }
        }
      }
    }
    return regions;
  }
}
