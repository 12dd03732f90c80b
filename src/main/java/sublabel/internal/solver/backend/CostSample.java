package sublabel.internal.solver.backend;

/**
 * The figures of a lifted problem that its step sizes follow. Each is a mean over the pixels of a
 * golden-ratio lattice at which it is over 0, or 1 if there is no such pixel.
 */
public interface CostSample {
  /** The pixels of the lattice. With 256, no count of iterations changes by over 6%. */
  int PIXELS = 2048;

  /** Pixel n of the lattice lies at the fractional part of n times this. */
  double STRIDE = 0.6180339887;

  /** Returns the mean cost of the two labels a little way below and above the start. */
  float costNearStart();

  /** Returns the mean sag of the first interval. */
  float sag();

  /** Returns the mean that a sum and a count stand for. */
  static float mean(double sum, double count) {
    return count == 0 ? 1 : (float) (sum / count);
  }
}
