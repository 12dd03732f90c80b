package sublabel.internal.solver.backend;

/**
 * The convex hulls of one interval, for the pixels of one chunk. A hull is a list of vertices (t,
 * cost), from t = 0 to t = 1. A pixel whose hull is its chord has no vertices.
 */
public final class Hulls {
  private final int[] offsets;
  private final float[] vertices;

  /** Keeps the arrays that the accessors describe. */
  public Hulls(int[] offsets, float[] vertices) {
    this.offsets = offsets;
    this.vertices = vertices;
  }

  /**
   * Returns where each pixel's vertices start in {@link #vertices}; one more entry ends the last.
   */
  public int[] offsets() {
    return offsets;
  }

  /** Returns t and cost of each vertex in turn. */
  public float[] vertices() {
    return vertices;
  }
}
