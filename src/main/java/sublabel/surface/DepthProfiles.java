package sublabel.surface;

import java.util.Arrays;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Quantiles;

/**
 * The signal of each cell along z, over its background, in units of a typical cell's peak. It is
 * therefore the same at any brightness and camera offset.
 */
final class DepthProfiles {
  /** The blur, in cells, under which peaks are sized. */
  private static final double POOLING = 1;

  /** The narrowest peak that slices can show, as a standard deviation. */
  private static final double LEAST_WIDTH = 0.6;

  /** The half width at half maximum of a Gaussian, in standard deviations. */
  static final double HALF_WIDTH = Math.sqrt(2 * Math.log(2));

  /** What is wider than this many widths to each side is haze, of which this part is removed. */
  private static final double HAZE_REACH = 3;

  private static final float HAZE_REMOVED = 0.75f;

  /** The most cells that the statistics are taken from. */
  private static final int SAMPLES = 4000;

  final int columns;
  final int rows;
  final int slices;

  /** The standard deviation of a typical peak, in slices. */
  final double width;

  /** Whether any cell has data. */
  final boolean hasData;

  private final Plane[] maps;
  private final boolean blank;

  /** Takes one map of cells for each slice, and changes them. */
  DepthProfiles(Plane[] maps) {
    this.maps = maps;
    columns = maps[0].width;
    rows = maps[0].height;
    slices = maps.length;
    boolean any = false;
    for (int cell = 0; cell < cells(); cell++) {
      any |= subtractLeast(cell);
    }
    hasData = any;
    float[][] sample = pooledSample();
    double[] peaks = Arrays.stream(sample).mapToDouble(p -> p[highest(p)]).toArray();
    // Where the sheet fills a small part of the image, the median cell has only noise.
    double typical = Math.max(Quantiles.median(peaks), 0.2 * Quantiles.of(peaks, 0.97));
    double unit = typical > 0 ? typical : Quantiles.of(peaks, 1);
    blank = !(unit > 0);
    double[] widths =
        Arrays.stream(sample)
            .filter(p -> p[highest(p)] >= 0.7 * unit)
            .mapToDouble(p -> halfWidth(p, highest(p), 0) / HALF_WIDTH)
            .toArray();
    width = blank ? LEAST_WIDTH : Math.max(LEAST_WIDTH, Quantiles.median(widths));
    for (int cell = 0; cell < cells() && !blank; cell++) {
      removeHaze(cell, (float) unit);
    }
  }

  int cells() {
    return columns * rows;
  }

  /** Returns whether all slices are alike. */
  boolean isBlank() {
    return blank;
  }

  /** Returns a cell's signal at a height, by linear interpolation; 0 outside the stack. */
  float at(int cell, double height) {
    int below = (int) Math.floor(height);
    float toward = (float) (height - below);
    float lower = below >= 0 && below < slices ? maps[below].values[cell] : 0;
    float upper = below >= -1 && below < slices - 1 ? maps[below + 1].values[cell] : 0;
    return lower + toward * (upper - lower);
  }

  /** Returns a cell's least value in some maps; infinity if it has none. */
  static float least(Plane[] maps, int cell) {
    float least = Float.POSITIVE_INFINITY;
    for (Plane map : maps) {
      least = map.values[cell] < least ? map.values[cell] : least;
    }
    return least;
  }

  /** Returns the index of a profile's greatest value. */
  private static int highest(float[] profile) {
    int best = 0;
    for (int z = 1; z < profile.length; z++) {
      best = profile[z] > profile[best] ? z : best;
    }
    return best;
  }

  /** Returns the distance at which a peak has fallen halfway to a floor, on its steeper side. */
  private static double halfWidth(float[] profile, int peak, float floor) {
    double half = 0.5 * (profile[peak] + floor);
    double nearest = 0.5 * profile.length;
    for (int direction = -1; direction <= 1; direction += 2) {
      for (int z = peak + direction; z >= 0 && z < profile.length; z += direction) {
        if (profile[z] < half) {
          double back = (half - profile[z]) / (profile[z - direction] - profile[z]);
          nearest = Math.min(nearest, Math.abs(z - peak) - back);
          break;
        }
      }
    }
    return nearest;
  }

  /** A slice with no data in the cell takes the mean of its neighbours, as far as they have any. */
  private boolean subtractLeast(int cell) {
    float least = least(maps, cell);
    for (int z = 0; z < slices; z++) {
      float value = maps[z].values[cell] - least;
      if (!Float.isFinite(value)) {
        float next = z + 1 < slices ? maps[z + 1].values[cell] - least : 0;
        value = 0.5f * ((z > 0 ? maps[z - 1].values[cell] : 0) + (Float.isFinite(next) ? next : 0));
      }
      maps[z].values[cell] = value;
    }
    return Float.isFinite(least);
  }

  private float[][] pooledSample() {
    int count = Math.min(SAMPLES, cells());
    float[][] sample = new float[count][slices];
    for (int z = 0; z < slices; z++) {
      Plane pooled = maps[z].copy();
      new GaussianBlur(POOLING).blur(pooled);
      for (int i = 0; i < count; i++) {
        sample[i][z] = pooled.values[(int) ((long) i * cells() / count)];
      }
    }
    for (float[] profile : sample) {
      float least = extreme(profile, 0, slices, -1);
      for (int z = 0; z < slices; z++) {
        profile[z] -= least;
      }
    }
    return sample;
  }

  /**
   * Subtracts most of the profile's opening. Some stays, for a sheet in the first or last slice.
   */
  private void removeHaze(int cell, float unit) {
    int reach = (int) Math.ceil(HAZE_REACH * width);
    float[] profile = new float[slices];
    float[] eroded = new float[slices];
    for (int z = 0; z < slices; z++) {
      profile[z] = maps[z].values[cell];
    }
    for (int z = 0; z < slices; z++) {
      eroded[z] = extreme(profile, z, reach, -1);
    }
    for (int z = 0; z < slices; z++) {
      maps[z].values[cell] = (profile[z] - HAZE_REMOVED * extreme(eroded, z, reach, 1)) / unit;
    }
  }

  /** Returns the greatest (sign 1) or least (sign -1) value within a reach. */
  private static float extreme(float[] values, int centre, int reach, int sign) {
    float greatest = Float.NEGATIVE_INFINITY;
    int last = Math.min(values.length - 1, centre + reach);
    for (int i = Math.max(0, centre - reach); i <= last; i++) {
      greatest = sign * values[i] > greatest ? sign * values[i] : greatest;
    }
    return sign * greatest;
  }
}
