package sublabel.internal.smoothing;

import java.util.Arrays;
import sublabel.internal.filter.Vectors;
import sublabel.model.Grid;

/**
 * A patch as the estimators see it: in units of the typical noise, with its gaps filled in, and
 * with the noise and the amount of detail around each pixel.
 */
final class Observation {
  /** Values are cut at so many sigmas, so that the squares of their differences stay finite. */
  private static final float LARGEST = 1e12f;

  /** The energy that white noise of variance 1 has in the band between the two blurs. */
  private static final double BAND_ENERGY = 0.0165;

  final Grid grid;
  final float[] values;

  /** 1 for a pixel with data, and 0 for one that was filled in. */
  final float[] known;

  final float[] variance;
  final float[] sigma;

  /**
   * The level of detail, from 0 where there is only noise to {@link Blend#LEVELS} - 1: the base-4
   * logarithm of the local energy in a band of middle frequencies, over that of the noise.
   */
  final float[] detail;

  private final double unit;
  private final float least;
  private final float greatest;

  /** What is taken off the values, so that a high pedestal costs no precision. */
  private final float origin;

  Observation(Patch patch, NoiseModel noise, double strength) {
    grid = patch.grid();
    int size = grid.size();
    NoiseLevel level = noise.level();
    unit = level.sigma();
    float[] range = Vectors.range(patch.values());
    least = range[0];
    greatest = range[1];
    origin = Math.max(least, Math.min(greatest, 0));
    values = scaled(patch.values());
    known = new float[size];
    Arrays.fill(known, 1);
    for (int i = 0, end = Inpainting.fill(grid, values) > 0 ? size : 0; i < end; i++) {
      known[i] = Float.isNaN(patch.values()[i]) ? 0 : 1;
    }
    float[] fine = values.clone();
    Pyramid.blur(grid, 0, 1, fine);
    float[] coarse = fine.clone();
    Pyramid.blur(grid, 2, 2, coarse);
    if (patch.isOwnBrightness()) {
      variance = fine.clone();
    } else {
      variance = scaled(patch.brightness());
      Inpainting.fill(grid, variance);
      Pyramid.blur(grid, 0, 1, variance);
    }
    Vectors.ramp(
        (float) (level.slope() / unit),
        (float) ((level.intercept() + level.slope() * origin) / unit / unit),
        (float) (level.floor() / unit / unit),
        variance,
        size);
    sigma = variance.clone();
    Vectors.sqrt(sigma, size);
    detail = fine;
    Vectors.addScaled(-1, coarse, detail, size);
    Vectors.multiply(detail, detail, size);
    Pyramid.blur(grid, 0, 3, detail);
    float[] smoothVariance = variance.clone();
    Pyramid.blur(grid, 0, 3, smoothVariance);
    Vectors.divide(smoothVariance, detail, size);
    double power = noise.spectrum().coarsePower();
    toLevels((float) (1 / (BAND_ENERGY * power * strength * strength)), detail);
  }

  /** Returns the values, with those of an estimate where they were missing. */
  float[] completedBy(float[] estimate) {
    float[] result = new float[values.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = estimate[i] + known[i] * (values[i] - estimate[i]);
    }
    return result;
  }

  /** Scales an estimate back in place, and returns it. It is kept within the patch's range. */
  float[] toImageUnit(float[] estimate) {
    for (int i = 0; i < estimate.length; i++) {
      estimate[i] = Math.max(least, Math.min(greatest, (float) (origin + unit * estimate[i])));
    }
    return estimate;
  }

  private float[] scaled(float[] image) {
    float[] result = new float[image.length];
    double factor = 1 / unit;
    for (int i = 0; i < result.length; i++) {
      float value = (float) ((image[i] - origin) * factor);
      result[i] = Math.max(-LARGEST, Math.min(LARGEST, value));
    }
    return result;
  }

  /** A float's bits are its logarithm to base 2, with straight lines between the whole ones. */
  private static void toLevels(float factor, float[] energy) {
    int one = Float.floatToRawIntBits(1);
    for (int i = 0; i < energy.length; i++) {
      float level = (Float.floatToRawIntBits(Math.max(1, factor * energy[i])) - one) * 0x1p-24f;
      energy[i] = Math.min(Blend.LEVELS - 1, level);
    }
  }
}
