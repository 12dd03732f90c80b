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
    double even = 0;
    double odd = 0;
    for (int i = 1; i < n; i += 2) {
      even += values[i - 1];
      odd += values[i];
    }
    return even + odd + (n % 2 == 1 ? values[n - 1] : 0);
  }
}
