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

  /** A round of cuts through a volume takes several times as long as one of flow in its planes. */
  private static final int ROUNDS_IN_VOLUME = 2;

  /** The search ends once a round changes less than this share of the differences along x. */
  private static final double SETTLED = 1e-4;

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
      if (!measured && RasterPath.follow(field, phase, cycles)) {
        return addCycles(phase, cycles, field.grid);
      }
    }
    int rounds = field.grid.axes() == 2 && measured ? ROUNDS : ROUNDS_IN_VOLUME;
    followSlope(field, phase, cycles, rounds, progress.part(0.3, 1));
    StrayPixels.correct(field, addCycles(phase, cycles, field.grid), noise, workers);
    return phase;
  }

  private void followSlope(
      PhaseField field, float[] phase, int[] cycles, int rounds, Progress progress) {
    Grid grid = field.grid;
    LinkCosts costs = new LinkCosts(new Neighbours(grid, field.valid));
    SlopeModel model = new SlopeModel(field, phase, noise, costs);
    PlanarFlow flow = grid.axes() == 2 ? new PlanarFlow(costs, grid.width()) : null;
    for (int round = 0; round < rounds; round++) {
      Progress part = progress.step(round, rounds);
      part.advance(0);
      model.fit(round == 0 ? null : cycles, workers);
      int[] before = cycles.clone();
      if (flow != null) {
        flow.minimise(cycles, part);
        if (round == 0 && costs.highestJump(cycles) > 1) {
          preferWholeCliffs(costs, cycles, before, part);
        }
      } else {
        if (round == 0) {
          BestPaths.follow(costs, cycles, part);
        }
        new CycleCuts(costs, cycles).minimise(part);
      }
      if (round == 0 ? costs.highestJump(cycles) == 0 : isSettled(before, cycles)) {
        break;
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

  private static boolean isSettled(int[] before, int[] after) {
    int changes = 0;
    for (int pixel = 1; pixel < after.length; pixel++) {
      changes += after[pixel] - before[pixel] == after[pixel - 1] - before[pixel - 1] ? 0 : 1;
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
