package sublabel.stereo;

import java.util.ArrayList;
import java.util.List;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.LabelSpace;
import sublabel.model.SampledCost;
import sublabel.solver.Progress;
import sublabel.stereo.RowDescriptorCache.Row;

/**
 * The data term of {@link MatchingCost#GRADIENT}: min(1, sum / cap), where the sum of absolute
 * gradient differences runs from x - 1 to x + 2 and from y - 1 to y + 2.
 */
final class GradientCost implements SampledCost {
  private static final int PATCH = 4;

  /** The mean difference in a patch at which the cost stops growing. */
  private static final int PIXEL_CAP = 16 * StereoView.LEVEL;

  private final RowDescriptorCache<Gradients> rows;
  private final LabelSpace samples;
  private final int firstQuarter;

  GradientCost(StereoPair pair, DisparityRange range, WorkerPool workers, Progress progress) {
    this.rows = new RowDescriptorCache<>(pair, Gradients::new, Gradients.BYTES, workers, progress);
    this.samples = range.samples();
    this.firstQuarter = range.first() * StereoView.PHASES;
  }

  @Override
  public LabelSpace samples() {
    return samples;
  }

  @Override
  public float sample(int pixel, int index) {
    return truncated(patchSum(patchRows(pixel), pixel % rows.width(), firstQuarter + index));
  }

  @Override
  public void sampleRun(int firstPixel, int count, int[] firstSample, float[][] costs) {
    List<Row<Gradients>> patch = patchRows(firstPixel);
    int firstX = firstPixel % rows.width();
    for (int s = 0; s < costs.length; s++) {
      slide(patch, firstX, count, firstSample, firstQuarter + s, costs[s]);
    }
  }

  /** Neighbours at the same disparity share all but one column of their patches. */
  private void slide(
      List<Row<Gradients>> patch,
      int firstX,
      int count,
      int[] firstSample,
      int offset,
      float[] costs) {
    int[] columns = new int[PATCH];
    for (int i = 0; i < count; i++) {
      int shared = i > 0 && firstSample[i] == firstSample[i - 1] ? PATCH - 1 : 0;
      for (int column = i + shared; column < i + PATCH; column++) {
        columns[column % PATCH] = columnSum(patch, firstX + column - 1, firstSample[i] + offset);
      }
      costs[i] = truncated(columns[0] + columns[1] + columns[2] + columns[3]);
    }
  }

  private List<Row<Gradients>> patchRows(int pixel) {
    List<Row<Gradients>> patch = new ArrayList<>(PATCH);
    for (int row = 0; row < PATCH; row++) {
      patch.add(rows.row(pixel / rows.width() + row - 1));
    }
    return patch;
  }

  private int patchSum(List<Row<Gradients>> patch, int x, int quarters) {
    int sum = 0;
    for (int column = 0; column < PATCH; column++) {
      sum += columnSum(patch, x + column - 1, quarters);
    }
    return sum;
  }

  /** A pixel with nothing to compare counts as half the cap. */
  private int columnSum(List<Row<Gradients>> patch, int x, int quarters) {
    int match = Row.match(x, quarters);
    int sum = 0;
    for (Row<Gradients> row : patch) {
      Gradients right = row.right(quarters);
      boolean known = row.left().has(x) && right.has(match);
      sum += known ? row.left().difference(x, right, match) : PIXEL_CAP / 2;
    }
    return sum;
  }

  private float truncated(int sum) {
    int cap = PATCH * PATCH * PIXEL_CAP;
    return Math.min(sum, cap) / (float) cap;
  }
}
