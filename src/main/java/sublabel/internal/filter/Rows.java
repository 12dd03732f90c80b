package sublabel.internal.filter;

import java.util.Arrays;

/** Arithmetic on whole rows. All arrays share one index, so that the JIT vectorises the loops. */
public final class Rows {
  private Rows() {}

  /** Sets target = weight source. */
  public static void scale(float[] source, float weight, float[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = weight * source[i];
    }
  }

  /** Adds weight source to the target. */
  public static void addScaled(float[] source, float weight, float[] target) {
    Vectors.addScaled(weight, source, target, target.length);
  }

  /** Adds weight (first + second) to the target. */
  public static void addPair(float[] first, float[] second, float weight, float[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] += weight * (first[i] + second[i]);
    }
  }

  /** Sets the target to the point that is so far from the first row toward the second. */
  public static void mix(float[] first, float[] second, float toward, float[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = first[i] + toward * (second[i] - first[i]);
    }
  }

  /** Sets target[i] = source[i + offset]. Past an end of the row, its last value repeats. */
  public static void shift(float[] source, int offset, float[] target) {
    int length = target.length;
    int outside = Math.min(length, Math.abs(offset));
    if (offset < 0) {
      System.arraycopy(source, 0, target, outside, length - outside);
      Arrays.fill(target, 0, outside, source[0]);
    } else {
      System.arraycopy(source, outside, target, 0, length - outside);
      Arrays.fill(target, length - outside, length, source[length - 1]);
    }
  }
}
