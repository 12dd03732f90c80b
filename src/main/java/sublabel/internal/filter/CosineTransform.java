package sublabel.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The discrete cosine transform of many signals at once, X[k] = sum of x[i] cos(pi k (i + 1/2) /
 * n), and its transpose. Sample i of all signals is the array {@code lines[i]}, so every step is a
 * loop over whole arrays, which the JIT vectorises. The arrays are changed, reordered and exchanged
 * for others of their length.
 *
 * <p>An even length is halved by Lee's recursion, and an odd one is a product with the matrix. The
 * recursion is unrolled into a list of steps, since the JIT takes seconds to compile it with its
 * loops inlined. An instance is for one thread.
 */
public final class CosineTransform {
  /** The largest odd factor of a length that counts as fast. */
  private static final int LARGEST_ODD_FACTOR = 9;

  private final Step[] steps;

  /** A linear map of some lines, and its transpose. */
  private interface Step {
    void forward(float[][] lines);

    void transpose(float[][] lines);
  }

  /** Prepares for signals of this length, in arrays of {@code count} values each. */
  public CosineTransform(int length, int count) {
    int[] samples = new int[length];
    Arrays.setAll(samples, i -> i);
    List<Step> list = new ArrayList<>();
    int[] coefficients = plan(samples, new OddFactor(oddFactor(length), count), list);
    list.add(new Reordering(coefficients));
    steps = list.toArray(new Step[0]);
  }

  /** Returns the least length from this one on whose transform is fast. */
  public static int fastLength(int least) {
    int length = least;
    while (oddFactor(length) > LARGEST_ODD_FACTOR) {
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
    for (Step step : steps) {
      step.forward(lines);
    }
  }

  /** Replaces coefficients X by the samples x[i] = sum of X[k] cos(pi k (i + 1/2) / n). */
  public void transpose(float[][] lines) {
    for (int j = steps.length - 1; j >= 0; j--) {
      steps[j].transpose(lines);
    }
  }

  private static int oddFactor(int length) {
    return length / Integer.lowestOneBit(length);
  }

  /** Adds the steps for the samples in some lines, and returns the line of each coefficient. */
  private static int[] plan(int[] samples, OddFactor factor, List<Step> steps) {
    int n = samples.length;
    if (n % 2 == 1) {
      if (n > 1) {
        steps.add(factor.on(samples));
      }
      return samples;
    }
    int[] sums = Arrays.copyOf(samples, n / 2);
    int[] differences = new int[n / 2];
    for (int i = 0; i < n / 2; i++) {
      differences[i] = samples[n - 1 - i];
      steps.add(new Fold(sums[i], differences[i], 0.5 / Math.cos(Math.PI * (i + 0.5) / n)));
    }
    int[] even = plan(sums, factor, steps);
    int[] odd = plan(differences, factor, steps);
    int[] coefficients = new int[n];
    for (int k = 0; k < n / 2; k++) {
      coefficients[2 * k] = even[k];
      coefficients[2 * k + 1] = odd[k];
      if (k > 0) {
        steps.add(new Addition(odd[k], odd[k - 1]));
      }
    }
    return coefficients;
  }

  /** Replaces two lines by their sum and their scaled difference. */
  private static final class Fold implements Step {
    private final int first;
    private final int second;
    private final float secant;

    Fold(int first, int second, double secant) {
      this.first = first;
      this.second = second;
      this.secant = (float) secant;
    }

    @Override
    public void forward(float[][] lines) {
      float[] sum = lines[first];
      float[] difference = lines[second];
      float scale = secant;
      for (int i = 0; i < sum.length; i++) {
        float a = sum[i];
        float b = difference[i];
        sum[i] = a + b;
        difference[i] = (a - b) * scale;
      }
    }

    @Override
    public void transpose(float[][] lines) {
      float[] sum = lines[first];
      float[] difference = lines[second];
      float scale = secant;
      for (int i = 0; i < sum.length; i++) {
        float a = sum[i];
        float b = difference[i] * scale;
        sum[i] = a + b;
        difference[i] = a - b;
      }
    }
  }

  /** Adds one line to another. */
  private static final class Addition implements Step {
    private final int from;
    private final int to;

    Addition(int from, int to) {
      this.from = from;
      this.to = to;
    }

    @Override
    public void forward(float[][] lines) {
      Vectors.add(lines[from], lines[to], lines[to].length);
    }

    @Override
    public void transpose(float[][] lines) {
      Vectors.add(lines[to], lines[from], lines[to].length);
    }
  }

  /** Puts each coefficient's line in its place. */
  private static final class Reordering implements Step {
    private final int[] sources;
    private final float[][] copy;

    Reordering(int[] sources) {
      this.sources = sources;
      copy = new float[sources.length][];
    }

    @Override
    public void forward(float[][] lines) {
      System.arraycopy(lines, 0, copy, 0, copy.length);
      for (int k = 0; k < copy.length; k++) {
        lines[k] = copy[sources[k]];
      }
    }

    @Override
    public void transpose(float[][] lines) {
      System.arraycopy(lines, 0, copy, 0, copy.length);
      for (int k = 0; k < copy.length; k++) {
        lines[sources[k]] = copy[k];
      }
    }
  }

  /** The transform of an odd length, as a product with its matrix. */
  private static final class OddFactor {
    private final float[][] cosines;
    private final float[][] transposed;
    private final float[][] products;

    OddFactor(int n, int count) {
      // Rows are taken three entries at a time, and end in zeros.
      cosines = new float[n][n + 2];
      transposed = new float[n][n + 2];
      for (int k = 0; k < n; k++) {
        for (int i = 0; i < n; i++) {
          cosines[k][i] = (float) Math.cos(Math.PI * k * (i + 0.5) / n);
          transposed[i][k] = cosines[k][i];
        }
      }
      products = new float[n][count];
    }

    Step on(int[] places) {
      return new Step() {
        @Override
        public void forward(float[][] lines) {
          multiply(cosines, places, lines);
        }

        @Override
        public void transpose(float[][] lines) {
          multiply(transposed, places, lines);
        }
      };
    }

    private void multiply(float[][] matrix, int[] places, float[][] lines) {
      int n = places.length;
      for (int k = 0; k < n; k++) {
        for (int i = 0; i < n; i += 3) {
          addThree(
              matrix[k],
              i,
              lines[places[i]],
              lines[places[(i + 1) % n]],
              lines[places[(i + 2) % n]],
              products[k]);
        }
      }
      for (int k = 0; k < n; k++) {
        float[] old = lines[places[k]];
        lines[places[k]] = products[k];
        products[k] = old;
        Arrays.fill(old, 0);
      }
    }

    private static void addThree(
        float[] row, int first, float[] x, float[] y, float[] z, float[] sum) {
      float a = row[first];
      float b = row[first + 1];
      float c = row[first + 2];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += a * x[i] + b * y[i] + c * z[i];
      }
    }
  }
}
