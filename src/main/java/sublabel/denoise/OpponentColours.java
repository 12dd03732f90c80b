package sublabel.denoise;

import sublabel.internal.smoothing.Patch;

/**
 * The orthonormal basis of luminance, red against blue, and green against both. Edges gather in the
 * luminance, so the other two can be smoothed far more. A single channel passes unchanged.
 */
final class OpponentColours {
  private static final double[][] BASIS = {
    {1 / Math.sqrt(3), 1 / Math.sqrt(3), 1 / Math.sqrt(3)},
    {1 / Math.sqrt(2), 0, -1 / Math.sqrt(2)},
    {1 / Math.sqrt(6), -2 / Math.sqrt(6), 1 / Math.sqrt(6)}
  };

  private OpponentColours() {}

  /** Returns the components, whose noise follows the luminance. A NaN in any channel is in all. */
  static Patch[] of(Patch[] channels) {
    if (channels.length == 1) {
      return channels;
    }
    Patch[] components = new Patch[BASIS.length];
    for (int k = 0; k < components.length; k++) {
      float[] values = combine(BASIS[k][0], BASIS[k][1], BASIS[k][2], channels);
      components[k] =
          new Patch(channels[0].grid(), values, k == 0 ? values : components[0].values());
    }
    return components;
  }

  /** Returns the components after each channel's own gaps were filled in. */
  static Patch[] ofFilled(Patch[] channels) {
    if (channels.length == 1) {
      return channels;
    }
    Patch[] filled = new Patch[channels.length];
    for (int c = 0; c < filled.length; c++) {
      filled[c] = channels[c].copy();
      filled[c].fillPlanes();
    }
    return of(filled);
  }

  /** Returns red, green and blue. */
  static Patch[] toChannels(Patch[] components) {
    if (components.length == 1) {
      return components;
    }
    Patch[] channels = new Patch[BASIS.length];
    for (int c = 0; c < channels.length; c++) {
      channels[c] =
          new Patch(
              components[0].grid(), combine(BASIS[0][c], BASIS[1][c], BASIS[2][c], components));
    }
    return channels;
  }

  private static float[] combine(double a, double b, double c, Patch[] patches) {
    float[] first = patches[0].values();
    float[] second = patches[1].values();
    float[] third = patches[2].values();
    float[] sum = new float[first.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = (float) (a * first[i] + c * third[i] + b * second[i]);
    }
    return sum;
  }
}
