package sublabel.internal.solver.proof;

import sublabel.internal.runtime.Box;
import sublabel.internal.runtime.HeapBudget;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.Tiling;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.TiledSolve;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.lifted.DescentSolver;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.SquaredDistance;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/**
 * Proves a lower bound on an energy, in rounds with ever more labels, and keeps any better image
 * that it meets. A round works on tiles that do not overlap: leaving out the differences between
 * them only lowers the energy, so their bounds add up to one for the whole.
 */
public final class Proof {
  /** The part of a certified solve's progress that the plain solve stands for. */
  public static final double SOLVE_SHARE = 0.05;

  /** It stops once the image is proven to be this near the least energy. */
  private static final double GOAL = 0.005;

  private static final int FIRST_INTERVALS = 32;

  /** Any labels hold a convex cost exactly; these few only speed the iteration up. */
  private static final int FIRST_CONVEX_INTERVALS = 8;

  /** Up to here each sample gets a label at once, which is exact and needs no parabolas. */
  private static final int FEW_SAMPLES = 128;

  private static final int MOST_INTERVALS = 256;

  /** No further round follows one that closed less than this part of the gap. */
  private static final double LEAST_GAIN = 0.25;

  /** Tiles are not cut smaller, as too much of the energy would lie between them. */
  private static final int LEAST_PIXELS = 48 * 48;

  private static final String REMEDY = "leave certify off";

  private final Energy energy;
  private final Box core;
  private final float[] image;
  private final SolverSettings settings;
  private final ExactCost cost;
  private double reached;
  private double bound;

  /** The bound that the solve gave. */
  private double known = Double.NEGATIVE_INFINITY;

  private Proof(Energy energy, Box core, float[] image, SolverSettings settings) {
    this.energy = energy;
    this.core = core;
    this.image = image;
    this.settings = settings;
    cost = ExactCost.of(energy);
  }

  /**
   * Returns a solve's statistics with a proven bound, and replaces the image's values if it finds
   * better ones. Energy and bound are those of the core: its costs, and the differences that start
   * in it. So the bounds of cores that do not overlap may be added up.
   *
   * @param solved the statistics of the solve that gave the image
   */
  public static Statistics run(
      Energy energy,
      Box core,
      float[] image,
      Statistics solved,
      SolverSettings settings,
      Progress progress) {
    if (!ExactCost.exists(energy.dataTerm())) {
      return solved.withWarning(
          "certify proves nothing, as a cost that is a plain Java function is known only where it"
              + " was sampled: make it a PiecewiseQuadratic or a SampledCost.");
    }
    Proof proof = new Proof(energy, core, image, settings);
    boolean whole = core.grid().size() == energy.grid().size();
    proof.known = whole ? solved.lowerBound().orElse(proof.known) : proof.known;
    proof.prove(progress);
    progress.advance(1);
    return solved.withEnergy(proof.reached).withLowerBound(proof.bestBound());
  }

  /**
   * Returns whether a gap is within the goal. It must be so of the energy, as it is reported, and
   * of the energy's excess over the least costs, which no constant in the cost changes.
   */
  static boolean isCloseEnough(double energy, double bound, double leastCosts) {
    return energy - bound <= GOAL * Math.min(Math.abs(bound), bound - leastCosts)
        || energy - bound <= 1e-7 * Math.abs(energy);
  }

  private void prove(Progress progress) {
    reached = evaluate(image);
    double least = leastCosts();
    bound = least;
    if (energy.totalVariation().lambda() == 0 || isCloseEnough(reached, bestBound(), least)) {
      return;
    }
    MemoryNeed.of("The proof", REMEDY).plusImages(2, energy.grid()).require();
    int first = firstIntervals();
    double done = 0;
    for (int k = first; k <= MOST_INTERVALS; k *= 2) {
      ProofLabels labels = labels(k);
      double gap = reached - bound;
      double next = 1 - 0.3 * (1 - done);
      round(labels, progress.part(done, next));
      done = next;
      boolean stalled = k > first && reached - bound > (1 - LEAST_GAIN) * gap;
      boolean finest = labels(k + 1).intervals() <= k;
      if (isCloseEnough(reached, bestBound(), least) || stalled || finest || !hasRoomFor(2 * k)) {
        return;
      }
    }
  }

  /** The solve's bound is for the range; a float can miss that by its rounding, and cost less. */
  private double bestBound() {
    return known <= reached ? Math.max(known, bound) : bound;
  }

  private int firstIntervals() {
    if (energy.dataTerm() instanceof SquaredDistance) {
      return FIRST_CONVEX_INTERVALS;
    }
    boolean fewSamples = labels(FEW_SAMPLES + 1).intervals() <= FEW_SAMPLES;
    return fewSamples && hasRoomFor(FEW_SAMPLES) ? FEW_SAMPLES : FIRST_INTERVALS;
  }

  private ProofLabels labels(int intervals) {
    return ProofLabels.of(energy, cost, image, intervals);
  }

  private void round(ProofLabels labels, Progress progress) {
    float[] found = image.clone();
    Tiling tiling = tiling(labels.intervals());
    double sum = 0;
    try (WorkerPool workers = workers(need(tiling.largestTile(), labels.intervals()))) {
      for (int index = 0; index < tiling.count(); index++) {
        Tile tile = new Tile(energy, tiling.core(index));
        Progress part = progress.step(index, tiling.count());
        TileProof proof = new TileProof(tile, cost, labels, image, workers, part);
        sum += proof.run(part);
        tile.write(proof.values(), tiling.core(index), found);
      }
    }
    bound = Math.max(bound, sum);
    boolean hasSeams = tiling.largestTile().size() < image.length;
    offer(hasSeams ? descend(found, progress.unreported()) : found);
  }

  private Tiling tiling(int intervals) {
    long heap = HeapBudget.available(need(core.grid(), intervals).bytes());
    if (!hasRoomFor(intervals)) {
      long least = need(smallestTile(), intervals).bytes();
      throw HeapBudget.refusal(least, Math.min(heap, settings.memoryLimit()), "The proof", REMEDY);
    }
    return Tiling.disjoint(
        core,
        tile ->
            tile.size() <= LEAST_PIXELS
                || (isAllowed(tile, intervals) && need(tile, intervals).bytes() <= heap));
  }

  private boolean hasRoomFor(int intervals) {
    return isAllowed(smallestTile(), intervals) && need(smallestTile(), intervals).fits();
  }

  private Grid smallestTile() {
    return Grid.of(Math.min(core.grid().size(), LEAST_PIXELS));
  }

  private boolean isAllowed(Grid tile, int intervals) {
    return tile.size() <= settings.memoryLimit() / TileProof.bytesPerPixel(energy, intervals);
  }

  private MemoryNeed need(Grid tile, int intervals) {
    return MemoryNeed.of("The proof", REMEDY)
        .plus(tile.size(), TileProof.bytesPerPixel(energy, intervals))
        .plusPerThread(1, TileProof.scratchBytes(new ChunkLayout(tile)));
  }

  private WorkerPool workers(MemoryNeed need) {
    return new WorkerPool(need.affordableThreads(settings.threads()));
  }

  private double leastCosts() {
    try (WorkerPool workers = rowWorkers()) {
      return DualBound.ofZero(new Tile(energy, core), cost, labels(1), workers);
    }
  }

  private float[] descend(float[] start, Progress progress) {
    float[] descended = new float[image.length];
    new TiledSolve(energy.grid(), new DescentSolver(energy, start), settings)
        .run(energy, descended, progress);
    return descended;
  }

  /** Takes other values for the image if their energy is lower. */
  private void offer(float[] values) {
    double theirs = evaluate(values);
    if (theirs < reached) {
      reached = theirs;
      System.arraycopy(values, 0, image, 0, image.length);
    }
  }

  private double evaluate(float[] values) {
    try (WorkerPool workers = rowWorkers()) {
      return new EnergyEvaluator(energy, workers).of(values, core);
    }
  }

  private WorkerPool rowWorkers() {
    return workers(
        MemoryNeed.of("The proof", REMEDY)
            .plusPerThread(energy.grid().width(), EnergyEvaluator.SCRATCH_BYTES));
  }
}
