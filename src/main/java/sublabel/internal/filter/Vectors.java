package sublabel.internal.filter;

/**
 * Arithmetic on the first n values of arrays, in loops that the JIT vectorises. The last array is
 * the one that changes.
 */
public final class Vectors {
  private Vectors() {}

  /** Returns the least and the greatest value that is not NaN; infinities if there is none. */
  public static float[] range(float[] values) {
    float least = Float.POSITIVE_INFINITY;
    float greatest = Float.NEGATIVE_INFINITY;
    for (float value : values) {
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
    return new float[] {least, greatest};
  }

  /** Sets y to y + x. */
  public static void add(float[] x, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += x[i];
    }
  }

  /** Sets y to y + a x. */
  public static void addScaled(float a, float[] x, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] += a * x[i];
    }
  }

  /** Sets y to a x + b y. */
  public static void combine(float a, float[] x, float b, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = a * x[i] + b * y[i];
    }
  }

  /** Sets y to y x. */
  public static void multiply(float[] x, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] *= x[i];
    }
  }

  /** Sets y to y / x. */
  public static void divide(float[] x, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] /= x[i];
    }
  }

  /** Sets y to min(x, y). */
  public static void min(float[] x, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = Math.min(x[i], y[i]);
    }
  }

  /** Sets y to its square root. */
  public static void sqrt(float[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = (float) Math.sqrt(y[i]);
    }
  }

  /** Sets y to max(a y + b, floor). */
  public static void ramp(float a, float b, float floor, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = Math.max(a * y[i] + b, floor);
    }
  }
}
