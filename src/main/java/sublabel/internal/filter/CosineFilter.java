package sublabel.internal.filter;

import sublabel.model.Grid;

/**
 * Multiplies the cosine spectrum of an image of any dimension by given gains. That is a convolution
 * with mirrored borders. An instance is for one thread.
 */
public final class CosineFilter {
  /** About so many lines are transformed at a time: enough for vectors, and few for the cache. */
  private static final int BATCH = 320;

  private final Grid grid;
  private final CosineTransform[] transforms;
  private final float[][][] lines;
  private final float[] normalisation;

  /** Prepares for images on this grid, whose lengths had best be fast ones. */
  public CosineFilter(Grid grid) {
    this.grid = grid;
    transforms = new CosineTransform[grid.axes()];
    lines = new float[grid.axes()][][];
    normalisation = new float[grid.size()];
    normalisation[0] = 1;
    for (int axis = 0; axis < grid.axes(); axis++) {
      int length = grid.length(axis);
      int count = grid.size() / length;
      int batches = (count + BATCH - 1) / BATCH;
      int batch = (count + batches - 1) / batches;
      transforms[axis] = new CosineTransform(length, batch);
      lines[axis] = new float[length][batch];
      int stride = grid.stride(axis);
      for (int k = length - 1; k >= 0; k--) {
        float factor = CosineTransform.normalisation(k, length);
        for (int i = 0; i < stride; i++) {
          normalisation[k * stride + i] = normalisation[i] * factor;
        }
      }
    }
  }

  /**
   * Filters an image in place.
   *
   * @param gains laid out as the image; position k on an axis of length n has frequency pi k / n
   */
  public void apply(float[] gains, float[] image) {
    for (int axis = 0; axis < grid.axes(); axis++) {
      transform(axis, false, image);
    }
    Vectors.multiply(gains, image, grid.size());
    Vectors.multiply(normalisation, image, grid.size());
    for (int axis = grid.axes() - 1; axis >= 0; axis--) {
      transform(axis, true, image);
    }
  }

  private void transform(int axis, boolean back, float[] image) {
    float[][] batch = lines[axis];
    int count = grid.size() / batch.length;
    for (int first = 0; batch.length > 1 && first < count; first += batch[0].length) {
      int n = Math.min(batch[0].length, count - first);
      copy(axis, first, n, image, true);
      if (back) {
        transforms[axis].transpose(batch);
      } else {
        transforms[axis].forward(batch);
      }
      copy(axis, first, n, image, false);
    }
  }

  /** Copies n lines along an axis into the batch, or out of it. */
  private void copy(int axis, int first, int n, float[] image, boolean in) {
    float[][] batch = lines[axis];
    int stride = grid.stride(axis);
    for (int k = 0; k < batch.length; k++) {
      if (stride > 1) {
        copyRuns(batch[k], first, n, stride, batch.length, k, image, in);
      } else if (in) {
        gather(image, first * batch.length + k, batch.length, batch[k], n);
      } else {
        scatter(batch[k], n, image, first * batch.length + k, batch.length);
      }
    }
  }

  private static void copyRuns(
      float[] line, int first, int n, int stride, int length, int k, float[] image, boolean in) {
    for (int done = 0; done < n; ) {
      int inner = (first + done) % stride;
      int at = ((first + done) / stride * length + k) * stride + inner;
      int run = Math.min(n - done, stride - inner);
      System.arraycopy(in ? image : line, in ? at : done, in ? line : image, in ? done : at, run);
      done += run;
    }
  }

  private static void gather(float[] image, int start, int step, float[] line, int n) {
    for (int i = 0; i < n; i++) {
      line[i] = image[start + i * step];
    }
  }

  private static void scatter(float[] line, int n, float[] image, int start, int step) {
    for (int i = 0; i < n; i++) {
      image[start + i * step] = line[i];
    }
  }
}
