package sublabel.internal.solver;

import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.Iteration;
import sublabel.internal.solver.backend.Norms;
import sublabel.model.DataTerm;
import sublabel.model.Energy;
import sublabel.model.LabelSpace;
import sublabel.model.PiecewiseQuadratic;
import sublabel.model.SampledCost;
import sublabel.model.SquaredDistance;
import sublabel.model.TotalVariation;

/**
 * Proves a lower bound from a feasible dual q: the sum over pixels of the least cost(t) - lift(t)
 * div q, on the true cost and in double precision.
 */
public final class LowerBound {
  /** The bound gives way by this part of the terms that rest on float arithmetic. */
  private static final double SLACK = 1e-6;

  private final Tile tile;
  private final LabelSpace labels;
  private final DataTerm term;
  private final double lambda;
  private final double[] values;

  private LowerBound(Tile tile, LabelSpace labels) {
    this.tile = tile;
    this.labels = labels;
    term = tile.energy().dataTerm();
    lambda = tile.energy().totalVariation().lambda();
    values = new double[labels.labels()];
    for (int n = 0; n < values.length; n++) {
      values[n] = labels.value(n);
    }
  }

  /**
   * Returns whether lifting a whole energy to so many intervals proves a bound. It proves nothing
   * for a cost that is known only where it was probed, nor where the lifted total variation exceeds
   * the plain one.
   */
  public static boolean exists(Energy energy, int intervals) {
    boolean known =
        energy.dataTerm() instanceof PiecewiseQuadratic || energy.dataTerm() instanceof SampledCost;
    boolean exactVariation =
        intervals == 1
            || new ChunkLayout(energy.grid()).directions() == 1
            || !Norms.isEuclidean(energy.totalVariation().norm());
    return known && exactVariation;
  }

  /** Returns the bound, or NaN where none {@link #exists} or the tile is a part of its image. */
  public static double of(Tile tile, LabelSpace labels, Iteration iteration, WorkerPool workers) {
    Energy energy = tile.energy();
    ChunkLayout layout = tile.layout();
    if (!exists(energy, labels.intervals())
        || layout.isPacked()
        || layout.grid().size() < energy.grid().size()) {
      return Double.NaN;
    }
    float[][][] divergences = new float[labels.intervals()][][];
    for (int j = 0; j < divergences.length; j++) {
      divergences[j] = iteration.divergence(j);
    }
    LowerBound bound = new LowerBound(tile, labels);
    boolean plainRof =
        divergences.length == 1
            && energy.dataTerm() instanceof SquaredDistance
            && !energy.totalVariation().varies();
    return workers.sum(
        layout.chunks(),
        (chunk, worker) ->
            plainRof
                ? bound.ofPlainRof(divergences[0][chunk], chunk)
                : bound.ofChunk(divergences, chunk));
  }

  /** The same sum for one interval and no mask, where it would cost as much as five iterations. */
  private double ofPlainRof(float[] divergence, int chunk) {
    SquaredDistance cost = (SquaredDistance) term;
    int start = tile.layout().start(chunk);
    double low = values[0];
    double high = values[1];
    double sum = 0;
    double slopes = 0;
    for (int i = 0; i < divergence.length; i++) {
      double slope = -lambda * divergence[i];
      sum += cost.tiltedMinimum(start + i, low, high, slope);
      slopes += Math.abs(slope);
    }
    return sum - SLACK * slopes * (high - low);
  }

  private double ofChunk(float[][][] divergences, int chunk) {
    int start = tile.layout().start(chunk);
    int length = tile.layout().length(chunk);
    TotalVariation variation = tile.energy().totalVariation();
    double spacing = labels.spacing();
    double sum = 0;
    for (int i = 0; i < length; i++) {
      double tilt = 0;
      double least = Double.POSITIVE_INFINITY;
      double leastTilt = 0;
      for (int j = 0; j < divergences.length; j++) {
        double slope = -lambda * divergences[j][chunk][i];
        double here = tilt + tiltedMinimum(start + i, values[j], values[j + 1], slope);
        least = here < least ? here : least;
        tilt += slope * spacing;
        leastTilt = tilt < leastTilt ? tilt : leastTilt;
        sum -= SLACK * Math.abs(slope * spacing);
      }
      sum += least < Double.POSITIVE_INFINITY && variation.includes(start + i) ? least : leastTilt;
    }
    return sum;
  }

  private double tiltedMinimum(int pixel, double low, double high, double slope) {
    if (term instanceof PiecewiseQuadratic) {
      return ((PiecewiseQuadratic) term).tiltedMinimum(pixel, low, high, slope);
    }
    SampledCost cost = (SampledCost) term;
    LabelSpace samples = cost.samples();
    double least =
        lower(
            lower(Double.POSITIVE_INFINITY, cost.cost(pixel, low)),
            cost.cost(pixel, high) + slope * (high - low));
    for (int s = Samples.ceiling(samples, low); s <= Samples.floor(samples, high); s++) {
      least = lower(least, cost.sample(pixel, s) + slope * (samples.value(s) - low));
    }
    return least;
  }

  private static double lower(double least, double cost) {
    return Double.isFinite(cost) && cost < least ? cost : least;
  }
}
