package sublabel.internal.filter;

/** Order statistics by Hoare's selection. A sort would cost a fresh JVM far more. */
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
