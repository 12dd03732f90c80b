package sublabel.internal.solver.backend;

/**
 * A relaxed problem in the solver's units: labels are 1 apart, the total variation has weight 1,
 * and each pixel's least cost is 0. It is filled a chunk at a time, and then only read.
 *
 * <p>Layer j, for j under k, has the lifted variable u<sub>j</sub> and the masses a<sub>j</sub>,
 * b<sub>j</sub> at the two ends of its interval, which cost (a + b) piece(b / (a + b)). Label n,
 * for n up to k, has the multiplier v<sub>n</sub> of u<sub>n-1</sub> - u<sub>n</sub> =
 * b<sub>n-1</sub> + a<sub>n</sub>, where u<sub>-1</sub> = 1 and all else outside is 0.
 *
 * <p>In a band, a pixel's layer j is layer n = first + j of the whole lattice. The total variation
 * then acts on k <i>slots</i>: slot n mod k holds u + floor(n / k), the sum of all lattice layers
 * that are equal to n modulo k. Neighbours with different bands thus need no special case.
 */
public final class LiftedProblem {
  /** A larger cost only keeps a label out of use, and says nothing of the multipliers. */
  public static final float LARGEST_COST = 12;

  /** About the greatest force that the total variation puts on a layer. */
  public static final float START_SLOPE = 2;

  /**
   * A steeper parabola would drown the total variation in its rounding error. It pins its pixel all
   * the same when the pixel's costs are scaled down to this.
   */
  public static final double LARGEST_SAG = 1e5;

  /** Parabolas are cut off here, so that their products stay within the range of floats. */
  public static final double COST_CEILING = 1e15;

  private final ChunkLayout layout;
  private final EdgeWeights edges;
  private final Pieces pieces;
  private final int intervals;
  private final float[][][] costs;
  private final float[][][] sags;
  private final Hulls[][] hulls;
  private final int[][] first;
  private final float[][] start;

  /** Allocates a problem of k = {@code intervals}, with costs of 0. */
  public LiftedProblem(
      ChunkLayout layout, EdgeWeights edges, Pieces pieces, int intervals, boolean banded) {
    this.layout = layout;
    this.edges = edges;
    this.pieces = pieces;
    this.intervals = intervals;
    costs = layout.borrowFields(intervals + 1);
    sags = layout.borrowFields(pieces == Pieces.CHORD ? 0 : intervals);
    hulls = new Hulls[pieces == Pieces.HULL ? intervals : 0][layout.chunks()];
    first = new int[banded ? layout.chunks() : 0][];
    for (int chunk = 0; chunk < first.length; chunk++) {
      first[chunk] = new int[layout.length(chunk)];
    }
    start = layout.borrowFields(1)[0];
  }

  /** Returns the pixels and their chunks. */
  public ChunkLayout layout() {
    return layout;
  }

  /** Returns the weights of the total variation. */
  public EdgeWeights edges() {
    return edges;
  }

  /** Returns the kind of piece. */
  public Pieces pieces() {
    return pieces;
  }

  /** Returns k, the number of lifted intervals at each pixel. */
  public int intervals() {
    return intervals;
  }

  /** Returns the costs at label n, from 0 to k. */
  public float[] costs(int label, int chunk) {
    return costs[label][chunk];
  }

  /**
   * Returns the sag of the pieces on an interval, as {@link Pieces} defines it. Chords have none.
   */
  public float[] sags(int interval, int chunk) {
    return sags[interval][chunk];
  }

  /** Returns the hulls on an interval, if the pieces are hulls. */
  public Hulls hulls(int interval, int chunk) {
    return hulls[interval][chunk];
  }

  /** Stores the hulls on an interval. */
  public void setHulls(int interval, int chunk, Hulls chunkHulls) {
    hulls[interval][chunk] = chunkHulls;
  }

  /** Returns whether each pixel has a band of its own. */
  public boolean banded() {
    return first.length > 0;
  }

  /** Returns the lattice index of each pixel's lowest label, if the problem is banded. */
  public int[] first(int chunk) {
    return first[chunk];
  }

  /**
   * Returns the position s, from 0 to k, at which each pixel starts. The iteration starts with s
   * lifted, all its mass on its interval, and q = 0.
   *
   * <p>Each v<sub>n</sub> starts near where it will end, at -min(floor, level + {@link
   * #START_SLOPE} |n - s|). The floor is the cost at n less the larger sag beside it, and at least
   * 0, so that no piece draws mass at once. The level is the cost at s, taking the piece for a
   * parabola, and at most {@link #LARGEST_COST}.
   */
  public float[] start(int chunk) {
    return start[chunk];
  }
}
