package sublabel.internal.solver;

import sublabel.solver.Statistics;

/** The field that was found for a tile, and its statistics. */
public final class TileResult {
  public final float[][] values;
  public final Statistics statistics;

  public TileResult(float[][] values, Statistics statistics) {
    this.values = values;
    this.statistics = statistics;
  }
}
