package sublabel.unwrap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import sublabel.model.Grid;
import sublabel.solver.Progress;

/** The ways to find cycles for given costs, against brute force and against each other. */
class CycleSolversTest {
  /**
   * The sum is convex in each difference of cycles, so it is at its global minimum exactly when no
   * set of pixels is better off a cycle higher. On a dozen pixels every set can be tried.
   */
  @Test
  void noSetOfPixelsIsBetterOffOneCycleHigher() {
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      Grid grid = trial % 2 == 0 ? Grid.of(4, 3) : Grid.of(2, 3, 2);
      LinkCosts costs = randomCosts(grid, 0.08, random);
      int[] cycles = random.ints(grid.size(), -4, 5).toArray();
      if (grid.axes() == 2) {
        new PlanarFlow(costs, grid.width()).minimise(cycles, Progress.NONE);
      } else {
        assertTrue(new CycleCuts(costs, cycles).minimise(Progress.NONE));
      }

      long found = sum(costs, cycles);
      for (int set = 1; set < 1 << cycles.length; set++) {
        int[] raised = cycles.clone();
        for (int pixel = 0; pixel < raised.length; pixel++) {
          raised[pixel] += set >> pixel & 1;
        }
        assertTrue(found <= sum(costs, raised));
      }
    }
  }

  /** Holes that the phase winds around, islands in them, and single rows and columns all occur. */
  @Test
  void flowAndCutsFindTheSameLeastCostInPlanesWithHoles() {
    Random random = new Random(4);
    for (int trial = 0; trial < 200; trial++) {
      Grid grid = Grid.of(random.nextInt(1, 16), random.nextInt(1, 16));
      LinkCosts costs = randomCosts(grid, 0.1 * (trial % 5), random);
      int[] byFlow = new int[grid.size()];
      int[] byCuts = new int[grid.size()];

      new PlanarFlow(costs, grid.width()).minimise(byFlow, Progress.NONE);
      assertTrue(new CycleCuts(costs, byCuts).minimise(Progress.NONE));

      assertEquals(sum(costs, byCuts), sum(costs, byFlow), grid.toString());
    }
  }

  @Test
  void pathsLeaveNoJumpExactlyWhereAllPathsAgree() {
    Random random = new Random(5);
    int successes = 0;
    for (int trial = 0; trial < 300; trial++) {
      Grid grid = Grid.of(random.nextInt(1, 5), random.nextInt(1, 5), random.nextInt(1, 4));
      float[] phase = new float[grid.size()];
      for (int pixel = 0; pixel < phase.length; pixel++) {
        phase[pixel] = Angles.wrap(3 + random.nextFloat(-2, 2));
      }
      PhaseField field = Runs.field(grid, phase);
      LinkCosts costs = costs(field, random);
      int[] byRows = new int[phase.length];
      int[] byBest = new int[phase.length];
      int[] byCuts = new int[phase.length];

      boolean succeeded = RasterPath.follow(field, phase, byRows);
      BestPaths.follow(costs, byBest, Progress.NONE);
      new CycleCuts(costs, byCuts).minimise(Progress.NONE);

      assertEquals(succeeded, sum(costs, byCuts) == 0);
      assertEquals(succeeded, sum(costs, byBest) == 0);
      assertTrue(!succeeded || sum(costs, byRows) == 0);
      successes += succeeded ? 1 : 0;
    }
    assertTrue(successes > 50 && successes < 250, successes + " succeeded");
  }

  private static LinkCosts randomCosts(Grid grid, double holes, Random random) {
    float[] phase = new float[grid.size()];
    for (int pixel = 0; pixel < phase.length; pixel++) {
      phase[pixel] = random.nextDouble() < holes ? Float.NaN : random.nextFloat(-3.14f, 3.14f);
    }
    return costs(Runs.field(grid, phase), random);
  }

  /** Returns costs that favour the wrapped differences, and trust them all. */
  private static LinkCosts costs(PhaseField field, Random random) {
    Neighbours neighbours = new Neighbours(field.grid, field.valid);
    LinkCosts costs = new LinkCosts(neighbours);
    for (int pixel = 0; pixel < neighbours.pixels(); pixel++) {
      for (int forward = 0; forward < neighbours.directions(); forward += 2) {
        if (neighbours.has(pixel, forward)) {
          double rise = field.phase[neighbours.of(pixel, forward)] - field.phase[pixel];
          int step = (int) -Math.round(rise / Runs.CYCLE);
          costs.set(pixel, forward, step, random.nextInt(100, 900), random.nextInt(100, 900));
        }
      }
    }
    return costs;
  }

  private static long sum(LinkCosts costs, int[] cycles) {
    long sum = 0;
    for (int pixel = 0; pixel < cycles.length; pixel++) {
      for (int direction = 0; direction < costs.neighbours.directions(); direction++) {
        if (costs.neighbours.has(pixel, direction)) {
          long jump = costs.jump(cycles, pixel, direction);
          sum += Math.max(0, jump) * costs.penalty(pixel, direction);
        }
      }
    }
    return sum;
  }
}
