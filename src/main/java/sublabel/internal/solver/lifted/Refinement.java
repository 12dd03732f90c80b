package sublabel.internal.solver.lifted;

import sublabel.internal.runtime.ArrayPool;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.Samples;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.TileResult;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.cpu.Descent;
import sublabel.internal.solver.cpu.TruncatedProximal;
import sublabel.model.DataTerm;
import sublabel.model.Energy;
import sublabel.model.PiecewiseQuadratic;
import sublabel.model.SampledCost;
import sublabel.model.TruncatedQuadratic;
import sublabel.solver.Progress;

/**
 * Descends on the true energy from a rounded result. The relaxation has found each pixel's valley;
 * these unlifted steps, which shrink geometrically, find its bottom.
 */
final class Refinement {
  /** A descent, wherever it runs. */
  @FunctionalInterface
  interface Stepper {
    /** Does as {@link Descent#step} does. */
    void step(float size, float relaxation);
  }

  /** The first and the last primal step, in radii of a valley. */
  private static final double FIRST_STEP = 0.06;

  private static final double LAST_STEP = 0.003;

  /** Steps on parabolas are over-relaxed, and so can start shorter. */
  private static final float RELAXATION = 1.8f;

  private static final double FIRST_RELAXED_STEP = 0.03;

  /** A sampled cost's valleys are taken to reach this many samples. */
  private static final int SAMPLES_PER_VALLEY = 4;

  /** The steps after which a sampled cost's slopes catch up with the pixels. */
  private static final int FOLLOW_EVERY = 4;

  /** A plain cost is refined on its samples, and then on ever finer ones. */
  private static final int[] ZOOMS = {1, 8, 64};

  private final Tile tile;
  private final EdgeWeights edges;
  private final WorkerPool workers;
  private final int steps;

  Refinement(Tile tile, EdgeWeights edges, WorkerPool workers, int steps) {
    this.tile = tile;
    this.edges = edges;
    this.workers = workers;
    this.steps = steps;
  }

  /** Returns the lambda that costs are divided by; in place of 0, one too small to matter. */
  static double lambda(Energy energy) {
    return Math.max(1e-30, energy.totalVariation().lambda());
  }

  /** Returns the refined result, or the given one if its energy is lower. */
  TileResult improve(TileResult rounded, Progress progress) {
    float[][] refined = tile.layout().borrowFields(1)[0];
    for (int chunk = 0; chunk < refined.length; chunk++) {
      System.arraycopy(rounded.values[chunk], 0, refined[chunk], 0, refined[chunk].length);
    }
    run(refined, progress);
    double reached =
        new EnergyEvaluator(tile.energy(), workers).repairAndEvaluate(tile, edges, refined);
    return reached <= rounded.statistics.energy()
        ? new TileResult(refined, rounded.statistics.withEnergy(reached))
        : rounded;
  }

  /** Changes a field in place. */
  void run(float[][] values, Progress progress) {
    Energy energy = tile.energy();
    DataTerm term = energy.dataTerm();
    int stages =
        term instanceof PiecewiseQuadratic || term instanceof SampledCost ? 1 : ZOOMS.length;
    for (int stage = 0; stage < stages; stage++) {
      ArrayPool.Loan loan = tile.layout().arrays().open();
      try {
        if (term instanceof PiecewiseQuadratic) {
          PiecewiseQuadratic parabolas = (PiecewiseQuadratic) term;
          onParabolas(parabolas, descent(values, update(parabolas))::step, progress);
        } else {
          onSamples(Samples.of(energy, ZOOMS[stage]), values, progress.step(stage, stages));
        }
      } finally {
        loan.close();
      }
    }
  }

  /**
   * Does the same for the truncated quadratic cost, and returns about the least energy that further
   * steps could reach.
   */
  double runAndBound(TruncatedQuadratic cost, float[][] values, Progress progress) {
    ArrayPool.Loan loan = tile.layout().arrays().open();
    try {
      TruncatedProximal update = truncated(cost);
      Descent descent = descent(values, update);
      onParabolas(cost, descent::step, progress);
      float[][] divergence = descent.divergence();
      return lambda(tile.energy())
          * workers.sum(
              values.length,
              (chunk, worker) -> update.dualValue(chunk, values[chunk], divergence[chunk]));
    } finally {
      loan.close();
    }
  }

  /** Has a descent take the steps for a cost made of parabolas. */
  void onParabolas(PiecewiseQuadratic term, Stepper descent, Progress progress) {
    double radius =
        Math.min(term.valleyRadius(), tile.energy().labels().max() - tile.energy().labels().min());
    for (int step = 0; step < steps; step++) {
      progress.advance((double) step / steps);
      descent.step(size(FIRST_RELAXED_STEP, radius, step), step < steps - 1 ? RELAXATION : 1);
    }
  }

  private Descent.Update update(PiecewiseQuadratic term) {
    double lambda = lambda(tile.energy());
    if (term instanceof TruncatedQuadratic) {
      return truncated((TruncatedQuadratic) term);
    }
    return Descent.updateBy(
        (chunk, step, next) ->
            tile.forEachRow(
                chunk,
                (firstPixel, offset) ->
                    term.proximal(
                        firstPixel, tile.width(), (float) (step / lambda), next, offset)));
  }

  private TruncatedProximal truncated(TruncatedQuadratic cost) {
    double weight = cost.alpha() / lambda(tile.energy());
    return new TruncatedProximal(tile.read(cost.data()), weight, cost.nu());
  }

  private void onSamples(SampledCost cost, float[][] values, Progress progress) {
    SampleSlopes slopes = new SampleSlopes(tile, cost);
    workers.forEach(values.length, (chunk, worker) -> slopes.load(chunk, values[chunk]));
    WorkerPool.Task follow = (chunk, worker) -> slopes.follow(chunk, values[chunk]);
    Descent descent = descent(values, Descent.updateBy(slopes));
    for (int step = 0; step < steps; step++) {
      progress.advance((double) step / steps);
      if (step > 0 && step % FOLLOW_EVERY == 0) {
        workers.forEach(values.length, follow);
      }
      descent.step(size(FIRST_STEP, SAMPLES_PER_VALLEY * cost.samples().spacing(), step), 1);
    }
  }

  private Descent descent(float[][] values, Descent.Update update) {
    Energy energy = tile.energy();
    return new Descent(
        tile.layout(),
        edges,
        workers,
        update,
        values,
        (float) energy.labels().min(),
        (float) energy.labels().max());
  }

  private float size(double first, double radius, int step) {
    return (float) (radius * first * Math.pow(LAST_STEP / first, (double) step / steps));
  }
}
