package sublabel.stereo;

import sublabel.internal.runtime.WorkerPool;
import sublabel.model.LabelSpace;
import sublabel.model.SampledCost;
import sublabel.solver.Progress;
import sublabel.stereo.RowDescriptorCache.Row;

/** The data term of {@link MatchingCost#CENSUS}: {@link Textures#distance}, scaled to [0, 1]. */
final class CensusCost implements SampledCost {
  private static final float SCALE = 1f / Textures.MAX_DISTANCE;

  private final RowDescriptorCache<Textures> rows;
  private final LabelSpace samples;
  private final int firstQuarter;

  CensusCost(StereoPair pair, DisparityRange range, WorkerPool workers, Progress progress) {
    this.rows = new RowDescriptorCache<>(pair, Textures::new, Textures.BYTES, workers, progress);
    this.samples = range.samples();
    this.firstQuarter = range.first() * StereoView.PHASES;
  }

  @Override
  public LabelSpace samples() {
    return samples;
  }

  @Override
  public float sample(int pixel, int index) {
    return cost(rows.row(pixel / rows.width()), pixel % rows.width(), firstQuarter + index);
  }

  @Override
  public void sampleRun(int firstPixel, int count, int[] firstSample, float[][] costs) {
    Row<Textures> row = rows.row(firstPixel / rows.width());
    int firstX = firstPixel % rows.width();
    for (int s = 0; s < costs.length; s++) {
      fill(row, firstX, count, firstSample, firstQuarter + s, costs[s]);
    }
  }

  private void fill(
      Row<Textures> row, int firstX, int count, int[] firstSample, int offset, float[] costs) {
    for (int i = 0; i < count; i++) {
      costs[i] = cost(row, firstX + i, firstSample[i] + offset);
    }
  }

  private float cost(Row<Textures> row, int x, int quarters) {
    int match = Row.match(x, quarters);
    boolean inside = match >= 0 && match < rows.width();
    return SCALE
        * (inside
            ? Textures.distance(row.left().at(x), row.right(quarters).at(match))
            : Textures.UNKNOWN);
  }
}
