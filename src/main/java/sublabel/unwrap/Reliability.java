package sublabel.unwrap;

import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.runtime.WorkerPool;

/**
 * How far each pixel's cycle can be trusted, from 0 to 1. It is the local mean of the product of
 * two cosines: of the distance from the estimate to the measured phase, and of the estimate's
 * second difference. The first falls with the noise that was filtered out, and the second with the
 * noise that was not, and at every jump of a cycle.
 */
final class Reliability {
  /** 97% of pure noise stays under this, and 98% of hills with 1.3 rad of noise over it. */
  private static final float RELIABLE = 0.35f;

  /** Pure noise reaches this in one pixel of 10000. */
  private static final float CLEAR = 0.6f;

  private static final int RADIUS = 6;
  private static final GaussianBlur BLUR = new GaussianBlur(2.5, RADIUS);

  /** Gives a second difference the noise of a first one. */
  private static final float BEND_SCALE = (float) (1 / Math.sqrt(3));

  private static final float LEVELS = Byte.MAX_VALUE;

  private final byte[] levels;

  /** Rates the estimate of a field. */
  Reliability(PhaseField field, float[] estimate, WorkerPool workers) {
    levels = new byte[estimate.length];
    int width = field.grid.width();
    RowBand.forEach(
        field.grid,
        RADIUS,
        workers,
        band -> {
          Plane terms = band.newPlane();
          for (int row = 0; row < terms.values.length; row += width) {
            rate(field, estimate, band.first + row, terms.values, row);
          }
          BLUR.blur(terms);
          for (int first = band.start; first < band.end; first += width) {
            store(terms.values, first - band.first, first, width);
          }
        });
  }

  /** Returns a pixel's reliability; 0 if it has no weight. */
  float of(int pixel) {
    return levels[pixel] / LEVELS;
  }

  boolean isReliable(int pixel) {
    return levels[pixel] > RELIABLE * LEVELS;
  }

  boolean isClear(int pixel) {
    return levels[pixel] > CLEAR * LEVELS;
  }

  /** Returns how many pixels are reliable. */
  int count() {
    int count = 0;
    for (int pixel = 0; pixel < levels.length; pixel++) {
      count += isReliable(pixel) ? 1 : 0;
    }
    return count;
  }

  /** Returns all pixels' reliability. */
  float[] map() {
    float[] map = new float[levels.length];
    for (int pixel = 0; pixel < map.length; pixel++) {
      map[pixel] = of(pixel);
    }
    return map;
  }

  private static void rate(
      PhaseField field, float[] estimate, int first, float[] terms, int offset) {
    int width = field.grid.width();
    int y = field.grid.coordinate(first, 1);
    boolean inner = y > 0 && y < field.grid.length(1) - 1;
    for (int x = 0, pixel = first; x < width; x++, pixel++) {
      if (field.weight(pixel) == 0) {
        terms[offset + x] = Float.NaN;
        continue;
      }
      float sum = 0;
      int axes = 0;
      if (x > 0 && x < width - 1 && field.valid[pixel - 1] && field.valid[pixel + 1]) {
        sum += straightness(estimate, pixel, 1);
        axes++;
      }
      if (inner && field.valid[pixel - width] && field.valid[pixel + width]) {
        sum += straightness(estimate, pixel, width);
        axes++;
      }
      float fit = Angles.cos(field.phase[pixel] - estimate[pixel]);
      terms[offset + x] = axes == 0 ? fit : fit * sum / axes;
    }
  }

  private static float straightness(float[] estimate, int pixel, int stride) {
    float bend = estimate[pixel - stride] + estimate[pixel + stride] - 2 * estimate[pixel];
    float angle = BEND_SCALE * Math.abs(bend);
    return angle < (float) Math.PI ? Angles.cos(angle) : -1;
  }

  private void store(float[] means, int offset, int first, int count) {
    for (int i = 0; i < count; i++) {
      float mean = means[offset + i];
      levels[first + i] = mean > 0 ? (byte) (LEVELS * mean + 0.5f) : 0;
    }
  }
}
