package sublabel.internal.filter;

import java.util.Arrays;

/**
 * The discrete cosine transform of many signals at once, X[k] = sum of x[i] cos(pi k (i + 1/2) /
 * n), and its transpose. Sample i of all signals is the array {@code lines[i]}, so every step is a
 * loop over whole arrays, which the JIT vectorises. The arrays are changed and reordered in place.
 *
 * <p>An even length is halved by Lee's recursion, and an odd one is a product with the matrix. An
 * instance is for one thread.
 */
public final class CosineTransform {
  /** The largest odd factor of a length that counts as fast. */
  private static final int LARGEST_ODD_FACTOR = 9;

  private final int length;
  private final int count;

  /** At n / 2 + i, the factor 1 / (2 cos(pi (i + 1/2) / n)) of the step that halves n. */
  private final float[] secants;

  private final float[][] cosines;
  private final float[][] products;
  private final float[][] order;

  /** Prepares for signals of this length, in arrays of {@code count} values each. */
  public CosineTransform(int length, int count) {
    this.length = length;
    this.count = count;
    secants = new float[length];
    int odd = length;
    for (; odd % 2 == 0; odd /= 2) {
      for (int i = 0; i < odd / 2; i++) {
        secants[odd / 2 + i] = (float) (0.5 / Math.cos(Math.PI * (i + 0.5) / odd));
      }
    }
    cosines = new float[odd][odd];
    for (int k = 0; k < odd; k++) {
      for (int i = 0; i < odd; i++) {
        cosines[k][i] = (float) Math.cos(Math.PI * k * (i + 0.5) / odd);
      }
    }
    products = new float[odd][count];
    order = new float[length][];
  }

  /** Returns the least length from this one on whose transform is fast. */
  public static int fastLength(int least) {
    int length = least;
    while (length / Integer.lowestOneBit(length) > LARGEST_ODD_FACTOR) {
      length++;
    }
    return length;
  }

  /** Returns the factor on coefficient k that makes {@link #transpose} undo {@link #forward}. */
  public static float normalisation(int k, int length) {
    return (k == 0 ? 1f : 2f) / length;
  }

  /** Replaces samples by coefficients. */
  public void forward(float[][] lines) {
    forward(lines, 0, length);
  }

  private void forward(float[][] lines, int first, int n) {
    if (n % 2 == 1) {
      multiply(lines, first, false);
      return;
    }
    int half = n / 2;
    reverse(lines, first + half, half);
    for (int i = 0; i < half; i++) {
      fold(lines[first + i], lines[first + half + i], secants[half + i], count);
    }
    forward(lines, first, half);
    forward(lines, first + half, half);
    for (int i = first + half; i < first + n - 1; i++) {
      Vectors.add(lines[i + 1], lines[i], count);
    }
    System.arraycopy(lines, first, order, 0, n);
    for (int i = 0; i < half; i++) {
      lines[first + 2 * i] = order[i];
      lines[first + 2 * i + 1] = order[half + i];
    }
  }

  /** Replaces coefficients X by the samples x[i] = sum of X[k] cos(pi k (i + 1/2) / n). */
  public void transpose(float[][] lines) {
    transpose(lines, 0, length);
  }

  private void transpose(float[][] lines, int first, int n) {
    if (n % 2 == 1) {
      multiply(lines, first, true);
      return;
    }
    int half = n / 2;
    System.arraycopy(lines, first, order, 0, n);
    for (int i = 0; i < half; i++) {
      lines[first + i] = order[2 * i];
      lines[first + half + i] = order[2 * i + 1];
    }
    for (int i = first + n - 1; i > first + half; i--) {
      Vectors.add(lines[i - 1], lines[i], count);
    }
    transpose(lines, first, half);
    transpose(lines, first + half, half);
    for (int i = 0; i < half; i++) {
      unfold(lines[first + i], lines[first + half + i], secants[half + i], count);
    }
    reverse(lines, first + half, half);
  }

  private void multiply(float[][] lines, int first, boolean transposed) {
    int n = cosines.length;
    if (n == 1) {
      return;
    }
    for (int k = 0; k < n; k++) {
      Arrays.fill(products[k], 0);
      for (int i = 0; i < n; i++) {
        float cosine = transposed ? cosines[i][k] : cosines[k][i];
        Vectors.addScaled(cosine, lines[first + i], products[k], count);
      }
    }
    for (int k = 0; k < n; k++) {
      System.arraycopy(products[k], 0, lines[first + k], 0, count);
    }
  }

  private static void reverse(float[][] lines, int first, int n) {
    for (int low = first, high = first + n - 1; low < high; low++, high--) {
      float[] swapped = lines[low];
      lines[low] = lines[high];
      lines[high] = swapped;
    }
  }

  private static void fold(float[] even, float[] odd, float secant, int count) {
    for (int i = 0; i < count; i++) {
      float a = even[i];
      float b = odd[i];
      even[i] = a + b;
      odd[i] = (a - b) * secant;
    }
  }

  private static void unfold(float[] even, float[] odd, float secant, int count) {
    for (int i = 0; i < count; i++) {
      float a = even[i];
      float b = odd[i] * secant;
      even[i] = a + b;
      odd[i] = a - b;
    }
  }
}
