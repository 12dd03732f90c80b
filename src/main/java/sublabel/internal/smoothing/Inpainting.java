package sublabel.internal.smoothing;

import sublabel.model.Grid;

/**
 * Fills in NaN pixels. Layer by layer from the known ones, each takes the mean of its neighbours;
 * the first layers are then bent as little as possible, which carries slopes and ridges across. For
 * a given set of missing pixels the result is linear in the others.
 */
public final class Inpainting {
  /** So many layers are relaxed. Those behind them are too far from any data to matter. */
  private static final int RELAXED_LAYERS = 3;

  /** More sweeps gain under 0.02 dB with a quarter of the pixels missing. */
  private static final int SWEEPS = 10;

  private final Grid grid;
  private final float[] image;
  private final int[] strides;
  private final int[] lengths;
  private final int[] neighbours;

  private Inpainting(Grid grid, float[] image) {
    this.grid = grid;
    this.image = image;
    lengths = grid.lengths();
    strides = new int[lengths.length];
    for (int axis = 0; axis < strides.length; axis++) {
      strides[axis] = grid.stride(axis);
    }
    neighbours = new int[2 * lengths.length];
  }

  /** Fills an image in place, unless no pixel is known. Returns how many were missing. */
  public static int fill(Grid grid, float[] image) {
    int count = missing(image);
    if (count > 0 && count < image.length) {
      new Inpainting(grid, image).fill(count);
    }
    return count;
  }

  /** Returns for each pixel of a complete image what it would become if it alone were missing. */
  public static float[] predict(Grid grid, float[] image) {
    Inpainting inpainting = new Inpainting(grid, image);
    float[] predicted = new float[image.length];
    for (int i = 0; i < image.length; i++) {
      predicted[i] = inpainting.relaxed(i);
    }
    return predicted;
  }

  static int missing(float[] image) {
    int count = 0;
    for (float value : image) {
      count += Float.isNaN(value) ? 1 : 0;
    }
    return count;
  }

  private void fill(int count) {
    int[] queue = new int[count];
    boolean[] queued = new boolean[image.length];
    float[] means = new float[count];
    int end = 0;
    for (int i = 0; i < image.length; i++) {
      if (Float.isNaN(image[i]) && !Float.isNaN(meanAround(i))) {
        queued[i] = true;
        queue[end++] = i;
      }
    }
    int relaxed = 0;
    for (int start = 0, layer = 0; start < end; layer++) {
      int stop = end;
      for (int j = start; j < stop; j++) {
        means[j] = meanAround(queue[j]);
        for (int n = findNeighbours(queue[j]) - 1; n >= 0; n--) {
          if (Float.isNaN(image[neighbours[n]]) && !queued[neighbours[n]]) {
            queued[neighbours[n]] = true;
            queue[end++] = neighbours[n];
          }
        }
      }
      for (; start < stop; start++) {
        image[queue[start]] = means[start];
      }
      relaxed = layer < RELAXED_LAYERS ? stop : relaxed;
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int j = 0; j < relaxed; j++) {
        image[queue[j]] = relaxed(queue[j]);
      }
    }
  }

  /** Returns the mean of the known neighbours in the plane, or else of those across planes. */
  private float meanAround(int pixel) {
    float sum = 0;
    int known = 0;
    int count = findNeighbours(pixel);
    int plane = lengths[0] * lengths[1];
    for (int n = 0; n < count && (known == 0 || Math.abs(neighbours[n] - pixel) < plane); n++) {
      if (!Float.isNaN(image[neighbours[n]])) {
        sum += image[neighbours[n]];
        known++;
      }
    }
    return sum / known;
  }

  private int findNeighbours(int pixel) {
    int count = 0;
    for (int axis = 0; axis < lengths.length; axis++) {
      int position = lengths[axis] == 1 ? 0 : pixel / strides[axis] % lengths[axis];
      if (position > 0) {
        neighbours[count++] = pixel - strides[axis];
      }
      if (position < lengths[axis] - 1) {
        neighbours[count++] = pixel + strides[axis];
      }
    }
    return count;
  }

  /** A Gauss-Seidel step on the sum of the squared Laplacians in the pixel's plane. */
  private float relaxed(int pixel) {
    int width = grid.width();
    int x = pixel % width;
    int y = pixel / width % lengths[1];
    float centre = laplacian(pixel, x, y);
    float slope = 0;
    int count = 0;
    for (int side = 0; side < 4; side++) {
      int dx = side < 2 ? 2 * side - 1 : 0;
      int dy = side < 2 ? 0 : 2 * side - 5;
      if (x + dx >= 0 && x + dx < width && y + dy >= 0 && y + dy < lengths[1]) {
        slope += laplacian(pixel + dy * width + dx, x + dx, y + dy) - centre;
        count++;
      }
    }
    return image[pixel] - slope / Math.max(1, count * (count + 1));
  }

  private float laplacian(int pixel, int x, int y) {
    int width = lengths[0];
    float value = image[pixel];
    return (x > 0 ? image[pixel - 1] - value : 0)
        + (x < width - 1 ? image[pixel + 1] - value : 0)
        + (y > 0 ? image[pixel - width] - value : 0)
        + (y < lengths[1] - 1 ? image[pixel + width] - value : 0);
  }
}
