package sublabel.unwrap;

import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;
import sublabel.solver.Progress;

/**
 * Unwraps one field as a whole. Noise is filtered out where that leaves the surface alone. Then the
 * slope and the cycles are found in turn, each from the other.
 */
final class CycleSearch {
  /** On rough terrain, more rounds mend under 0.1% of the pixels. */
  private static final int ROUNDS = 5;

  /** A second round frees the cliffs. Filtered phase needs no more, and a volume's are slow. */
  private static final int FEW_ROUNDS = 2;

  /** The search ends once a round changes a smaller share of the links along x, noise aside. */
  private static final double SETTLED = 1e-4;

  /** A volume with a larger share of jumps to voxels is partly noise, and gets one round. */
  private static final double MANY_JUMPS = 0.01;

  private final int smoothing;
  private final double noise;
  private final WorkerPool workers;

  /**
   * Sets up the search.
   *
   * @param smoothing the width of the fringe filter's windows, or 0 for no filter
   * @param noise the typical noise, in radians
   */
  CycleSearch(int smoothing, double noise, WorkerPool workers) {
    this.smoothing = smoothing;
    this.noise = noise;
    this.workers = workers;
  }

  /** Returns the most bytes that a pixel takes, besides the field. */
  static int bytesPerPixel(Grid grid) {
    // The phase, the cycles of two rounds, the links, and a step and two penalties an axis.
    int shared = 3 * Integer.BYTES + 1 + (1 + 2 * Short.BYTES) * grid.axes();
    int flow = 6 * Integer.BYTES + 2 * Short.BYTES + 1;
    int cuts = 3 * Integer.BYTES + 2 * Short.BYTES * grid.axes();
    return shared + (grid.axes() == 2 ? flow + Integer.BYTES : cuts);
  }

  /** Returns the estimate. Each region of it may still be off by whole cycles. */
  float[] unwrap(PhaseField field, Progress progress) {
    int[] cycles = new int[field.phase.length];
    if (RasterPath.follow(field, field.phase, cycles)) {
      return addCycles(field.phase.clone(), cycles, field.grid);
    }
    float[] phase;
    boolean measured = true;
    if (smoothing == 0) {
      phase = field.wrapped();
    } else {
      phase = FringeFilter.smooth(field, smoothing, workers, progress.part(0, 0.3));
      measured = Roughness.restore(field, phase, workers);
      if (RasterPath.follow(field, phase, cycles)) {
        return addCycles(phase, cycles, field.grid);
      }
    }
    LinkCosts costs = new LinkCosts(new Neighbours(field.grid, field.valid));
    SlopeModel model = new SlopeModel(field, phase, noise, costs);
    model.fit(null, workers);
    if (field.grid.axes() == 3) {
      searchVolume(model, costs, cycles, progress.part(0.3, 1));
    } else {
      PlanarFlow flow = new PlanarFlow(costs, field.grid.width());
      searchPlane(
          model, costs, flow, cycles, measured ? ROUNDS : FEW_ROUNDS, progress.part(0.3, 1));
    }
    StrayPixels.correct(field, addCycles(phase, cycles, field.grid), noise, workers);
    return phase;
  }

  private void searchVolume(SlopeModel model, LinkCosts costs, int[] cycles, Progress progress) {
    BestPaths.follow(costs, cycles, progress);
    if (costs.countJumps(cycles, 1) == 0) {
      return;
    }
    new CycleCuts(costs, cycles).minimise(progress.step(0, FEW_ROUNDS));
    if (costs.countJumps(cycles, 1) < MANY_JUMPS * cycles.length) {
      model.fit(cycles, workers);
      new CycleCuts(costs, cycles).minimise(progress.step(1, FEW_ROUNDS));
    }
  }

  private void searchPlane(
      SlopeModel model,
      LinkCosts costs,
      PlanarFlow flow,
      int[] cycles,
      int rounds,
      Progress progress) {
    flow.minimise(cycles, progress);
    if (costs.countJumps(cycles, 1) == 0) {
      return;
    }
    int[] before = new int[cycles.length];
    if (costs.countJumps(cycles, 2) > 0) {
      preferWholeCliffs(costs, cycles, before, progress);
    }
    for (int round = 1; round < rounds; round++) {
      progress.step(round, rounds).advance(0);
      System.arraycopy(cycles, 0, before, 0, cycles.length);
      model.fit(cycles, workers);
      flow.minimise(cycles, progress);
      if (isSettled(costs, before, cycles)) {
        return;
      }
    }
  }

  /**
   * Takes the cycles of the best paths if they have fewer jumps. Flow pays for a cliff by its
   * height, and so would rather tear the phase elsewhere than keep a long, high one.
   */
  private static void preferWholeCliffs(
      LinkCosts costs, int[] cycles, int[] spare, Progress progress) {
    BestPaths.follow(costs, spare, progress);
    if (costs.weightOfJumps(spare) < costs.weightOfJumps(cycles)) {
      System.arraycopy(spare, 0, cycles, 0, cycles.length);
    }
  }

  private static boolean isSettled(LinkCosts costs, int[] before, int[] after) {
    int changes = 0;
    for (int pixel = 0; pixel < after.length; pixel++) {
      if (costs.neighbours.has(pixel, 0)
          && after[pixel + 1] - after[pixel] != before[pixel + 1] - before[pixel]
          && costs.weight(pixel, 0) > SlopeModel.TRUSTED) {
        changes++;
      }
    }
    return changes <= SETTLED * after.length;
  }

  private float[] addCycles(float[] phase, int[] cycles, Grid grid) {
    int width = grid.width();
    workers.forEach(
        grid.rows(),
        (row, worker) -> {
          for (int pixel = row * width; pixel < (row + 1) * width; pixel++) {
            phase[pixel] = (float) (phase[pixel] + Angles.CYCLE * cycles[pixel]);
          }
        });
    return phase;
  }
}
