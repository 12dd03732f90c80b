package sublabel.internal.solver.cpu;

import sublabel.internal.solver.backend.Rounding;

/** Turns the layers of each pixel into one position. */
final class LayerRounding {
  private LayerRounding() {}

  /** Writes the positions of one chunk to {@code positions}, which starts as zeros. */
  static void round(Rounding rounding, float[][][] u, int chunk, float[] positions) {
    for (float[][] layer : u) {
      if (rounding == Rounding.SUM) {
        add(layer[chunk], positions);
      } else {
        countOverHalf(layer[chunk], positions);
      }
    }
    for (int i = 0; rounding == Rounding.MEDIAN && i < positions.length; i++) {
      int n = (int) positions[i];
      float below = Floats.positive(layer(u, n - 2, chunk, i) - layer(u, n - 1, chunk, i));
      float here = Floats.positive(layer(u, n - 1, chunk, i) - layer(u, n, chunk, i));
      float above = Floats.positive(layer(u, n, chunk, i) - layer(u, n + 1, chunk, i));
      positions[i] += (above - below) / (below + here + above + Floats.TINY);
    }
  }

  private static float layer(float[][][] u, int j, int chunk, int i) {
    return j < 0 ? 1 : j >= u.length ? 0 : u[j][chunk][i];
  }

  private static void add(float[] layer, float[] positions) {
    for (int i = 0; i < positions.length; i++) {
      positions[i] += layer[i];
    }
  }

  /** Floats near one half are 2^-25 or more apart, so the clamp gives exactly 0 or 1. */
  private static void countOverHalf(float[] layer, float[] positions) {
    for (int i = 0; i < positions.length; i++) {
      positions[i] += Floats.clampUnit(0x1p30f * (layer[i] - 0.5f));
    }
  }
}
