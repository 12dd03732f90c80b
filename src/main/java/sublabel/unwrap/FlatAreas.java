package sublabel.unwrap;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds the large areas of one exact value that scanners and programs leave where they have no
 * data. They are data all the same in phase that has no noise, which the caller must rule out.
 */
final class FlatAreas {
  /**
   * An area is large if it holds a square of this side, or as many pixels in a row or column. Whole
   * numbers with noise of one step make such a square by chance once in 10<sup>15</sup> pixels.
   */
  private static final int SIDE = 6;

  /** Phase runs into an area if the mean cosine of the steps across its edge is higher. */
  private static final double CONTINUOUS = 0.8;

  private final PhaseField field;
  private final int width;
  private final int height;
  private final boolean[] valid;
  private final boolean[] seen;
  private final int[] area;
  private final Set<Float> fills = new HashSet<>();

  private FlatAreas(PhaseField field) {
    this.field = field;
    width = field.grid.width();
    height = field.grid.length(1);
    valid = field.valid.clone();
    seen = new boolean[valid.length];
    area = new int[width * height];
  }

  /**
   * Returns a field in which the flat areas are not valid; the same one if it has none.
   *
   * @param whole whether the values are whole numbers, which may equal an area's by chance
   */
  static PhaseField leaveOut(PhaseField field, boolean whole) {
    FlatAreas areas = null;
    Runs runs = new Runs(field);
    for (int row = 0; row < field.grid.rows(); row++) {
      if (runs.advance(row)) {
        areas = areas == null ? new FlatAreas(field) : areas;
        areas.floodFrom(runs, row);
      }
    }
    if (areas == null || areas.fills.isEmpty()) {
      return field;
    }
    if (!whole) {
      areas.leaveOutSmallOnes();
    }
    return field.withValid(areas.valid);
  }

  private void floodFrom(Runs runs, int row) {
    for (int x = 0; x < width; x++) {
      if (runs.endsLargeArea(x) && !seen[row * width + x]) {
        flood(row * width + x);
      }
    }
  }

  /** Leaves out the area of a pixel, unless it is a plateau that the phase around runs into. */
  private void flood(int seed) {
    float value = field.phase[seed];
    int[] steps = {-1, 1, -width, width};
    double cosines = 0;
    int edge = 0;
    int size = 0;
    area[size++] = seed;
    seen[seed] = true;
    for (int next = 0; next < size; next++) {
      int x = area[next] % width;
      int y = area[next] / width % height;
      for (int side = 0; side < steps.length; side++) {
        int other = area[next] + steps[side];
        boolean inside =
            side == 0 ? x > 0 : side == 1 ? x < width - 1 : side == 2 ? y > 0 : y < height - 1;
        if (!inside || !field.valid[other]) {
          continue;
        }
        if (field.phase[other] != value) {
          cosines += Angles.cos(field.phase[other] - value);
          edge++;
        } else if (!seen[other]) {
          seen[other] = true;
          area[size++] = other;
        }
      }
    }
    if (value == 0 || cosines <= CONTINUOUS * edge) {
      fills.add(value);
      for (int i = 0; i < size; i++) {
        valid[area[i]] = false;
      }
    }
  }

  private void leaveOutSmallOnes() {
    for (int pixel = 0; pixel < valid.length; pixel++) {
      valid[pixel] = valid[pixel] && !fills.contains(field.phase[pixel]);
    }
  }

  /** The runs of one value that end at each pixel of a row. */
  private static final class Runs {
    private final PhaseField field;
    private final int[] across;
    private final int[] down;

    /** The run down a column of runs across that are as long as a square's side. */
    private final int[] squares;

    Runs(PhaseField field) {
      this.field = field;
      across = new int[field.grid.width()];
      down = new int[across.length];
      squares = new int[across.length];
    }

    /** Goes on to the next row, and returns whether a large area ends in it. */
    boolean advance(int row) {
      int width = across.length;
      boolean top = row % field.grid.length(1) == 0;
      if (row > 0 && isVaried(row * width, width)) {
        for (int x = 0; x < width; x++) {
          down[x] = field.valid[row * width + x] ? 1 : 0;
        }
        Arrays.fill(squares, 0);
        return false;
      }
      boolean found = false;
      for (int x = 0, pixel = row * width; x < width; x++, pixel++) {
        float value = field.phase[pixel];
        boolean likeLeft = x > 0 && field.phase[pixel - 1] == value;
        boolean likeAbove = !top && field.phase[pixel - width] == value;
        across[x] = !field.valid[pixel] ? 0 : likeLeft ? across[x - 1] + 1 : 1;
        down[x] = !field.valid[pixel] ? 0 : likeAbove ? down[x] + 1 : 1;
        squares[x] = across[x] < SIDE ? 0 : likeAbove ? squares[x] + 1 : 1;
        found |= endsLargeArea(x);
      }
      return found;
    }

    /** Returns whether no pixel of a row equals the one before or above it, as is usual. */
    private boolean isVaried(int first, int width) {
      float[] phase = field.phase;
      for (int pixel = first; pixel < first + width; pixel++) {
        if (phase[pixel] == phase[pixel - 1] || phase[pixel] == phase[pixel - width]) {
          return false;
        }
      }
      return true;
    }

    boolean endsLargeArea(int x) {
      return squares[x] >= SIDE || across[x] >= SIDE * SIDE || down[x] >= SIDE * SIDE;
    }
  }
}
