package sublabel.internal.alignment;

import sublabel.internal.filter.Plane;

/**
 * How far two aligned thumbnails show the same scene: the mean cosine between their gradients, near
 * 0 for unrelated images and 1 for equal ones, whatever the exposure. A pixel counts by its weaker
 * gradient, so an object that only one slice shows has little weight. The best of several scales is
 * taken, since a sharp slice resembles a blurred one only at a coarse scale.
 */
final class Likeness {
  /** The number of horizontal bands that are judged apart: files are damaged row by row. */
  private static final int BANDS = 4;

  /** The least side of the image, and the least height of a band, that is more than chance. */
  private static final int MIN_SIDE = 16;

  private static final int MIN_BAND = 8;

  /** The likeness over which slices clearly show one scene. */
  private static final double ALIKE = 0.55;

  /**
   * The parts of a sound pair's likeness under which slices are unrelated. Noise against a scene
   * stays under them, and a sharp slice against one blurred by 5% of the side stays over.
   */
  private static final double BROKEN = 0.3;

  private static final double BROKEN_BAND = 0.2;

  private final double whole;
  private final double[] bands = new double[BANDS];

  Likeness(Plane first, Plane second) {
    double best = 0;
    Plane a = first;
    Plane b = second;
    while (Math.min(a.width, a.height) >= MIN_SIDE) {
      best = Math.max(best, addScale(a, b));
      a = SliceMatch.halved(a);
      b = SliceMatch.halved(b);
    }
    whole = best;
  }

  private double addScale(Plane a, Plane b) {
    double[] whole = new double[2];
    for (int band = 0; band < BANDS; band++) {
      double[] sums = new double[2];
      int end = (band + 1) * (a.height - 1) / BANDS;
      for (int y = band * (a.height - 1) / BANDS; y < end; y += 2) {
        addRow(a.values, b.values, y * a.width, a.width, sums);
      }
      if (a.height >= BANDS * MIN_BAND && sums[1] > 0) {
        bands[band] = Math.max(bands[band], sums[0] / sums[1]);
      }
      whole[0] += sums[0];
      whole[1] += sums[1];
    }
    return whole[1] > 0 ? whole[0] / whole[1] : 0;
  }

  /** Adds the weighted cosines to the first sum, and the weights to the second. */
  private static void addRow(float[] a, float[] b, int start, int width, double[] sums) {
    for (int i = start; i < start + width - 1; i += 2) {
      double ax = a[i + 1] - a[i];
      double ay = a[i + width] - a[i];
      double bx = b[i + 1] - b[i];
      double by = b[i + width] - b[i];
      double first = ax * ax + ay * ay;
      double second = bx * bx + by * by;
      if (first > 0 && second > 0 && Double.isFinite(first + second)) {
        sums[0] += (ax * bx + ay * by) / Math.sqrt(Math.max(first, second));
        sums[1] += Math.sqrt(Math.min(first, second));
      }
    }
  }

  /**
   * Returns whether these two slices are unrelated, wholly or in one band, where a pair that lies
   * no closer together is alike.
   */
  boolean isBrokenBeside(Likeness sound) {
    boolean anyAlike = false;
    boolean anyBroken = false;
    for (int band = 0; band < BANDS; band++) {
      anyAlike |= bands[band] > ALIKE;
      anyBroken |= sound.bands[band] > ALIKE && bands[band] < BROKEN_BAND * sound.bands[band];
    }
    return (sound.whole > ALIKE && whole < BROKEN * sound.whole) || (anyAlike && anyBroken);
  }

  /** Returns whether the two clearly show one scene. Noise that is matched with noise does not. */
  boolean isAlike() {
    return whole > ALIKE;
  }

  /** Returns whether there is any pair beside which this one is broken. */
  boolean isDoubtful() {
    boolean doubtful = whole < BROKEN;
    for (double band : bands) {
      doubtful |= band < BROKEN_BAND;
    }
    return doubtful;
  }
}
