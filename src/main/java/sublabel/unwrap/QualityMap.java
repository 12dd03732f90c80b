package sublabel.unwrap;

import org.jspecify.annotations.Nullable;
import sublabel.internal.runtime.WorkerPool;

/**
 * How far each pixel's phase can be trusted: little where its phasor is short or its slope turns.
 */
final class QualityMap {
  /** The quality of the best pixels; the worst have 0. */
  static final int BEST = Byte.MAX_VALUE;

  /** Pure noise stays under this quality. */
  static final int TRUSTED = BEST / 8;

  /** The second difference, in radians, that halves the quality. */
  private static final float BEND = 0.5f;

  private final PhaseField field;
  private final Neighbours neighbours;
  private final byte[] levels;

  /**
   * Rates the pixels of a field.
   *
   * @param amplitude the length of the smoothed phasor, or null to go by the weights
   */
  QualityMap(
      PhaseField field, float @Nullable [] amplitude, Neighbours neighbours, WorkerPool workers) {
    this.field = field;
    this.neighbours = neighbours;
    levels = new byte[field.grid.size()];
    int width = field.grid.width();
    workers.forEach(
        field.grid.rows(),
        (row, worker) -> {
          for (int pixel = row * width; pixel < (row + 1) * width; pixel++) {
            levels[pixel] = rate(pixel, amplitude == null ? field.weight(pixel) : amplitude[pixel]);
          }
        });
  }

  /** Returns a pixel's quality, from 0 to {@link #BEST}. */
  int of(int pixel) {
    return levels[pixel];
  }

  /** Returns a pixel of the highest quality. */
  int bestPixel() {
    int best = 0;
    for (int pixel = 1; pixel < levels.length; pixel++) {
      best = levels[pixel] > levels[best] ? pixel : best;
    }
    return best;
  }

  /** Gives a pixel the worst quality. */
  void distrust(int pixel) {
    levels[pixel] = 0;
  }

  private byte rate(int pixel, float amplitude) {
    float bend = 0;
    int axes = 0;
    for (int forward = 0; forward < neighbours.directions(); forward += 2) {
      if (neighbours.has(pixel, forward) && neighbours.has(pixel, forward + 1)) {
        float ahead = field.phase[neighbours.of(pixel, forward)] - field.phase[pixel];
        float behind = field.phase[pixel] - field.phase[neighbours.of(pixel, forward + 1)];
        float second = Angles.wrap(ahead) - Angles.wrap(behind);
        bend += second * second;
        axes++;
      }
    }
    float quality = amplitude / (1 + bend / (Math.max(1, axes) * BEND * BEND));
    return field.valid[pixel] ? (byte) (BEST * (quality < 1 ? quality : 1)) : 0;
  }
}
