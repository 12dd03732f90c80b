package sublabel.unwrap;

import org.jspecify.annotations.Nullable;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;

/**
 * Sets the costs of the links, so that the cycles follow the {@link LocalSlope} g. A link whose
 * difference is d costs W (d - g)<sup>2</sup>, continued as a straight line from the first cycle to
 * each side: a cliff must not cost the square of its height. W is about one over the local variance
 * of d - g, and is lowered on the very links that cross a cliff.
 *
 * <p>The constants were chosen on the terrain of {@link LocalSlope}, and on a hill with a quarter
 * cut out and a spiral of two planes, with noise from 0 to 0.5 rad.
 */
final class SlopeModel {
  /** Links in pure noise mostly stay under this weight; it is that of a coherence of 0.3. */
  static final int TRUSTED = 68;

  /** The weight at W = 1. Whole numbers then resolve both pure noise and 0.1 rad of it. */
  private static final float UNIT = 256;

  /** W in pure noise. Without it, lines of jumps wander there for free. */
  private static final float FLOOR = 0.15f;

  /** A difference of so many times the noise is too large to be noise. */
  private static final float SIGNIFICANT = 5;

  /** The least noise that is assumed, in radians. */
  private static final float LEAST_NOISE = 0.02f;

  /** Over this coherence, an area is not pure noise. */
  private static final float COHERENT = 0.4f;

  /** The links to each side with which a link is compared for a cliff that runs across them. */
  private static final int ROW_REACH = 3;

  /** W halves where such a row lacks so many times the variance in coherence. */
  private static final float LACK = 0.8f;

  /** A row that lacks less coherence than this is no cliff, however clean the phase. */
  private static final float LEAST_LACK = 0.03f;

  /** In clean phase, a sideways bend counts so many times as much as one in line. */
  private static final float SIDEWAYS = 5;

  /** The weight of a link between two voxels whose slope does not turn. */
  private static final float VOLUME_UNIT = 1000;

  /** The second difference, in radians, that halves it. */
  private static final float VOLUME_BEND = 0.5f;

  private static final int MARGIN = LocalSlope.REACH + ROW_REACH;

  private final PhaseField field;
  private final float[] phase;
  private final LinkCosts costs;
  private final Neighbours neighbours;
  private final Bends bends;

  /** The square of the least difference that is not noise. */
  private final float significant;

  /**
   * Sets up the model.
   *
   * @param field the measured phase, from which the weights come
   * @param phase the phase to unwrap, from -pi to pi, which may be a filtered one
   * @param noise the typical noise, in radians
   */
  SlopeModel(PhaseField field, float[] phase, double noise, LinkCosts costs) {
    this.field = field;
    this.phase = phase;
    this.costs = costs;
    neighbours = costs.neighbours;
    bends = new Bends(phase, neighbours);
    significant = (float) Math.pow(SIGNIFICANT * Math.max(LEAST_NOISE, noise), 2);
  }

  /** Returns the most bytes that each thread takes. */
  static long scratchBytes(Grid grid) {
    return (LocalSlope.IMAGES + 1L) * Float.BYTES * RowBand.pixels(grid, MARGIN);
  }

  /** Sets all costs from the slope that some cycles give, or without any from the wrapped one. */
  void fit(int @Nullable [] cycles, WorkerPool workers) {
    int width = field.grid.width();
    RowBand.forEach(
        field.grid,
        MARGIN,
        workers,
        band -> {
          LocalSlope local = new LocalSlope(field, phase, cycles, neighbours, band);
          float[] agreement = band.newPlane().values;
          for (int forward = 0; forward < neighbours.directions(); forward += 2) {
            local.measure(forward);
            for (int row = 0; field.grid.axes() == 2 && row < agreement.length; row += width) {
              measureAgreement(local, forward, band.first + row, agreement, row);
            }
            for (int first = band.start; first < band.end; first += width) {
              setCosts(local, forward, first, agreement, first - band.first);
            }
          }
        });
  }

  /** Writes cos(measured difference - slope) for a row; the coherence where there is no link. */
  private void measureAgreement(
      LocalSlope local, int forward, int first, float[] agreement, int offset) {
    int stride = neighbours.of(0, forward);
    for (int x = 0, pixel = first; x < field.grid.width(); x++, pixel++) {
      agreement[offset + x] =
          neighbours.has(pixel, forward)
              ? Angles.cos(field.phase[pixel + stride] - field.phase[pixel] - local.slope(pixel))
              : local.coherence(pixel);
    }
  }

  private void setCosts(LocalSlope local, int forward, int first, float[] agreement, int offset) {
    int width = field.grid.width();
    int stride = neighbours.of(0, forward);
    for (int x = 0, pixel = first; x < width; x++, pixel++) {
      if (!neighbours.has(pixel, forward)) {
        continue;
      }
      float weight;
      if (field.grid.axes() == 3) {
        weight = weightInVolume(local, pixel, pixel + stride);
      } else {
        float inRow =
            forward == 0
                ? mean(agreement, offset + x, width, 0, agreement.length)
                : mean(agreement, offset + x, 1, offset, offset + width);
        weight = weightInPlane(local, pixel, forward, inRow);
      }
      float over = phase[pixel + stride] - phase[pixel] - local.slope(pixel);
      float lean = weight * Angles.wrap(over) * (float) (1 / Math.PI);
      int step = -(int) Angles.cycles(over);
      costs.set(pixel, forward, step, 1 + (int) (weight + lean), 1 + (int) (weight - lean));
    }
  }

  /** Returns W, given the coherence in the row of links across this one. */
  private float weightInPlane(LocalSlope local, int pixel, int forward, float inRow) {
    float coherence = local.coherence(pixel);
    float squared = coherence * coherence;
    float variance = 1.001f - squared;
    float weight = UNIT * local.weight(pixel) * (FLOOR + squared);
    if (coherence > COHERENT && variance > significant) {
      // Clean phase near a cliff: only the link that crosses it is to be cheap.
      float sideways = SIDEWAYS * bends.sideways(pixel, forward);
      weight = capped(weight / significant) * significant / (significant + sideways * sideways);
    } else {
      float lack = inRow < coherence ? (coherence - inRow) / (LACK * variance + LEAST_LACK) : 0;
      weight = capped(weight / variance) / (1 + lack * lack * lack * lack);
    }
    float bend = bends.inLine(pixel, forward);
    return weight * significant / (significant + bend * bend * squared);
  }

  /**
   * Returns W by the bend of both voxels. On a real MRI scan, that left under half as many voxels
   * of the vessels on a wrong cycle as the weights of a plane did.
   */
  private float weightInVolume(LocalSlope local, int pixel, int other) {
    float bend = Math.max(bends.squaredAt(pixel), bends.squaredAt(other));
    float weight = VOLUME_UNIT * local.weight(pixel) / (1 + bend / (VOLUME_BEND * VOLUME_BEND));
    // The filter makes even pure noise smooth.
    boolean filtered = phase[pixel] != Angles.wrap(field.phase[pixel]);
    return capped(filtered ? weight * local.coherence(pixel) * local.coherence(pixel) : weight);
  }

  /** Returns the mean of the values around one, as far as they lie from start until end. */
  private static float mean(float[] values, int centre, int stride, int start, int end) {
    float sum = 0;
    int count = 0;
    for (int step = -ROW_REACH, at = centre + step * stride; step <= ROW_REACH; step++) {
      if (at >= start && at < end) {
        sum += values[at];
        count++;
      }
      at += stride;
    }
    return sum / count;
  }

  private static float capped(float weight) {
    return weight < LinkCosts.MAX_WEIGHT ? weight : LinkCosts.MAX_WEIGHT;
  }
}
