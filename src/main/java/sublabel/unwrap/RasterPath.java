package sublabel.unwrap;

import sublabel.model.Grid;

/** Unwraps row by row, which is exact and quick if there is no hole and all paths agree. */
final class RasterPath {
  private RasterPath() {}

  /**
   * Writes the cycles to add to a phase on a field, and returns whether they leave no jump
   * anywhere.
   */
  static boolean follow(PhaseField field, float[] phase, int[] cycles) {
    if (!field.isComplete()) {
      return false;
    }
    Grid grid = field.grid;
    int width = grid.width();
    int plane = width * grid.length(1);
    for (int first = 0; first < cycles.length; first += width) {
      int slice = first < plane ? 0 : plane;
      int back = first % plane == 0 ? slice : width;
      cycles[first] = from(first - back, first, phase, cycles);
      followRow(phase, cycles, first, first + width);
      if (!agrees(phase, cycles, first, first + width, back)
          || (slice > 0 && !agrees(phase, cycles, first, first + width, slice))) {
        return false;
      }
    }
    return true;
  }

  private static void followRow(float[] phase, int[] cycles, int first, int end) {
    for (int pixel = first + 1; pixel < end; pixel++) {
      cycles[pixel] = from(pixel - 1, pixel, phase, cycles);
    }
  }

  private static boolean agrees(float[] phase, int[] cycles, int first, int end, int back) {
    int differences = 0;
    for (int pixel = first; pixel < end; pixel++) {
      differences |= cycles[pixel] - from(pixel - back, pixel, phase, cycles);
    }
    return differences == 0;
  }

  /** Returns the cycles that bring a pixel nearest to its neighbour. */
  private static int from(int neighbour, int pixel, float[] phase, int[] cycles) {
    return cycles[neighbour] + (int) Angles.cycles(phase[neighbour] - phase[pixel]);
  }
}
