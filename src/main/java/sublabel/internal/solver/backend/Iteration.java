package sublabel.internal.solver.backend;

/** The state of a primal-dual iteration, wherever it lives. It is used from one thread. */
public interface Iteration extends AutoCloseable {
  /** Returns the bounds at the current state, which it does not change. */
  Bounds measure();

  /** Returns a field with the divergence of one layer's dual; in a band, of one slot's. */
  float[][] divergence(int layer);

  /** Frees what the garbage collector cannot. */
  @Override
  void close();
}
