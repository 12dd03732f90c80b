package sublabel.internal.smoothing;

import sublabel.internal.filter.CosineTransform;
import sublabel.model.Grid;

/**
 * The cosine transforms of a batch of small blocks of an image. {@code values[k][b]} is pixel or
 * coefficient k of block b, so that all arithmetic runs across the blocks.
 */
final class BlockSpectra {
  final float[][] values;

  private final Grid block;
  private final CosineTransform[] transforms;
  private final float[][][] lines;

  BlockSpectra(Grid block, int batch) {
    this.block = block;
    values = new float[block.size()][batch];
    transforms = new CosineTransform[block.axes()];
    lines = new float[block.axes()][][];
    for (int axis = 0; axis < block.axes(); axis++) {
      transforms[axis] = new CosineTransform(block.length(axis), batch);
      lines[axis] = new float[block.length(axis)][];
    }
  }

  /** Returns how far each pixel of a block is from its first, in an image on a grid. */
  static int[] offsets(Grid block, Grid grid) {
    int[] offsets = new int[block.size()];
    for (int axis = 0; axis < block.axes(); axis++) {
      int stride = block.stride(axis);
      int step = grid.stride(axis);
      for (int k = stride; k < stride * block.length(axis); k++) {
        offsets[k] = offsets[k - stride] + step;
      }
    }
    return offsets;
  }

  /** Returns the factor that turns the square of coefficient k into that of an orthonormal one. */
  static float normalisation(Grid block, int k) {
    float factor = 1;
    for (int axis = 0; axis < block.axes(); axis++) {
      factor *= CosineTransform.normalisation(block.coordinate(k, axis), block.length(axis));
    }
    return factor;
  }

  /** Reads the blocks that start at the given pixels, one for each place in the batch. */
  void read(float[] image, int[] origins, int[] offsets) {
    for (int k = 0; k < values.length; k++) {
      gather(image, origins, offsets[k], values[k]);
    }
  }

  void forward() {
    transform(false);
  }

  void transpose() {
    transform(true);
  }

  private void transform(boolean back) {
    for (int axis = 0; axis < lines.length; axis++) {
      int stride = block.stride(axis);
      int period = stride * lines[axis].length;
      for (int outer = 0; period > stride && outer < values.length; outer += period) {
        for (int first = outer; first < outer + stride; first++) {
          transformLine(axis, first, stride, back);
        }
      }
    }
  }

  private void transformLine(int axis, int first, int stride, boolean back) {
    float[][] line = lines[axis];
    for (int i = 0; i < line.length; i++) {
      line[i] = values[first + i * stride];
    }
    if (back) {
      transforms[axis].transpose(line);
    } else {
      transforms[axis].forward(line);
    }
    for (int i = 0; i < line.length; i++) {
      values[first + i * stride] = line[i];
    }
  }

  private static void gather(float[] image, int[] origins, int offset, float[] result) {
    for (int b = 0; b < result.length; b++) {
      result[b] = image[origins[b] + offset];
    }
  }
}
