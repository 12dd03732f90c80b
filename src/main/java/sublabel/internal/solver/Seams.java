package sublabel.internal.solver;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import sublabel.internal.runtime.Box;
import sublabel.model.Energy;
import sublabel.model.Grid;

/**
 * Checks that neighbouring tiles agree where they meet. They do not where values come from farther
 * away than a margin: in a wide area with no data, or under very strong smoothing. Safe for several
 * threads.
 */
final class Seams {
  /** Two values differ if they are this part of the range apart: a step that the eye can find. */
  private static final double VISIBLE_STEP = 0.01;

  /** A seam shows if this part of its pixels differ. Single pixels flip by chance. */
  private static final double VISIBLE_SHARE = 0.05;

  private final Energy energy;
  private final Queue<Face> faces = new ConcurrentLinkedQueue<>();

  Seams(Energy energy) {
    this.energy = energy;
  }

  /** Keeps what a tile has found for the pixels just past its core. */
  void record(Box tile, Box core, int chunkLength, float[][] field) {
    for (int axis = 0; axis < core.axes(); axis++) {
      if (core.end(axis) < tile.end(axis)) {
        faces.add(new Face(tile, core.with(axis, core.end(axis), 1), chunkLength, field));
      }
    }
  }

  /** Returns whether any seam shows in the image that was put together from the cores. */
  boolean show(float[] image) {
    double step = VISIBLE_STEP * (energy.labels().max() - energy.labels().min());
    for (Face face : faces) {
      int differing = 0;
      for (int i = 0; i < face.pixels.length; i++) {
        differing += Math.abs(image[face.pixels[i]] - face.values[i]) > step ? 1 : 0;
      }
      if (differing > VISIBLE_SHARE * face.pixels.length) {
        return true;
      }
    }
    return false;
  }

  /** Some pixels by their index in the image, and a tile's values for them. */
  private final class Face {
    final int[] pixels;
    final float[] values;

    Face(Box tile, Box box, int chunkLength, float[][] field) {
      Grid grid = box.grid();
      Grid tileGrid = tile.grid();
      pixels = new int[grid.size()];
      values = new float[grid.size()];
      for (int i = 0; i < pixels.length; i++) {
        int inTile = 0;
        for (int axis = 0; axis < grid.axes(); axis++) {
          int position = box.start(axis) + grid.coordinate(i, axis);
          pixels[i] += position * energy.grid().stride(axis);
          inTile += (position - tile.start(axis)) * tileGrid.stride(axis);
        }
        values[i] = field[inTile / chunkLength][inTile % chunkLength];
      }
    }
  }
}
