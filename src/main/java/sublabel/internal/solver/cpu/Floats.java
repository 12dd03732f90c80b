package sublabel.internal.solver.cpu;

/**
 * Branch-free arithmetic for the kernels. {@link Math#max} costs several instructions for its care
 * of NaN and -0; an absolute value costs one.
 */
final class Floats {
  /** Keeps a divisor from being 0, and is too small to matter otherwise. */
  static final float TINY = 1e-18f;

  private Floats() {}

  /** Returns max(x, 0), exactly. */
  static float positive(float x) {
    return 0.5f * (x + Math.abs(x));
  }

  /**
   * Returns x clamped to [0, 1]. It rounds to a multiple of 2^-24, which also keeps denormals out.
   */
  static float clampUnit(float x) {
    return 1 - positive(1 - positive(x));
  }

  /** Returns the sum of the first n values, in double precision. */
  static double sum(float[] values, int n) {
    // Four sums, as each addition waits for the one before.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int i = 3; i < n; i += 4) {
      first += values[i - 3];
      second += values[i - 2];
      third += values[i - 1];
      fourth += values[i];
    }
    for (int i = n - n % 4; i < n; i++) {
      first += values[i];
    }
    return (first + second) + (third + fourth);
  }
}
