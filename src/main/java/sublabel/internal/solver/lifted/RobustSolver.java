package sublabel.internal.solver.lifted;

import org.jspecify.annotations.Nullable;
import sublabel.internal.filter.MedianFilter;
import sublabel.internal.runtime.Findings;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.TileResult;
import sublabel.internal.solver.TileSolver;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.model.Relaxation;
import sublabel.model.TruncatedQuadratic;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/**
 * Minimises the truncated quadratic cost, from a 3 x 3 median of the data. It lifts all pixels of a
 * tile, or descends first and lifts only the {@link DoubtfulPixels}. Either way it then refines the
 * whole tile.
 *
 * <p>Where the dip is narrow and needs many labels, a rough pass with few labels decides which
 * pixels are outliers, and only a band around that result is lifted finely.
 */
public final class RobustSolver implements TileSolver {
  /** The finding that counts the pixels that were solved, those of margins among them. */
  public static final String PIXELS = "pixels";

  /** The finding that counts those of them that were lifted. */
  public static final String LIFTED = "lifted pixels";

  /** On seven noisy images, 10 and 20 steps led to energies within 0.01% of each other. */
  private static final int FIRST_DESCENT_STEPS = 10;

  /** A packed pixel was measured to cost about twice as much as one of a whole tile. */
  private static final double MOST_DOUBTFUL = 0.5;

  /** With more pixels than this far from the median, their surroundings cover the tile. */
  private static final double MOST_FAR_FROM_MEDIAN = 0.125;

  /**
   * Strong smoothing moves whole regions, which takes more steps than a descent has. At automatic
   * weights its gap was under 0.07% on twelve images. With up to 20 times the smoothing, lifting
   * all pixels gained under 0.02% of energy below this gap, and up to 3% above it.
   */
  private static final double GREATEST_DESCENT_GAP = 0.005;

  private static final double ROUGH_TOLERANCE = 0.1;
  private static final int LEAST_ROUGH_INTERVALS = 9;
  private static final int MOST_ROUGH_LABELS = 1 << 14;

  /** The rough pass resolves the penalty, which is about the picture's contrast, this finely. */
  private static final double ROUGH_INTERVALS_PER_PENALTY = 3;

  /** It lifts no more intervals than this, which matters where hot pixels stretch the range. */
  private static final int ROUGH_BAND = 12;

  /** The data, the start and the rough result, and a level and a queue of doubtful pixels. */
  private static final int OWN_BYTES_PER_PIXEL = 17;

  private final Energy energy;
  private final TruncatedQuadratic cost;
  private final SolverSettings settings;
  private final SolverSettings roughSettings;
  private final LabelSpace roughLabels;
  private final int band;
  private final boolean liftsAll;
  private final LiftedSolver fine;

  /**
   * Prepares to solve an energy whose data term is a {@link TruncatedQuadratic}.
   *
   * @param band the intervals that are lifted at a pixel; 0 stands for all
   */
  public RobustSolver(Energy energy, SolverSettings settings, int band, boolean liftsAll) {
    this.energy = energy;
    this.settings = settings;
    LabelSpace labels = energy.labels();
    this.band = band == 0 ? labels.intervals() : Math.min(band, labels.intervals());
    double lambda = energy.totalVariation().lambda();
    this.liftsAll = liftsAll || lambda == 0;
    cost = (TruncatedQuadratic) energy.dataTerm();
    fine = new LiftedSolver(energy, settings, null, this.band);
    roughSettings =
        settings.toBuilder()
            .relaxation(Relaxation.SUBLABEL)
            .tolerance(ROUGH_TOLERANCE)
            .refine(false)
            .build();
    double penalty = 0.5 * cost.alpha() * cost.nu() / lambda / (labels.max() - labels.min());
    double intervals =
        Math.max(LEAST_ROUGH_INTERVALS, Math.ceil(ROUGH_INTERVALS_PER_PENALTY / penalty));
    roughLabels =
        LabelSpace.of(labels.min(), labels.max(), (int) Math.min(MOST_ROUGH_LABELS, intervals + 1));
  }

  @Override
  public long bytesPerPixel() {
    return OWN_BYTES_PER_PIXEL + Math.max(fine.bytesPerPixel(), rough().bytesPerPixel());
  }

  @Override
  public long scratchBytes(ChunkLayout layout) {
    return Math.max(fine.scratchBytes(layout), rough().scratchBytes(layout));
  }

  @Override
  public String remedy() {
    return fine.remedy();
  }

  @Override
  public boolean provesBound() {
    return liftsAll && fine.provesBound();
  }

  @Override
  public TileResult solve(Tile tile, WorkerPool workers, Progress progress) {
    EdgeWeights edges = tile.edges();
    float[][] data = tile.read(cost.data());
    float[][] values = median(tile, data);
    int size = tile.layout().grid().size();
    if (liftsAll || DoubtfulPixels.countFar(cost, data, values) > MOST_FAR_FROM_MEDIAN * size) {
      boolean free = energy.totalVariation().lambda() == 0 && isBanded();
      return liftAll(tile, edges, free ? data : values, workers, progress);
    }
    new Refinement(tile, edges, workers, FIRST_DESCENT_STEPS).run(values, progress.part(0, 0.05));
    DoubtfulPixels doubtful = new DoubtfulPixels(tile, edges, cost, data, values);
    if (doubtful.count() > MOST_DOUBTFUL * size) {
      return liftAll(tile, edges, values, workers, progress.part(0.05, 1));
    }
    TileResult result =
        liftDoubtful(tile, edges, doubtful, values, workers, progress.part(0.05, 0.9));
    return result != null ? result : liftAll(tile, edges, values, workers, progress.part(0.9, 1));
  }

  private TileResult liftAll(
      Tile tile, EdgeWeights edges, float[][] start, WorkerPool workers, Progress progress) {
    double share = settings.refine() ? 0.9 : 1;
    TileResult lifted = lift(tile, edges, start, workers, progress.part(0, share));
    TileResult result =
        settings.refine()
            ? new Refinement(tile, edges, workers, settings.refinementSteps())
                .improve(lifted, progress.part(share, 1))
            : lifted;
    int size = tile.layout().grid().size();
    return new TileResult(result.values, counted(result.statistics, size, size));
  }

  /** Changes the values in place. Returns null if the last descent ends far from its minimum. */
  private @Nullable TileResult liftDoubtful(
      Tile tile,
      EdgeWeights edges,
      DoubtfulPixels doubtful,
      float[][] values,
      WorkerPool workers,
      Progress progress) {
    Statistics statistics = Statistics.exact(0).withoutLowerBound();
    if (doubtful.count() > 0) {
      DoubtfulPixels.Packed packed = doubtful.pack(edges, values);
      TileResult lifted =
          lift(packed.tile, packed.edges, packed.start, workers, progress.part(0, 0.4));
      packed.unpack(lifted.values, values);
      statistics = lifted.statistics;
    }
    double bound =
        new Refinement(tile, edges, workers, settings.refinementSteps())
            .runAndBound(cost, values, progress.part(0.4, 1));
    double reached = new EnergyEvaluator(energy, workers).of(tile, edges, values);
    if (reached - bound > GREATEST_DESCENT_GAP * reached) {
      return null;
    }
    int size = tile.layout().grid().size();
    return new TileResult(values, counted(statistics.withEnergy(reached), doubtful.count(), size));
  }

  private TileResult lift(
      Tile tile, EdgeWeights edges, float[][] start, WorkerPool workers, Progress progress) {
    RelaxedPass pass = new RelaxedPass(tile, edges, settings, band, workers);
    if (!hasRoughPass()) {
      return pass.run(start, progress);
    }
    TileResult rough =
        new RelaxedPass(tile.withLabels(roughLabels), edges, roughSettings, ROUGH_BAND, workers)
            .run(start, progress.step(0, 2));
    return pass.run(rough.values, progress.step(1, 2));
  }

  private boolean isBanded() {
    return band < energy.labels().intervals();
  }

  private boolean hasRoughPass() {
    return isBanded() && energy.totalVariation().lambda() > 0;
  }

  /** Returns a solver with the needs of the first pass. */
  private LiftedSolver rough() {
    Energy coarse = Energy.of(energy.grid(), roughLabels, cost, energy.totalVariation());
    return hasRoughPass() ? new LiftedSolver(coarse, roughSettings, null, ROUGH_BAND) : fine;
  }

  private static Statistics counted(Statistics statistics, int lifted, int pixels) {
    return statistics.with(Findings.NONE.add(LIFTED, lifted).add(PIXELS, pixels));
  }

  private static float[][] median(Tile tile, float[][] data) {
    ChunkLayout layout = tile.layout();
    Grid grid = layout.grid();
    float[] flat =
        MedianFilter.apply(
            layout.flatten(data), grid.width(), grid.axes() > 1 ? grid.length(1) : 1);
    float[][] field = layout.borrowFields(1)[0];
    for (int chunk = 0; chunk < field.length; chunk++) {
      System.arraycopy(flat, layout.start(chunk), field[chunk], 0, field[chunk].length);
    }
    return field;
  }
}
