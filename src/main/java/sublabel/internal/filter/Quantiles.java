package sublabel.internal.filter;

import java.util.Arrays;

/** Order statistics. Large samples take Hoare's selection: a sort costs a fresh JVM far more. */
public final class Quantiles {
  private Quantiles() {}

  /** Returns the value that this part of the first {@code count} lies under, and reorders them. */
  public static float select(float[] values, int count, double part) {
    int rank = (int) (part * count);
    int low = 0;
    int high = count - 1;
    while (low < high) {
      int split = partition(values, low, high);
      if (rank <= split) {
        high = split;
      } else {
        low = split + 1;
      }
    }
    return values[rank];
  }

  /** Returns the interpolated quantile of a small sample's finite values; NaN if there is none. */
  public static double of(double[] values, double part) {
    double[] sorted = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        sorted[count++] = value;
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    Arrays.sort(sorted, 0, count);
    double position = part * (count - 1);
    int below = (int) position;
    int above = Math.min(count - 1, below + 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  /** Returns the median of a small sample's finite values; NaN if there is none. */
  public static double median(double[] values) {
    return of(values, 0.5);
  }

  /** Returns an index under {@code high}, up to which no value is greater than any after it. */
  private static int partition(float[] values, int low, int high) {
    float pivot = values[(low + high) >>> 1];
    for (int left = low, right = high; ; left++, right--) {
      while (values[left] < pivot) {
        left++;
      }
      while (values[right] > pivot) {
        right--;
      }
      if (left >= right) {
        return right;
      }
      float swapped = values[left];
      values[left] = values[right];
      values[right] = swapped;
    }
  }
}
