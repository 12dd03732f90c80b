package sublabel.internal.solver.lifted;

import sublabel.internal.runtime.Findings;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.Backends;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.TileResult;
import sublabel.internal.solver.TileSolver;
import sublabel.internal.solver.backend.Backend;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.ResidentImage;
import sublabel.model.Energy;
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
   * Prepares to solve an energy whose data term is a {@link TruncatedQuadratic}, with no mask.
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
    return Backends.run(
        settings.backend(),
        workers,
        backend -> {
          try (ResidentImage image =
              backend.hold(energy, tile.layout(), edges, data).orElse(null)) {
            Workspace space =
                image == null
                    ? new HostWorkspace(tile, edges, data, workers)
                    : new DeviceWorkspace(tile, edges, image, backend.name(), workers);
            Statistics statistics = solveIn(space, tile, edges, data, workers, progress);
            return new TileResult(space.values(), statistics.plus(ranOn(backend)));
          }
        });
  }

  private Statistics solveIn(
      Workspace space,
      Tile tile,
      EdgeWeights edges,
      float[][] data,
      WorkerPool workers,
      Progress progress) {
    int size = tile.layout().grid().size();
    if (energy.totalVariation().lambda() == 0 && isBanded()) {
      space.startAtData();
    } else {
      space.startAtMedian();
    }
    if (liftsAll || space.countFar() > MOST_FAR_FROM_MEDIAN * size) {
      return liftAll(space, size, progress);
    }
    space.descend(FIRST_DESCENT_STEPS, progress.part(0, 0.05));
    float[][] values = space.values();
    DoubtfulPixels doubtful = new DoubtfulPixels(tile, edges, cost, data, values);
    if (doubtful.count() > MOST_DOUBTFUL * size) {
      return liftAll(space, size, progress.part(0.05, 1));
    }
    Statistics statistics = Statistics.exact(0).withoutLowerBound();
    if (doubtful.count() > 0) {
      statistics =
          liftPacked(doubtful.pack(edges, values), values, workers, progress.part(0.05, 0.4));
      space.setValues(values);
    }
    double bound = space.descendAndBound(settings.refinementSteps(), progress.part(0.4, 0.9));
    double reached = space.energy();
    return reached - bound > GREATEST_DESCENT_GAP * reached
        ? liftAll(space, size, progress.part(0.9, 1))
        : counted(statistics.withEnergy(reached), doubtful.count(), size);
  }

  private Statistics liftAll(Workspace space, int size, Progress progress) {
    double share = settings.refine() ? 0.9 : 1;
    Statistics lifted = lift(space, progress.part(0, share));
    return counted(
        settings.refine()
            ? space.improve(lifted, settings.refinementSteps(), progress.part(share, 1))
            : lifted,
        size,
        size);
  }

  /** Changes the doubtful pixels of a field. They are few, so the CPU lifts them. */
  private Statistics liftPacked(
      DoubtfulPixels.Packed packed, float[][] values, WorkerPool workers, Progress progress) {
    TruncatedQuadratic packedCost = (TruncatedQuadratic) packed.tile.energy().dataTerm();
    Workspace space =
        new HostWorkspace(packed.tile, packed.edges, packed.tile.read(packedCost.data()), workers);
    space.setValues(packed.start);
    Statistics statistics = lift(space, progress);
    packed.unpack(space.values(), values);
    return statistics;
  }

  private Statistics lift(Workspace space, Progress progress) {
    if (!hasRoughPass()) {
      return space.relax(energy.labels(), band, settings, progress);
    }
    space.relax(roughLabels, ROUGH_BAND, roughSettings, progress.step(0, 2));
    return space.relax(energy.labels(), band, settings, progress.step(1, 2));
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

  private static Statistics ranOn(Backend backend) {
    return Statistics.of(0, 0, 0, 0, true, backend.name());
  }
}
