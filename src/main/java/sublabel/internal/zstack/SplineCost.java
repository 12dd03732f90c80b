package sublabel.internal.zstack;

import java.util.Arrays;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
import sublabel.model.LabelSpace;
import sublabel.model.SampledCost;

/**
 * The cost of every height of a cell, in slices: the cubic B-spline of the slices' costs. Unlike
 * straight lines between the slices, it has its least value between them.
 */
public final class SplineCost implements SampledCost {
  /** The spline is sampled up to 4 times from one slice to the next, and about 256 times in all. */
  private static final int MOST_SUBDIVISIONS = 4;

  private static final int MOST_SAMPLES = 256;

  private final LabelSpace samples;

  /** For each sample, the four slices around it and their weights. */
  private final float[][][] slices;

  private final float[][] weights;

  /** Takes the costs of one pixel of each cell, and charges those of so many. */
  public SplineCost(Plane[] costs, int pixelsPerCell) {
    int last = costs.length - 1;
    int subdivisions = Math.max(1, Math.min(MOST_SUBDIVISIONS, MOST_SAMPLES / last));
    samples = LabelSpace.of(0, last, last * subdivisions + 1);
    slices = new float[samples.labels()][4][];
    weights = new float[samples.labels()][];
    for (int index = 0; index < samples.labels(); index++) {
      int first = index / subdivisions - 1;
      Arrays.setAll(slices[index], i -> costs[Math.max(0, Math.min(last, first + i))].values);
      weights[index] = spline((float) (index % subdivisions) / subdivisions);
      Rows.scale(weights[index], pixelsPerCell, weights[index]);
    }
  }

  @Override
  public LabelSpace samples() {
    return samples;
  }

  @Override
  public float sample(int cell, int index) {
    float[][] around = slices[index];
    float[] weight = weights[index];
    return weight[0] * around[0][cell]
        + weight[1] * around[1][cell]
        + weight[2] * around[2][cell]
        + weight[3] * around[3][cell];
  }

  private static float[] spline(float t) {
    float s = 1 - t;
    return new float[] {
      s * s * s / 6, (4 - 3 * t * t * (1 + s)) / 6, (4 - 3 * s * s * (1 + t)) / 6, t * t * t / 6
    };
  }
}
