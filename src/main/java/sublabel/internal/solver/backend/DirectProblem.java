package sublabel.internal.solver.backend;

/**
 * The ROF problem in the solver's units: minimise the sum of fidelity (u - f)<sup>2</sup> plus the
 * total variation, for u in [0, 1]. It is filled a chunk at a time, and then only read. The
 * iteration starts at f clamped to the range, with duals of 0.
 */
public final class DirectProblem {
  private final ChunkLayout layout;
  private final EdgeWeights edges;
  private final float[][][] fields;

  /** Allocates a problem with no data. */
  public DirectProblem(ChunkLayout layout, EdgeWeights edges) {
    this.layout = layout;
    this.edges = edges;
    fields = layout.borrowFields(2);
  }

  /** Returns the pixels and their chunks. */
  public ChunkLayout layout() {
    return layout;
  }

  /** Returns the weights of the total variation. */
  public EdgeWeights edges() {
    return edges;
  }

  /** Returns f, which is finite everywhere. */
  public float[] data(int chunk) {
    return fields[0][chunk];
  }

  /** Returns the weight of the data, which is 0 where a pixel has none. */
  public float[] fidelity(int chunk) {
    return fields[1][chunk];
  }
}
