package sublabel.unwrap;

import org.jspecify.annotations.Nullable;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;

/**
 * The slope and the coherence at the parallel links of a band of rows. The slope is a weighted mean
 * of the differences around. Before any cycles are known it is that of their phasors, which cannot
 * exceed pi; afterwards it is that of the unwrapped differences, which can. The coherence is the
 * local mean of cos(measured difference - slope).
 *
 * <p>The constants were chosen on simulated interferograms of real terrain, from 70 to 400 metres a
 * cycle and 1 to 16 looks, for the fewest pixels on a wrong cycle.
 */
final class LocalSlope {
  /** The width of the local means, in pixels. From 1.6 to 2.5 it matters little. */
  private static final double SIGMA = 2.2;

  private static final int RADIUS = 6;
  private static final int WIDE_RADIUS = 12;
  private static final GaussianBlur BLUR = new GaussianBlur(SIGMA, RADIUS);
  private static final GaussianBlur WIDE_BLUR = new GaussianBlur(5, WIDE_RADIUS);

  /** The rows beyond a link on which its slope and coherence depend. */
  static final int REACH = RADIUS + WIDE_RADIUS;

  /** The float images that a band takes. */
  static final int IMAGES = 6;

  /** The share of a local mean that comes from the link itself. */
  private static final float OWN_SHARE = (float) (1 / (2 * Math.PI * SIGMA * SIGMA));

  /** At this coherence, half of the slope comes from the wide mean. */
  private static final float HALF_WIDE = 0.2f;

  /** The phasor of a level link that is added to each, so that noise alone gives no slope. */
  private static final float LEVEL_PRIOR = 0.15f;

  /** A larger unwrapped difference is a cliff, and no slope: 1.5 cycles, in radians. */
  private static final float CLIFF = (float) (1.5 * Angles.CYCLE);

  private static final float TINY = 1e-6f;

  private final PhaseField field;
  private final float[] phase;
  private final int @Nullable [] cycles;
  private final Neighbours neighbours;
  private final int first;
  private final int width;
  private final float[] weights;
  private final Plane total;
  private final Plane slopes;
  private final Plane cosines;
  private final Plane wideSlopes;
  private final Plane wideTotal;
  private int forward;
  private int stride;

  /** Sets up a band. The phase runs from -pi to pi, and may be a filtered one. */
  LocalSlope(
      PhaseField field,
      float[] phase,
      int @Nullable [] cycles,
      Neighbours neighbours,
      RowBand band) {
    this.field = field;
    this.phase = phase;
    this.cycles = cycles;
    this.neighbours = neighbours;
    first = band.first;
    width = field.grid.width();
    total = band.newPlane();
    slopes = band.newPlane();
    cosines = band.newPlane();
    wideSlopes = band.newPlane();
    wideTotal = band.newPlane();
    weights = new float[total.values.length];
  }

  /** Measures the links of a forward direction. Loops take a row, so the JIT soon compiles them. */
  void measure(int direction) {
    forward = direction;
    stride = neighbours.of(0, forward);
    for (int row = 0; row < weights.length; row += width) {
      gather(row);
    }
    BLUR.blur(total);
    BLUR.blur(slopes);
    if (cycles == null) {
      BLUR.blur(cosines);
    }
    for (int row = 0; row < weights.length; row += width) {
      compare(row);
    }
    BLUR.blur(cosines);
    WIDE_BLUR.blur(wideSlopes);
    WIDE_BLUR.blur(wideTotal);
    for (int row = 0; row < weights.length; row += width) {
      widen(row);
    }
  }

  /** Returns the lesser weight of a link's two pixels, or 0 if it crosses a cliff. */
  float weight(int pixel) {
    return weights[pixel - first];
  }

  float slope(int pixel) {
    return slopes.values[pixel - first];
  }

  /** Returns the coherence, from 0 to 1. */
  float coherence(int pixel) {
    return cosines.values[pixel - first];
  }

  /** Writes the terms of the slope's mean. */
  private void gather(int row) {
    for (int i = row, pixel = first + row; i < row + width; i++, pixel++) {
      float weight = 0;
      float difference = 0;
      if (neighbours.has(pixel, forward)) {
        difference = difference(pixel);
        float own = field.weight(pixel);
        float other = field.weight(pixel + stride);
        weight = Math.abs(difference) > CLIFF ? 0 : own < other ? own : other;
      }
      weights[i] = weight;
      total.values[i] = weight;
      if (cycles == null) {
        slopes.values[i] = weight * Angles.sin(difference);
        cosines.values[i] = weight * (LEVEL_PRIOR + Angles.cos(difference));
      } else {
        slopes.values[i] = weight * difference;
      }
    }
  }

  /** Completes the narrow mean, and writes the terms of the coherence and of the wide mean. */
  private void compare(int row) {
    for (int i = row, pixel = first + row; i < row + width; i++, pixel++) {
      float weight = weights[i];
      float slope;
      if (cycles == null) {
        slope = Angles.argument(cosines.values[i], slopes.values[i]);
        wideSlopes.values[i] = weight * Angles.sin(slope);
        wideTotal.values[i] = weight * Angles.cos(slope);
      } else {
        // Without the link itself, whose cycle would otherwise confirm itself.
        float own = OWN_SHARE * weight;
        float others = slopes.values[i] - (weight > 0 ? own * difference(pixel) : 0);
        slope = others / (total.values[i] - own + TINY);
        wideSlopes.values[i] = weight * slope;
        wideTotal.values[i] = weight;
      }
      slopes.values[i] = slope;
      cosines.values[i] =
          weight > 0
              ? weight * Angles.cos(field.phase[pixel + stride] - field.phase[pixel] - slope)
              : 0;
    }
  }

  /** Completes the coherence, and moves the slope toward the wide mean where that is low. */
  private void widen(int row) {
    for (int i = row; i < row + width; i++) {
      float coherence = cosines.values[i] > 0 ? cosines.values[i] / (total.values[i] + TINY) : 0;
      float slope = slopes.values[i];
      float toWide =
          cycles == null
              ? Angles.wrap(Angles.argument(wideTotal.values[i], wideSlopes.values[i]) - slope)
              : wideSlopes.values[i] / (wideTotal.values[i] + TINY) - slope;
      float share = HALF_WIDE * HALF_WIDE / (HALF_WIDE * HALF_WIDE + coherence * coherence);
      slopes.values[i] = slope + share * toWide;
      cosines.values[i] = coherence;
    }
  }

  private float difference(int pixel) {
    int whole = cycles == null ? 0 : cycles[pixel + stride] - cycles[pixel];
    return phase[pixel + stride] - phase[pixel] + (float) Angles.CYCLE * whole;
  }
}
